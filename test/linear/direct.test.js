import { expect, test } from 'vitest';
import { gridMesh } from '#dist/bench/models/grid-mesh.js';
import { buildMesh } from '#dist/src/mesh/build-mesh.js';
import { dissect } from '#dist/src/solver/linear/direct/dissection.js';
import { meshGraph } from '#dist/src/tiles/tiling.js';
import { relativeError, solveDense, toDense } from './dense.js';
import { islandMesh, LoadedSystem, multiply, randomValues, subdomainOf, transport, waves } from './systems.js';

const grid = (columns, rows, keep) =>
  buildMesh({ file: 'grid', ...gridMesh({ width: columns, height: rows, columns, rows, jitter: 0.2, keep }) });
const mesh = islandMesh(13, 9);
const subdomain = subdomainOf(mesh);

/** Round-off, times condition numbers and growth of some hundreds. */
const TOLERANCE = 1e-12;

test.each([
  ['strong advection', 8, transport(mesh, { diffusion: 0.01, speed: 5 })],
  ['long waves at a Courant number of 20', 9, waves(mesh, { courant: 20, rotation: 0.3 })],
])('%s by solver %d agrees with a dense solve', (_, solver, matrix) => {
  const b = randomValues(matrix, 1);
  const { x, ...report } = new LoadedSystem(subdomain, matrix).solve(b, { solver, guess: b, mostIterations: 1 });
  expect(report.converged).toBe(true);
  expect(relativeError(x, solveDense(toDense(matrix), b))).toBeLessThan(TOLERANCE);
});

test.each([
  ['one cell', grid(1, 1)],
  ['a strip', grid(150, 1)],
  ['separate ponds', grid(30, 8, (x) => x % 6 < 4)],
  ['thousands of nodes', islandMesh(70, 50)],
])('it recovers a known solution on %s', (_, other) => {
  const matrix = transport(other, { speed: 1 });
  const wanted = randomValues(matrix, 2);
  const { x } = new LoadedSystem(subdomainOf(other), matrix).solve(multiply(matrix, wanted), { solver: 8 });
  expect(relativeError(x, wanted)).toBeLessThan(TOLERANCE);
});

test('it pivots where the diagonal is zero', () => {
  // The equations of u and v change places.
  const { width, rows } = waves(mesh, { courant: 0 });
  const matrix = { width, rows: rows.map((_, i) => new Map([[i, 0], ...rows[i + [0, 1, -1][i % 3]]])) };
  const wanted = randomValues(matrix, 3);
  const { x } = new LoadedSystem(subdomain, matrix).solve(multiply(matrix, wanted), { solver: 8 });
  expect(relativeError(x, wanted)).toBeLessThan(TOLERANCE);
});

test('a system with no solution is reported as not converged, and one that is not finite as NaN', () => {
  const matrix = transport(mesh);
  const b = randomValues(matrix, 4);
  expect(new LoadedSystem(subdomain, matrix).solve(b.with(3, NaN), { solver: 8 }).residual).toBeNaN();
  matrix.rows[7].clear();
  expect(new LoadedSystem(subdomain, matrix).solve(b, { solver: 8, accuracy: 1e-4 }).converged).toBe(false);
});

test('the fill grows as n log n, and is far below that of a band', () => {
  const fillPerNode = (side) => {
    const { fronts } = dissect(meshGraph(grid(side - 1, side - 1)));
    expect(new Set(fronts.flatMap(({ pivots }) => pivots)).size).toBe(side * side);
    const fill = fronts.reduce(
      (sum, { pivots: { length }, border }) => sum + length * ((length + 1) / 2 + border.length),
      0,
    );
    return fill / (side * side);
  };
  // George's dissection of a regular grid with both diagonals gives 7.75 log2(side) a node. A band gives `side`.
  for (const side of [32, 128]) expect(fillPerNode(side)).toBeLessThan(7.75 * Math.log2(side));
});
