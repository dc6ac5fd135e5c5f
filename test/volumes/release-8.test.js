import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, steeringText, WALL } from '../../bench/models/write-model.js';
import { parseSteering } from '../../src/steering/steering.js';
import { errors, integral, orders, rootMeanSquare } from '../support/measures.js';
import { run, steps } from '../support/run.js';
import { GRAVITY as g, regularMesh, SECOND_ORDER, volumes } from './schemes.js';

const RELEASE_8 = { release: '8.4' };
const mesh = gridMesh({ width: 20, height: 10, columns: 10, rows: 5, jitter: 0.15 });
const slosh = (steering) => ({ mesh, bottom: () => 0, initial: (x) => ({ depth: 1 + x / 100 }), steering });

describe('the clock', () => {
  test('ends steps on the multiples of the graphic period, and lists at the first step past those of its own', async () => {
    const periods = { 'TIME STEP': 0.3, 'GRAPHIC PRINTOUT PERIOD': 2, 'LISTING PRINTOUT PERIOD': 3 };
    const { frames, listing } = await run(slosh(volumes('HLLC', 2, periods)), RELEASE_8);
    expect(frames.map(({ time }) => time)).toEqual([0, 0.6, 2 * 0.6, 3 * 0.6, 2]);
    const listed = [...listing.matchAll(/ITERATION +\d+ +TIME: +([\d.]+)/g)].map((match) => Number(match[1]));
    expect(listed).toEqual([0, expect.toSatisfy((time) => time >= 0.9 && time < 1), 1.8, 2]);
  });

  test('takes no step longer than TIME STEP, and none to make up round-off', async () => {
    const keywords = { 'TIME STEP': 0.01, 'GRAPHIC PRINTOUT PERIOD': 10 };
    expect((await run(slosh(volumes('HLLC', 0.7, keywords)), RELEASE_8)).summary.steps).toBe(70);
  });

  test('halves every step but the first at second order in time', async () => {
    const keywords = { 'TIME STEP': 0.01, 'FINITE VOLUME SCHEME TIME ORDER': 2 };
    expect((await run(slosh(volumes('HLLC', 0.1, keywords)))).summary.steps).toBe(19);
  });
});

test.each([
  ['HLLC', 2],
  ['kinetic', 3],
])('a smooth wave converges faster than at first order by the %s flux with limiter %d', async (scheme, limiter) => {
  // As in exact.test.js, the wave is linear and dt shrinks as dx^2.
  const celerity = Math.sqrt(g);
  const hump = (x) => 1e-4 * Math.exp(-(((x - 4) / 1.2) ** 2));
  const found = [];
  for (const columns of [40, 80]) {
    const mesh = regularMesh(10, columns, columns / 10);
    const { last } = await run({
      mesh,
      bottom: () => -1,
      initial: (x) => ({ depth: 1 + hump(x), u: celerity * hump(x) }),
      steering: volumes(scheme, 1 / celerity, {
        'FINITE VOLUME SCHEME SPACE ORDER': 2,
        'FLUX LIMITOR FOR H PLUS Z': limiter,
        'FLUX LIMITOR FOR U AND V': limiter,
        'DESIRED COURANT NUMBER': 16 / columns,
      }),
    });
    found.push(rootMeanSquare(errors(mesh, last.surface, (x) => hump(x - 1))));
  }
  // Limiters clip the crest, which leaves about 3 / 2.
  expect(orders(found)[0]).toBeGreaterThan(1.25);
});

test("Chen and Noelle's reconstruction gives a film on a steep slope its whole weight", async () => {
  const [SLOPE, DEPTH, TIME] = [0.1, 1e-3, 0.01];
  const mesh = regularMesh(10, 10, 10);
  const share = async (option) => {
    const keywords = { ...steps(1, TIME), 'OPTION OF THE HYDROSTATIC RECONSTRUCTION': option };
    const steering = volumes('kinetic', 0, keywords);
    const { last } = await run({ mesh, bottom: (x) => -SLOPE * x, initial: () => ({ depth: DEPTH }), steering });
    return last.u[60] / (g * SLOPE * TIME);
  };
  // The hydrostatic one sees no more of a step than the depth, a hundredth of its height here.
  expect(await share(1)).toBeLessThan(0.01);
  expect(Math.abs((await share(2)) - 1)).toBeLessThan(0.01);
});

test('the kinetic boundary passes the prescribed discharge from the first step on, and type 2 only nears it', async () => {
  const shortfall = async (type) => {
    const keywords = { 'PRESCRIBED FLOWRATES': 5, 'TYPE OF BOUNDARY CONDITION FOR KINETIC SCHEME': type };
    const codes = (x) => (x === 0 ? PRESCRIBED_DISCHARGE : WALL);
    const { first, last } = await run({ ...slosh(volumes('kinetic', 1, keywords)), codes });
    return Math.abs((integral(mesh, last.depth) - integral(mesh, first.depth)) / 5 - 1);
  };
  expect(await shortfall(1)).toBeLessThan(1e-12);
  expect(await shortfall(2)).toBeGreaterThan(1e-4);
});

test.each([
  ['Roe', SECOND_ORDER, /SPACE ORDER = 2 is not available with FINITE VOLUME SCHEME = 0/],
  ['second-order kinetic', { 'FINITE VOLUME SCHEME SPACE ORDER': 1 }, /contradicts FINITE VOLUME SCHEME = 2/],
  ['HLLC', { ...SECOND_ORDER, 'NEWMARK TIME INTEGRATION COEFFICIENT': 1 }, /above 0 and below 1/],
  ['HLLC', { 'OPTION FOR DIRICHLET CONDITION IN FV DIFFUSION': 2 }, /FV DIFFUSION = 2 is not supported/],
  ['HLLC', { 'NUMBER OF TRACERS': 1, 'ADVECTION OF TRACERS': false }, /ADVECTION OF TRACERS = NO is not supported/],
])('the %s scheme refuses %o', (scheme, keywords, message) => {
  const files = { 'GEOMETRY FILE': 'g', 'BOUNDARY CONDITIONS FILE': 'b', 'RESULTS FILE': 'r' };
  expect(() => parseSteering('case.cas', steeringText({ ...files, ...volumes(scheme, 1, keywords) }))).toThrow(message);
});
