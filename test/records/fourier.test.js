import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { liquidBoundariesText, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { ELEMENTS, implicitation, run, steps, write } from '../support/run.js';

const WAVES = [
  { period: 1200, amplitude: 0.4, phase: 75 },
  { period: 500, amplitude: 0.1, phase: 300 },
];
const tide = (time) =>
  WAVES.reduce(
    (sum, { period, amplitude, phase }) => sum + amplitude * Math.cos(2 * Math.PI * (time / period - phase / 360)),
    3,
  );

/** Node 1 is on the open boundary, so its level is the tide itself. */
const bay = (range, steering, interval = 20) => ({
  mesh: gridMesh({ width: 60, height: 30, columns: 4, rows: 2 }),
  bottom: () => -5,
  codes: (x) => (x === 0 ? PRESCRIBED_LEVEL : WALL),
  initial: () => ({ depth: 5 + tide(0) }),
  files: {
    'tide.liq': liquidBoundariesText(
      Array.from({ length: 1 + 7200 / interval }, (_, k) => k * interval),
      { 'SL(1)': tide },
    ),
  },
  steering: {
    ...ELEMENTS,
    ...implicitation(1),
    ...steps(350, 20),
    'LIQUID BOUNDARIES FILE': 'tide.liq',
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'S,FAMP**,FPHA**',
    'FOURIER ANALYSIS PERIODS': WAVES.map(({ period }) => period),
    'TIME RANGE FOR FOURIER ANALYSIS': range,
    ...steering,
  },
});

function expectTide(frame, amplitudeName, phaseName, digits) {
  WAVES.forEach(({ amplitude, phase }, k) => {
    expect(frame[`${amplitudeName}  ${k + 1}`][0]).toBeCloseTo(amplitude, digits);
    expect(frame[`${phaseName}  ${k + 1}`][0]).toBeCloseTo(phase, digits - 3);
  });
}

test('over whole cycles both methods recover the constituents, which are listed at the named points', async () => {
  const points = { 'LIST OF POINTS': [1], 'NAMES OF POINTS': ['MOUTH'] };
  const { first, last, listing, warnings } = await run(bay([520, 6500], points));
  expectTide(last, 'AMPLI PERIOD', 'PHASE PERIOD', 10);
  expectTide(last, 'FITTED AMPLI', 'FITTED PHASE', 10);
  expect(first['AMPLI PERIOD  1'][0]).toBe(0);
  expect(listing).toMatch(/ANALYSE OF PERIOD +500.0000 +S :\n.*\n MOUTH +0.100 +300.00\n/);
  expect(warnings.join()).not.toContain('Fourier');
});

test("over any range the fit recovers them, and a warning tells of the bias of TELEMAC's method", async () => {
  const { last, warnings } = await run(bay([740, 3500]));
  expectTide(last, 'FITTED AMPLI', 'FITTED PHASE', 10);
  expect(Math.abs(last['AMPLI PERIOD  1'][0] - 0.4)).toBeGreaterThan(0.01);
  expect(warnings).toContainEqual(expect.stringMatching(/biased.*from the least-squares fit at node/));
});

test('with a variable step the constituents are recovered too', async () => {
  const steering = { 'VARIABLE TIME-STEP': true, 'DESIRED COURANT NUMBER': 0.02, DURATION: 3600 };
  const { last, summary } = await run(bay([740, 3500], steering, 1));
  expect(summary.steps).not.toBe(180);
  // Between rows a second apart, the series is off by up to the sum of amplitude (2 pi / period)^2 / 8: 3e-6 m.
  expectTide(last, 'AMPLI PERIOD', 'PHASE PERIOD', 5);
});

test('a run that ends within the range says that there is no analysis', async () => {
  const steering = { 'STOP IF A STEADY STATE IS REACHED': true, 'STOP CRITERIA': [1, 1, 1] };
  const { last, warnings } = await run(bay([0, 6000], steering));
  expect(last['AMPLI PERIOD  1'][0]).toBe(0);
  expect(warnings).toContainEqual(expect.stringContaining('The run ended within'));
});

const load = (range, periods = [1200]) =>
  loadCase(readSteering(write(bay(range, { 'FOURIER ANALYSIS PERIODS': periods }))));

test.each([
  [undefined, [1200], /line \d+: TIME RANGE FOR FOURIER ANALYSIS is 0 s to 0 s, which is empty/],
  [[-20, 3000], [1200], /starts before the run/],
  [[0, 7020], [1200], /ends after the run/],
  [[0, 20], [1200], /too few steps/],
  [[0, 3000], [12.42], /holds 12.42 s, which a TIME STEP of 20 s cannot resolve/],
  [[0, 3000], [500, 500], /holds 500 s twice/],
])('the range %j with the periods %j is refused', (range, periods, message) => {
  expect(() => load(range, periods)).toThrow(message);
});

test('periods that the range cannot tell apart are warned of', () => {
  expect(load([0, 2900], [500, 600]).warnings.join()).toMatch(/600 s from 500 s takes 300\d s/);
  expect(load([0, 3000], [500, 600]).warnings).toEqual([]);
});
