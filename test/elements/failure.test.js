import { simulate } from 'telemac2d-wasm';
import { describe, expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { Watch } from '#dist/src/solver/elements/watch.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { sample } from '../support/measures.js';
import { ELEMENTS, friction, run, steps, write } from '../support/run.js';

const mesh = gridMesh({ width: 400, height: 50, columns: 20, rows: 4 });
/** Deepest in the middle, so that a place chosen by the flow at rest is far from both ends. */
const bottom = (x) => -2 - Math.sin((Math.PI * x) / 400);
const canal = (keywords, inlet = PRESCRIBED_DISCHARGE) => ({
  mesh,
  bottom,
  codes: (x) => (x === 0 ? inlet : x === 400 ? PRESCRIBED_LEVEL : WALL),
  steering: {
    ...ELEMENTS,
    ...steps(50, 2),
    'PRESCRIBED ELEVATIONS': [0, 0],
    'PRESCRIBED FLOWRATES': [0, 20],
    ...keywords,
  },
});
const messageOf = (model, workers) =>
  run(model, { workers }).then(
    () => 'no failure',
    ({ message }) => message,
  );

describe('a blow-up names where it began', () => {
  test.each([
    [
      { 'PRESCRIBED FLOWRATES': [0, 1e200] },
      undefined,
      /x = 0, .*boundary 2 .*discharge of 1e\+200 m3\/s.*PRESCRIBED FLOWRATES/,
    ],
    [
      { 'PRESCRIBED ELEVATIONS': [1e200, 0] },
      undefined,
      /x = 400, .*boundary 1 .*level of 1e\+200 m.*PRESCRIBED ELEVATIONS/,
    ],
    [{ 'PRESCRIBED VELOCITIES': [0, -1e200] }, [4, 6, 6], /x = 0, .*boundary 2 .*velocity of -1e\+200 m\/s/],
    [{}, [4, 6, 6, 0, 1e200, 0], /x = 0, .*boundary 2 .*velocity of 1e\+200 m\/s.*boundary conditions file/],
  ])('at a boundary that demands too much: %j %j', async (keywords, inlet, place) => {
    const message = await messageOf(canal(keywords, inlet), 1);
    expect(message).toMatch(/blew up at step 1, time 2 s/);
    expect(message).toMatch(place);
  });

  test('in the flow, and not at a boundary, with the same words for any number of workers', async () => {
    const initial = (x, y) => ({ depth: -bottom(x), u: x === 300 && y === 25 ? 1e200 : 0 });
    const model = { ...canal({ ADVECTION: false }), initial };
    const message = await messageOf(model, 1);
    expect(message).toMatch(/blew up at step 1, time 2 s.*node 58 \(x = 300, y = 25\).*velocity \(1e\+200, 0\)/);
    expect(await messageOf(model, 3)).toBe(message);
  });
});

test('CONTROL OF LIMITS stops the run where a limit is most exceeded', async () => {
  const limits = { 'CONTROL OF LIMITS': true, 'LIMIT VALUES': [0, 2.9, -9, 9, -9, 9, 0, 0] };
  expect(await messageOf(canal(limits), 2)).toMatch(
    /at step 1, time 2 s: LIMIT VALUES are exceeded at node \d+ \(x = 200,/,
  );
});

test('a discharge on a dry bed says so, with the level that would wet it', async () => {
  const message = await messageOf(canal({ 'INITIAL CONDITIONS': 'ZERO DEPTH' }), 2);
  expect(message).toMatch(/boundary 2 cannot carry .* 20 m3\/s .* it is dry.\n.*lowest bed level is -2 m/);
});

test('a solver that runs out of iterations warns at the first step, and counts the others', async () => {
  const { warnings } = await run(canal({ 'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': 1, ...steps(4, 2) }));
  expect(warnings).toEqual([
    expect.stringMatching(/^At step 1 the solver stopped/),
    expect.stringMatching(/in 4 steps/),
  ]);
});

test.each([
  ['GMRES', 50, /Raise MAXIMUM NUMBER/],
  ['BiCGSTAB', 7, /would not help. Choose another SOLVER/],
  ['direct, nested dissection', 1, /nearly singular/],
])('the advice after a miss by %s in %i iterations fits its cause', (method, iterations, advice) => {
  const warnings = [];
  const model = { settings: { 'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': 50 } };
  const watch = new Watch(model, { points: [], thompsonRows: [] }, (text) => warnings.push(text));
  watch.afterStep(1, 2, { method, iterations, residual: 0.1, converged: false }, { state: { depth: [] } });
  expect(warnings).toEqual([expect.stringMatching(advice)]);
});

describe('a friction coefficient', () => {
  const load = (model) => loadCase(readSteering(write(model)));

  /** The geometry has the coefficient at node 43, and a harmless one elsewhere. */
  function inGeometry(law, coefficient) {
    const variables = ['BOTTOM', 'BOTTOM FRICTION'].map((name) => ({ name, unit: '' }));
    const fields = [sample(mesh, bottom), sample(mesh, () => 1).with(42, coefficient)];
    const header = encodeSelafinHeader({ ...mesh, title: '', variables, doublePrecision: true, origin: [0, 0] });
    return {
      ...canal(friction(law, 1)),
      files: { 'geo.slf': Buffer.concat([header, encodeSelafinFrame(0, fields, true)]) },
    };
  }

  test.each([...[2, 3, 5].map((law) => [0, law]), ...[1, 2, 3, 4, 5].map((law) => [-1, law])])(
    'of %d is refused for law %d, with its place',
    (coefficient, law) => {
      expect(() => load(canal(friction(law, coefficient)))).toThrow(/case\.cas, line \d+: .*FRICTION COEFFICIENT/);
      expect(() => load(inGeometry(law, coefficient))).toThrow(
        `geo.slf: the friction at node 43 at (0, 25) is ${coefficient}, which LAW OF BOTTOM FRICTION = ${law} does not allow`,
      );
    },
  );

  test.each([1, 4])('of 0 is a smooth bed for law %d, on dry land too', async (law) => {
    const { first, last } = await run({ ...canal(friction(law, 0)), bottom: (x, y) => bottom(x) + y / 20 });
    expect(first.depth).toContain(0);
    expect(Math.max(...last.u)).toBeGreaterThan(0.1);
  });
});

test.each([
  ['deep water', 2, 150, [expect.stringMatching(/seems unstable.* step 1, .* at node 53 .*, 150\) m\/s/)]],
  ['a film', 0.01, 150, []],
  ['deep water, but slowly', 2, 90, []],
])('an impossible speed is warned of once: %s', async (_, h, speed, expected) => {
  // The node races only while the frames are written.
  const put = (depth, v) => (model) => void (model.step > 0 && ([model.depth[52], model.v[52]] = [depth, v]));
  const hooks = { beforeOutput: put(h, speed), afterStep: put(3, 0) };
  const warnings = [];
  const file = write(canal({ ...steps(3, 2), 'GRAPHIC PRINTOUT PERIOD': 1 }));
  await simulate(file, { workers: 2, hooks, warning: (text) => text.includes('unstable') && warnings.push(text) });
  expect(warnings).toEqual(expected);
});
