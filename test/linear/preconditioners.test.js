import { describe, expect, test } from 'vitest';
import { blockDiagonalPreconditioner } from '#dist/src/solver/linear/preconditioners/block-diagonal.js';
import { diagonalPreconditioner } from '#dist/src/solver/linear/preconditioners/diagonal.js';
import { elementPreconditioner } from '#dist/src/solver/linear/preconditioners/element-by-element.js';
import { dot, minus, norm, relativeError } from './dense.js';
import { islandMesh, LoadedSystem, multiply, randomValues, subdomainOf, transport, waves } from './systems.js';

const mesh = islandMesh(30, 20);
const subdomain = subdomainOf(mesh);

/** The four maps of a preconditioner, on plain arrays. */
function mapsOf(matrix, { block = false, elements } = {}) {
  const system = new LoadedSystem(subdomain, matrix);
  const scaling = block
    ? blockDiagonalPreconditioner(subdomain, system.blocks)
    : diagonalPreconditioner(subdomain, system.operator);
  const whole = elements ? elementPreconditioner(subdomain, system.blocks, scaling, elements === 'crout') : scaling;
  whole.prepare(subdomain.tiles);
  const inPlace = (name) => (values) => {
    const vector = system.vector(values);
    for (const tile of subdomain.tiles) whole[name](tile, vector, vector);
    return system.read(vector);
  };
  const [left, right, leftTransposed, rightTransposed] = ['left', 'right', 'leftTransposed', 'rightTransposed'].map(
    inPlace,
  );
  return { left, right, leftTransposed, rightTransposed, apply: (x) => left(multiply(matrix, right(x))) };
}

/** Multiplies each coefficient by what `weight` gives for its two nodes and two parts. */
function weighted({ width, rows }, weight) {
  const factor = (i, j) => weight(Math.floor(i / width), Math.floor(j / width), i % width, j % width);
  return { width, rows: rows.map((row, i) => new Map([...row].map(([j, value]) => [j, factor(i, j) * value]))) };
}

const coupled = waves(mesh, { rotation: 0.3 });
const [x, y] = [1, 2].map((seed) => randomValues(coupled, seed));
const { tileOf } = subdomain.tiling;
/** Some tens of roundings. */
const ROUND_OFF = 1e-14;

test('block-diagonal preconditioning inverts the coupling within each node, which diagonal does not', () => {
  const nodal = weighted(coupled, (i, j) => Number(i === j));
  expect(relativeError(mapsOf(nodal, { block: true }).apply(x), x)).toBeLessThan(ROUND_OFF);
  expect(relativeError(mapsOf(nodal).apply(x), x)).toBeGreaterThan(0.1);
});

test('a negative diagonal is scaled by its magnitude', () => {
  const negative = weighted(coupled, (i, j, k, l) => -Number(i === j && k === l));
  expect(norm(minus(mapsOf(negative).apply(x), x, -1)) / norm(x)).toBeLessThan(ROUND_OFF);
});

describe.each(['crout', 'gaussSeidel'])('%s, element by element,', (elements) => {
  test.each([false, true])('has the transposes that it claims (block-diagonal: %s)', (block) => {
    const maps = mapsOf(coupled, { block, elements });
    for (const side of ['left', 'right']) {
      const [forwards, backwards] = [dot(y, maps[side](x)), dot(maps[`${side}Transposed`](y), x)];
      expect(Math.abs(forwards - backwards) / (norm(x) * norm(y))).toBeLessThan(ROUND_OFF);
    }
  });

  test('keeps a symmetric matrix symmetric', () => {
    const matrix = transport(mesh, { contrast: 5 });
    const [u, v] = [1, 2].map((seed) => randomValues(matrix, seed));
    const { apply } = mapsOf(matrix, { elements });
    expect(Math.abs(dot(u, apply(v)) - dot(v, apply(u))) / (norm(u) * norm(v))).toBeLessThan(ROUND_OFF);
  });

  test.each([false, true])('removes what couples the nodes of a tile, to first order (block-diagonal: %s)', (block) => {
    // Only the first part is judged, since the sweeps leave the coupling between parts.
    const first = (vector) => vector.map((value, k) => (k % 3 === 0 ? value : 0));
    const error = (size) => {
      const matrix = weighted(coupled, (i, j) => (i === j ? 1 : size * (tileOf[i] === tileOf[j])));
      return relativeError(first(mapsOf(matrix, { block, elements }).apply(first(x))), first(x));
    };
    expect(Math.log10(error(1e-2) / error(1e-3))).toBeCloseTo(2, 1);
  });

  test('keeps the other parts apart, and treats each to first order too', () => {
    const error = (size) => {
      const matrix = weighted(coupled, (i, j, k, l) => (k === l) * (i === j ? 1 : size * (tileOf[i] === tileOf[j])));
      return relativeError(mapsOf(matrix, { elements }).apply(x), x);
    };
    expect(Math.log10(error(1e-2) / error(1e-3))).toBeCloseTo(2, 1);
  });
});

test('Crout factors an element exactly, and Gauss-Seidel does not', () => {
  const { kernels, heap } = subdomain;
  const corners = heap.store(Uint16Array.of(0, 1, 2));
  const matrix = [
    [1, 0.3, -0.2],
    [0.1, 1, 0.4],
    [-0.5, 0.25, 1],
  ];
  const wanted = [0.7, -1.1, 0.4];
  const solveBy = (crout) => {
    const [lower, upper, pivots, vector] = [
      [matrix[1][0], matrix[2][0], matrix[2][1]],
      [matrix[0][1], matrix[0][2], matrix[1][2]],
      [1, 1, 1],
      matrix.map((row) => dot(row, wanted)),
    ].map((values) => heap.floatsAt(heap.store(Float64Array.from(values)), 3));
    if (crout) kernels.factoriseElements(1, corners, lower.byteOffset, pivots.byteOffset, upper.byteOffset);
    kernels.sweepElementsDown(1, corners, lower.byteOffset, vector.byteOffset);
    pivots.forEach((pivot, k) => (vector[k] /= pivot));
    kernels.sweepElementsUp(1, corners, upper.byteOffset, vector.byteOffset);
    return [...vector];
  };
  expect(relativeError(solveBy(true), wanted)).toBeLessThan(ROUND_OFF);
  expect(relativeError(solveBy(false), wanted)).toBeGreaterThan(0.05);
});

test('iterations fall from no preconditioning to diagonal, and again to either EBE', () => {
  const matrix = transport(mesh, { diffusion: 3, contrast: 30 });
  const [system, b] = [new LoadedSystem(subdomain, matrix), randomValues(matrix, 1)];
  const [none, diagonal, crout, gaussSeidel] = [0, 2, 7, 11].map(
    (preconditioning) => system.solve(b, { solver: 1, preconditioning }).iterations,
  );
  expect(diagonal).toBeLessThan(none / 2);
  expect(crout).toBeLessThan(0.7 * diagonal);
  expect(gaussSeidel).toBeLessThan(0.7 * diagonal);
});

test('block-diagonal preconditioning saves iterations where the unknowns of a node are strongly coupled', () => {
  const system = new LoadedSystem(subdomain, waves(mesh, { courant: 0.1, rotation: 4 }));
  const [diagonal, block] = [2, 3].map((preconditioning) => system.solve(x, { solver: 7, preconditioning }).iterations);
  expect(block).toBeLessThan(diagonal / 2);
});
