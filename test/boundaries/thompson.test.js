import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { implicitation, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { canal, LENGTH, load, WIDTH } from './canal.js';

const FREE = [4, 4, 4];
const THOMPSON = { 'OPTION FOR LIQUID BOUNDARIES': [2] };
const HEIGHT = 0.02;

/** A long, low wave that runs east at 4.4 m/s. After 20 s it is 38 m, or three of its widths, beyond the end. */
const hump = {
  mesh: gridMesh({ width: LENGTH, height: WIDTH, columns: 50, rows: 4, jitter: 0.15 }),
  initial(x) {
    const rise = HEIGHT * Math.exp(-(((x - 50) / 12) ** 2));
    return { depth: 2 + rise, u: rise * Math.sqrt(9.81 / 2) };
  },
};
const leftBehind = ({ last }) => Math.max(...last.surface.map(Math.abs)) / HEIGHT;

test('a wave leaves through a Thompson boundary, and comes back from a prescribed level', async () => {
  const keywords = { ...steps(80, 0.25), ...implicitation(0.55) };
  const open = await run(canal(WALL, FREE, { ...keywords, ...THOMPSON }, hump));
  const held = await run(canal(WALL, PRESCRIBED_LEVEL, { ...keywords, 'PRESCRIBED ELEVATIONS': [0] }, hump));
  // The feet are interpolated linearly, which reflects in proportion to the spacing over the wave's width: 1/6.
  expect(leftBehind(open)).toBeLessThan(0.05);
  expect(leftBehind(held)).toBeGreaterThan(0.8);
  expect(open.warnings).toEqual([]);
});

test('waves that cross many triangles in a step give the same bytes on any number of workers', async () => {
  const keywords = { ...steps(6, 6), 'PRESCRIBED ELEVATIONS': [0.05], ...THOMPSON };
  const model = canal(WALL, PRESCRIBED_LEVEL, keywords, hump);
  const [one, three] = [await run(model), await run(model, { workers: 3 })];
  expect(three.bytes.equals(one.bytes)).toBe(true);
  expect(one.listing).toMatch(/level +PRESCRIBED ELEVATIONS: 0.05 m\n.*the rest +Thompson's method/);
});

const lake = (bottom) =>
  canal(WALL, PRESCRIBED_LEVEL, { ...steps(5, 1), 'PRESCRIBED ELEVATIONS': [0], ...THOMPSON }, { bottom });

test('a lake over a sloping bed stays at rest', async () => {
  const { last, warnings } = await run(lake((x, y) => x / 200 + y / 10 - 2));
  for (const value of [...last.surface, ...last.u]) expect(value).toBeCloseTo(0, 10);
  expect(warnings).toEqual([]);
});

test('a dry bank on the boundary draws one warning', async () => {
  const { warnings } = await run(lake((_, y) => 0.3 * y - 2));
  expect(warnings).toEqual([expect.stringMatching(/boundary 1 is partly dry, first at node 63 .* at time 1 s/)]);
});

test("finite volumes reflect as much as TELEMAC's do, with a warning, and the same bytes on any workers", async () => {
  const open = canal(WALL, FREE, { ...volumes('HLLC', 20), ...THOMPSON }, hump);
  const [one, three] = [await run(open), await run(open, { workers: 3 })];
  // TELEMAC 7.0.1 leaves 0.1713 of the wave behind in this model.
  expect(leftBehind(one)).toBeCloseTo(0.1713, 3);
  expect(one.warnings).toEqual([expect.stringMatching(/reflects much of a wave/)]);
  expect(three.bytes.equals(one.bytes)).toBe(true);
});

test('a depth in the boundary conditions file, which it does not use, draws a warning', () => {
  expect(load(canal(WALL, [5, 4, 4, 2.1], THOMPSON)).warnings).toEqual([
    expect.stringMatching(/liquid boundary 1 does not use the depths and velocities in geo.cli/),
  ]);
});

test('the code of an incident wave is read as a free depth, and the listing says so', () => {
  const { boundary, notes } = load(canal(WALL, [1, 4, 4], THOMPSON));
  expect(new Set(boundary.declared.depthCode)).toEqual(new Set([2, 4]));
  expect(notes).toContainEqual(expect.stringMatching(/code 1 \(incident wave\), first on line 21 /));
});
