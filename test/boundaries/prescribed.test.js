import { expect, test } from 'vitest';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { createPointValues, OpenBoundaries } from '../../src/physics/open-boundaries.js';
import { canal, load } from './canal.js';

/** What is prescribed at the west end, from south to north, over these depths. */
function prescribe(codes, steering, depths = [2, 2, 2], rest = {}) {
  const model = load(canal(codes, WALL, steering, rest));
  const open = new OpenBoundaries(model);
  const rows = [...open.rowsOf[0]].reverse();
  const state = createPointValues(rows.length);
  rows.forEach((row, k) => (state.depth[row] = depths[k]));
  open.prescribe(state, 1, [0, 1]);
  const [depth, u, v] = ['depth', 'u', 'v'].map((name) => rows.map((row) => open.prescribed[name][row]));
  return { depth, u, v };
}

const near = (values) => values.map((value) => expect.closeTo(value, 12));
const shaped = (code) => (y) => [4, code, code, 0, 1 + y / 5, 0.5];

// The shape 1, 2, 3 carries 2 m x 10 m x 2 m/s = 40 m3/s.
test.each([
  ['a discharge', 1, 5, { 'PRESCRIBED FLOWRATES': [20] }, [1, 1, 1], [0, 0, 0]],
  ['a discharge', 2, 5, { 'PRESCRIBED FLOWRATES': [20] }, [0.5, 1, 1.5], [0.25, 0.25, 0.25]],
  ['a discharge', 3, 5, { 'PRESCRIBED FLOWRATES': [20] }, [0.5, 1, 1.5], [0, 0, 0]],
  ['a velocity', 1, 6, { 'PRESCRIBED VELOCITIES': [0.7] }, [0.7, 0.7, 0.7], [0, 0, 0]],
  ['a velocity', 2, 6, { 'PRESCRIBED VELOCITIES': [0.7] }, [1, 2, 3], [0.5, 0.5, 0.5]],
  ['a velocity', 3, 6, { 'PRESCRIBED VELOCITIES': [0.7] }, [1, 2, 3], [0, 0, 0]],
  ['no keyword', 1, 6, {}, [1, 2, 3], [0.5, 0.5, 0.5]],
])('%s with profile %d', (_, profile, code, keywords, u, v) => {
  const found = prescribe(shaped(code), { ...keywords, 'VELOCITY PROFILES': [profile] });
  expect(found).toMatchObject({ u: near(u), v: near(v) });
});

test('profile 5 follows the depth below the lowest level, so a film on a bank takes nothing', () => {
  const keywords = { 'PRESCRIBED FLOWRATES': [20], 'VELOCITY PROFILES': [5] };
  const bottom = (_, y) => [-4, -1, 1][Math.round(y / 5)];
  const { u } = prescribe(PRESCRIBED_DISCHARGE, keywords, [4, 1.2, 0.1], { bottom });
  expect([u[0] / u[1], u[2]]).toEqual(near([2, 0]));
});

test('without a keyword, the depth is that of the boundary conditions file', () => {
  expect(prescribe((y) => [5, 4, 4, 2 + y / 100], {}).depth).toEqual([2, 2.05, 2.1]);
});

test.each([
  [[4, 6, 6], { 'PRESCRIBED VELOCITIES': [1], 'VELOCITY PROFILES': [4] }, /can only spread a discharge/],
  [[4, 5, 5], { 'PRESCRIBED FLOWRATES': [1], 'VELOCITY PROFILES': [3] }, /velocities in geo.cli are all zero/],
  [[5, 4, 0], { EQUATIONS: 'SAINT-VENANT FV' }, /geo.cli, line 1: node 1 has the codes 5 4 0/],
])('the codes %s with %o are refused at loading', (codes, keywords, message) => {
  expect(() => load(canal(codes, WALL, keywords))).toThrow(message);
});

test.each([
  ['from the start', 5, 'ZERO DEPTH', /it is dry.\nStart with water there/],
  ['under an inflow', 5, 'ZERO ELEVATION', /has run dry.\nThe water ran off faster than it came/],
  ['under an outflow', -5, 'ZERO ELEVATION', /has run dry.\nMore is drawn than reaches it/],
])('a boundary that is dry %s says so', (_, discharge, start, message) => {
  const keywords = { 'PRESCRIBED FLOWRATES': [discharge], 'INITIAL CONDITIONS': start };
  expect(() => prescribe(PRESCRIBED_DISCHARGE, keywords, [0, 0, 0])).toThrow(message);
});
