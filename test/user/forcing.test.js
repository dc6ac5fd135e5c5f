// Each hook is held against the keywords that can do the same, or against an exact solution.
import { describe, expect, test } from 'vitest';
import { zoned } from '../forcing/helpers.js';
import { integral } from '../support/measures.js';
import { friction, LIMITED_FLUXES, run, steps } from '../support/run.js';
import { BOTH_METHODS, distance, EVERY_METHOD, farthest, hump, mesh, METHODS, pond } from './pond.js';

/** The solver's accuracy is 1e-13. */
const ROUND_OFF = 1e-11;
const WIND = { WIND: true, 'OPTION FOR WIND': 1, 'COEFFICIENT OF WIND INFLUENCE': 1e-4 };
const RAIN = { 'RAIN OR EVAPORATION': true };
const outfall = (discharge, tracer) => ({
  'ABSCISSAE OF SOURCES': 50,
  'ORDINATES OF SOURCES': 20,
  'WATER DISCHARGE OF SOURCES': discharge,
  'NUMBER OF TRACERS': 1,
  'VALUES OF THE TRACERS AT THE SOURCES': tracer,
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,T1',
});

describe.each(BOTH_METHODS)('with %s', (_, method) => {
  test('`weather` starts from the wind of the keywords in each step, and shows in the first frame', async () => {
    const blowing = (speed) =>
      pond({ ...method, ...WIND, 'WIND VELOCITY ALONG X': speed, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,X' });
    const weather = (_, { windX }) => void windX.set(windX.map((usual) => 2 * usual));
    expect((await run(blowing(5), { hooks: { weather }, workers: 3 })).bytes).toEqual((await run(blowing(10))).bytes);
  });

  test('a slope of the pressure acts as the force of `waves` that equals it', async () => {
    const weather = (_, { pressure }) => void pressure.set(mesh.x.map((x) => 1e5 - 20 * x));
    const waves = (_, { forceX }) => void forceX.fill(20 / 1000);
    const pressed = await run(pond({ ...method, 'AIR PRESSURE': true }), { hooks: { weather } });
    const pushed = await run(pond({ ...method, 'WAVE DRIVEN CURRENTS': true }), { hooks: { waves }, workers: 2 });
    expect(distance(pressed.last, pushed.last)).toBeLessThan(ROUND_OFF);
    // The walls' waves have not reached the middle.
    expect(pushed.last.u[94] / pushed.last.time).toBeCloseTo(0.02, 4);
  });

  test('`sources` gives what the keywords do', async () => {
    const jet = { 'VELOCITIES OF THE SOURCES ALONG X': 1.5, 'VELOCITIES OF THE SOURCES ALONG Y': 0 };
    const given = await run(pond({ ...method, ...outfall(6, 8), ...jet }));
    const sources = (_, { discharge, u, tracers }) =>
      void ([discharge[0], u[0], tracers[0][0]] = [3 * discharge[0], 1.5, 8]);
    expect((await run(pond({ ...method, ...outfall(2, 1) }), { hooks: { sources }, workers: 3 })).bytes).toEqual(
      given.bytes,
    );
  });
});

test.each([...BOTH_METHODS, ['limited fluxes', LIMITED_FLUXES]])(
  'rain that evaporates elsewhere adds its volume, with %s',
  async (_, method) => {
    const rates = mesh.x.map((x) => 1e-4 * (x - 30));
    const hooks = { weather: (_, { rain }) => void rain.set(rates) };
    const model = pond({ ...method, ...RAIN });
    const { last, bytes } = await run(model, { hooks });
    expect(integral(mesh, last.depth) - 8000).toBeCloseTo(last.time * integral(mesh, rates), 8);
    expect(last.depth[0]).toBeLessThan(2);
    expect((await run(model, { hooks, workers: 3 })).bytes).toEqual(bytes);
  },
);

test.each(EVERY_METHOD.slice(0, 3))('`drag` slows each component at its own rate, with %s', async (_, method) => {
  const still = { 'GRAVITY ACCELERATION': 1e-12, ADVECTION: false, 'MASS-LUMPING ON VELOCITY': 1, ...steps(1, 0.5) };
  const model = {
    ...pond({ ...method, ...still, 'VERTICAL STRUCTURES': true }),
    initial: () => ({ depth: 2, u: 0.1, v: 0.1 }),
  };
  const { last } = await run(model, { hooks: { drag: (_, { x, y }) => void (x.fill(0.2), y.fill(0.1)) } });
  // The greater rate is implicit, and the difference explicit.
  expect([last.u[94], last.v[94]]).toEqual([0.1 / 1.1, (0.1 * 1.05) / 1.1].map((exact) => expect.closeTo(exact, 10)));
});

describe('`mask`', () => {
  const centres = Array.from({ length: mesh.corners.length / 3 }, (_, t) =>
    [0, 1, 2].reduce((sum, k) => sum + mesh.x[mesh.corners[3 * t + k]] / 3, 0),
  );
  const wall =
    (until) =>
    (model, { active }) =>
      void centres.forEach((x, t) => model.step <= until && Math.abs(x - 60) < 5 && (active[t] = 0));
  const beyond = ({ depth }) =>
    farthest(
      depth.filter((_, node) => mesh.x[node] > 62),
      2,
    );

  test.each([
    ['no tidal flats', { 'TIDAL FLATS': false }],
    ['smoothed depths', {}],
    ['masked tidal flats', { 'OPTION FOR THE TREATMENT OF TIDAL FLATS': 2 }],
    ['the primitive equations', METHODS['the primitive equations']],
  ])('holds a wave back until it lets go, with %s', async (_, keywords) => {
    const model = {
      ...pond({ ...keywords, ...steps(12, 0.5), 'ELEMENTS MASKED BY USER': true, 'GRAPHIC PRINTOUT PERIOD': 8 }),
      initial: (x) => ({ depth: 2 + (x < 58 ? hump(x) : 0) }),
    };
    const { frames, bytes } = await run(model, { hooks: { mask: wall(8) } });
    expect(beyond(frames[1])).toBeLessThan(ROUND_OFF);
    expect(beyond(frames[2])).toBeGreaterThan(0.01);
    expect((await run(model, { hooks: { mask: wall(8) }, workers: 3 })).bytes).toEqual(bytes);
  });
});

test('`porosity` halves the room for the water of a source, which then rises twice as fast', async () => {
  const model = pond({
    'OPTION FOR THE TREATMENT OF TIDAL FLATS': 3,
    ...outfall(6, 0),
    'TYPE OF SOURCES': 2,
    'NUMBER OF TRACERS': 0,
  });
  const hooks = { porosity: (_, { porosity }) => void porosity.fill(0.5) };
  const { last, bytes } = await run(model, { hooks });
  expect(integral(mesh, last.depth) - 8000).toBeCloseTo(2 * 6 * last.time, 8);
  expect((await run(model, { hooks, workers: 3 })).bytes).toEqual(bytes);
});

test('`zones` takes the place of the ZONES FILE', async () => {
  const zoneAt = (x) => (x < 50 ? 1 : 2);
  const { keywords, files } = zoned(mesh, '1 STRI 10 NULL\n2 CHEZ 20 NULL\nEND\n', zoneAt);
  const model = (more) => ({
    ...pond({ ...friction(3, 30), ...keywords, ...more }, files),
    initial: (x) => ({ depth: 2 + hump(x) }),
  });
  const zones = (_, { zone }) => zone.set(mesh.x.map(zoneAt));
  expect((await run(model({ 'ZONES FILE': undefined }), { hooks: { zones } })).bytes).toEqual(
    (await run(model())).bytes,
  );
});

test.each([
  'weather',
  'waves',
  'drag',
  'mask',
  'porosity',
  'sources',
  'particles',
  'tracerTerms',
  'zones',
  'drifts',
  'measurements',
])('a model with no use for `%s` says so', async (hook) => {
  const { warnings } = await run(pond(steps(1, 1)), { hooks: { [hook]: () => expect.unreachable() } });
  expect(warnings).toEqual([expect.stringContaining(`the hook ${hook} is not called without`)]);
});

test('weather that no keyword switches on gets a warning', async () => {
  const { warnings } = await run(pond(WIND), { hooks: { weather: (_, { rain }) => void rain.fill(1e-6) } });
  expect(warnings).toEqual([expect.stringMatching(/changed rain without the keyword/)]);
});

test.each(['VERTICAL STRUCTURES', 'ELEMENTS MASKED BY USER'])('%s needs its hook', async (keyword) => {
  await expect(run(pond({ [keyword]: true }))).rejects.toThrow(
    new RegExp(`line \\d+: ${keyword} = YES needs user code`),
  );
});
