import { describe, expect, test } from 'vitest';
import { liquidBoundariesText, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { integral } from '../support/measures.js';
import { run } from '../support/run.js';
import { BOTH_METHODS, channel, distance, EVERY_METHOD, farthest, mesh, METHODS } from './pond.js';

const VELOCITY = [4, 6, 6];
/** The solver's accuracy is 1e-13, and a level and a depth round differently. */
const ROUND_OFF = 1e-11;
const river = (steering, files) => channel(PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, steering, files);
const pointsAt = ({ boundary, mesh }, x) => [...boundary.node.keys()].filter((p) => mesh.x[boundary.node[p]] === x);

/** Gives the tracers the code 5 on the liquid boundaries. */
function withDye(model) {
  const steering = { ...model.steering, 'NUMBER OF TRACERS': 1, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,T1' };
  return { ...model, steering, tracerCode: () => 5 };
}

describe.each(BOTH_METHODS)('with %s', (_, method) => {
  const inCells = method.EQUATIONS !== undefined;

  test('`prescribed` gives what a liquid boundaries file would, in one call a step', async () => {
    const series = { 'SL(1)': (t) => 0.02 * t, 'Q(2)': (t) => 5 + 3 * t, 'TR(2,1)': (t) => 1 + t };
    const files = { 'in.liq': liquidBoundariesText([0, 10], series) };
    const filed = await run(withDye(river({ ...method, 'LIQUID BOUNDARIES FILE': 'in.liq' }, files)));
    const calls = [];
    function prescribed({ step, time, timeStep, boundary }, { level, discharge, tracers }) {
      calls.push(step);
      const at = inCells ? time - timeStep : time;
      level.fill(series['SL(1)'](at));
      discharge[1] = series['Q(2)'](inCells ? at : time - timeStep / 2);
      boundary.liquid.forEach((liquid, point) => liquid === 1 && (tracers[0][point] = series['TR(2,1)'](at)));
    }
    // The keyword's one entry is too few for the boundaries, and the hook makes up for it.
    const hooked = await run(withDye(river({ ...method, 'PRESCRIBED FLOWRATES': 0 })), {
      hooks: { prescribed },
      workers: 3,
    });
    expect(calls).toEqual([1, 2, 3, 4, 5, 6]);
    expect(hooked.warnings).toEqual(filed.warnings);
    expect(distance(hooked.last, filed.last)).toBeLessThan(ROUND_OFF);
    expect(farthest(hooked.last['TRACER 1'], filed.last['TRACER 1'])).toBeLessThan(ROUND_OFF);
    expect(Math.max(...hooked.last['TRACER 1'])).toBeGreaterThan(0.01);
  });

  test('a speed from `prescribed`, and a velocity from `boundaries`, act as the keyword does', async () => {
    const inlet = (speed) =>
      channel(VELOCITY, PRESCRIBED_LEVEL, {
        ...method,
        'PRESCRIBED VELOCITIES': [0, speed],
        'PRESCRIBED ELEVATIONS': [0, 0],
      });
    const { last } = await run(inlet(0.3));
    const prescribed = (_, { speed }) => void speed.set(speed.map((usual) => 3 * usual));
    const boundaries = (_, { u }) => void u.set(u.map((usual) => 1.5 * usual));
    expect(distance((await run(inlet(0.1), { hooks: { prescribed } })).last, last)).toBeLessThan(ROUND_OFF);
    expect(distance((await run(inlet(0.2), { hooks: { boundaries } })).last, last)).toBeLessThan(ROUND_OFF);
  });

  test('a gate that `boundaries` shuts holds the water, and lets it go once the hook leaves it', async () => {
    const volumes = [];
    const hooks = {
      boundaries(model, { depthCode, uCode, vCode }) {
        if (model.step > 3) return;
        for (const point of pointsAt(model, 100)) depthCode[point] = uCode[point] = vCode[point] = 2;
      },
      afterStep: ({ depth }) => void volumes.push(integral(mesh, depth)),
    };
    const model = channel(WALL, PRESCRIBED_LEVEL, { ...method, 'PRESCRIBED ELEVATIONS': -0.5 });
    await run({ ...model, initial: () => ({ depth: 2, u: 0.2 }) }, { hooks });
    for (const volume of volumes.slice(0, 4)) expect(volume).toBeCloseTo(8000, 8);
    expect(volumes[6]).toBeLessThan(7990);
  });
});

test.each(EVERY_METHOD)('codes that `boundaries` sets act as those of the file, with %s', async (_, method) => {
  const filed = await run(channel([5, 4, 4, 2.2], [4, 6, 6, 0, 0.1, 0], method));
  function boundaries(model, { depth, u, depthCode, uCode, vCode }) {
    for (const p of pointsAt(model, 0)) [depthCode[p], uCode[p], vCode[p], depth[p]] = [5, 4, 4, 2.2];
    for (const p of pointsAt(model, 100)) [depthCode[p], uCode[p], vCode[p], u[p]] = [4, 6, 6, 0.1];
  }
  const hooked = await run(channel(VELOCITY, [5, 4, 4, 1], method), { hooks: { boundaries }, workers: 2 });
  // Finite volumes start a cell at a velocity that user code gives, but not at one that the file does.
  const isSame = (values) => values.filter((_, node) => method.EQUATIONS === undefined || mesh.x[node] < 50);
  expect(farthest(isSame(hooked.last.depth), isSame(filed.last.depth))).toBeLessThan(ROUND_OFF);
  expect(Math.max(...hooked.last.depth)).toBeGreaterThan(2.1);
});

test("`boundaries` sees the discharge as velocities, and the file's values afresh at each step", async () => {
  const speeds = new Set();
  function boundaries(model, { u, depth }) {
    if (model.step === 1) for (const point of pointsAt(model, 0)) speeds.add(u[point].toFixed(12));
    for (const point of pointsAt(model, 100)) depth[point] += 0.1;
  }
  const model = channel(PRESCRIBED_DISCHARGE, [5, 4, 4, 2], { 'PRESCRIBED FLOWRATES': [0, 20] });
  const { last } = await run(model, { hooks: { boundaries } });
  expect([...speeds].map(Number)).toEqual([20 / (2 * 40)]);
  expect(
    farthest(
      last.depth.filter((_, node) => mesh.x[node] === 100),
      2.1,
    ),
  ).toBeLessThan(ROUND_OFF);
});

test("a level from `prescribed` feeds Thompson's method", async () => {
  const open = (level) =>
    channel(WALL, PRESCRIBED_LEVEL, { 'OPTION FOR LIQUID BOUNDARIES': 2, 'PRESCRIBED ELEVATIONS': level });
  const hooked = await run(open(0), { hooks: { prescribed: (_, { level }) => void level.fill(0.25) } });
  expect(hooked.bytes).toEqual((await run(open(0.25))).bytes);
});

test('a value for the wrong boundary gets a warning', async () => {
  const prescribed = (_, { discharge }) => void (discharge[0] = 7);
  const { warnings } = await run(river({ 'PRESCRIBED ELEVATIONS': [0, 0] }), { hooks: { prescribed } });
  expect(warnings).toEqual([
    expect.stringMatching(/step 1 the hook prescribed changed discharge only where no code .* entry 0/),
  ]);
});

test.each([
  [{}, (_, { depthCode }) => (depthCode[3] = 5), /geo.cli, line 4: in step 1, .* codes 5 2 2 .*\nIt is a wall/],
  [{}, (_, { uCode }) => (uCode[0] = 3), /entry 0 .* of uCode to 3 in step 1.\nIt must be 0, 2, 4, 5 or 6/],
  [{}, (_, { depth }) => depth.fill(-1), /depth to -1 .*\nIt cannot be negative/],
  [
    METHODS['finite volumes'],
    (model, { uCode }) => (uCode[pointsAt(model, 100)[1]] = 6),
    /5 6 4 .*\nFinite volumes take/,
  ],
])('nonsense from `boundaries` is refused: %#', async (method, boundaries, message) => {
  const model = river({ ...method, 'PRESCRIBED ELEVATIONS': [0, 0] });
  await expect(run(model, { hooks: { boundaries }, workers: 2 })).rejects.toThrow(message);
});
