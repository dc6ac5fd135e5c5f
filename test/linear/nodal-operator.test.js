import { expect, test } from 'vitest';
import { FixedUnknowns } from '#dist/src/solver/linear/fixed-unknowns.js';
import { minus, relativeError, solveDense, toDense, transpose } from './dense.js';
import { solveEach, solveOnRanks } from './ranks.js';
import { islandMesh, LoadedSystem, multiply, randomValues, subdomainOf, transport, waves } from './systems.js';

const mesh = islandMesh(13, 9);
const subdomain = subdomainOf(mesh);
const { tiles } = subdomain;
const rotating = waves(mesh, { courant: 0.4, rotation: 0.3 });
const nodeOf = (unknown) => Math.floor(unknown / 3);
const keeping = (keep) => ({
  width: 3,
  rows: rotating.rows.map((row, i) => new Map([...row].filter(([j]) => keep(i, j)))),
});

test.each([
  ['one unknown', transport(mesh, { speed: 1 })],
  ['an arrow', waves(mesh)],
  ['all nine blocks', rotating],
  ['unknowns coupled within nodes alone', keeping((i, j) => i % 3 === j % 3 || nodeOf(i) === nodeOf(j))],
])('products with the matrix and its transpose are right for %s', (_, matrix) => {
  const system = new LoadedSystem(subdomain, matrix);
  const [x, y] = [randomValues(matrix, 1), system.vector()];
  system.operator.apply(tiles, system.vector(x), y);
  // Sums of about twenty terms.
  expect(relativeError(system.read(y), multiply(matrix, x))).toBeLessThan(1e-15);
  system.operator.prepareTransposed(tiles);
  system.operator.applyTransposed(tiles, system.vector(x), y);
  expect(relativeError(system.read(y), multiply(transpose(matrix), x))).toBeLessThan(1e-15);
});

test('fixed unknowns take their values, NaN leaves one free, and the residuals are those of the replaced equations', () => {
  const nodes = [...mesh.x.keys()].filter((node) => mesh.x[node] < 1.5);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const values = [nodes.map((_, k) => k / 7), nodes.map((_, k) => (k % 2 ? NaN : -1)), []];
  const b = randomValues(rotating, 2);
  const [dense, wantedRight] = [toDense(rotating), [...b]];
  b.forEach((_, i) => {
    const value = values[i % 3][places.get(nodeOf(i))] ?? NaN;
    if (!Number.isNaN(value)) [dense[i], wantedRight[i]] = [b.map((_, j) => Number(i === j)), value];
  });
  const wanted = solveDense(dense, wantedRight);

  const system = new LoadedSystem(subdomain, rotating);
  const fixed = new FixedUnknowns(subdomain, system.blocks, [places, places, new Map()]);
  const [rightSide, x] = [system.vector(b), system.vector()];
  for (const tile of tiles) fixed.impose(tile, values, rightSide, x);
  system.solver({ solver: 3 }).solve(tiles, rightSide, x);
  // An accuracy of 1e-12, and a condition number below 100.
  expect(relativeError(system.read(x), wanted)).toBeLessThan(1e-10);
  expect(nodes.map((node) => system.read(x)[3 * node])).toEqual(values[0]);

  subdomain.exchange(x, tiles);
  const residuals = new Float64Array(nodes.length);
  for (const tile of tiles) fixed.addResiduals(tile, 0, x, residuals);
  const left = minus(b, multiply(rotating, wanted));
  expect(
    relativeError(
      [...residuals],
      nodes.map((node) => left[3 * node]),
    ),
  ).toBeLessThan(1e-10);
});

test.each([3, 7, 8])('solver %d takes the unknowns of idle tiles as zero, whatever their rows hold', (solver) => {
  const isActive = (unknown) => subdomain.tiling.tileOf[nodeOf(unknown)] % 4 !== 0;
  const b = randomValues(rotating, 3).map((value, i) => (isActive(i) ? value : 0));
  const wanted = solveDense(toDense(keeping((i, j) => i === j || (isActive(i) && isActive(j)))), b);
  const stale = rotating.rows.map((row, i) => (isActive(i) ? row : new Map([...row.keys()].map((j) => [j, NaN]))));
  const { x } = new LoadedSystem(subdomain, { width: 3, rows: stale }).solve(b, {
    solver,
    preconditioning: 21,
    tiles: tiles.filter(({ id }) => id % 4 !== 0),
  });
  expect(relativeError(x, wanted)).toBeLessThan(1e-10);
});

test.each([
  [2, rotating],
  [5, waves(mesh)],
])('every solver and preconditioner gives the same bits on %d ranks as on one', async (size, matrix) => {
  const choices = [0, 33, 21, 11, 3, 7, 5, 2].map((preconditioning, k) => ({
    solver: k + 1,
    preconditioning,
    mostIterations: 6,
  }));
  const problem = { mesh, matrix, b: randomValues(matrix, 4), choices };
  expect(await solveOnRanks(size, problem)).toEqual(solveEach(problem));
});
