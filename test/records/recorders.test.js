import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const mesh = gridMesh({ width: 1200, height: 300, columns: 60, rows: 15, jitter: 0.2 });
const bottom = (x, y) => -0.02 * x + 12 * ((y - 150) / 150) ** 2;
const damBreak = (steering) => ({
  mesh,
  bottom,
  initial: (x, y) => ({ depth: x < 200 ? Math.max(0, 6 - bottom(x, y)) : 0 }),
  steering: {
    ...ELEMENTS,
    ...LIMITED_FLUXES,
    ...implicitation(1),
    ...friction(3, 40),
    'SOLVER ACCURACY': 1e-4,
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'H,S,B,M,L,MAX*,TMX*',
    ...steering,
  },
});

describe('the maxima are those of the frames', () => {
  test.each([
    ['by finite elements', 0, steps(25, 2)],
    ['after a warm-up', 10, { ...steps(25, 2), 'NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS': 10 }],
    ['by finite volumes', 0, { ...steps(25, 0.3), EQUATIONS: 'SAINT-VENANT FV' }],
  ])('%s', async (_, first, steering) => {
    const points = { 'LIST OF POINTS': [440], 'NAMES OF POINTS': ['TOWN'] };
    const { frames, last, listing } = await run(damBreak({ ...steering, ...points, 'GRAPHIC PRINTOUT PERIOD': 1 }));
    const start = first * steering['TIME STEP'];
    const later = frames.filter(({ time }) => time > start);
    expect([later.length, frames.length]).toEqual([25 - first, first ? 17 : 26]);
    for (const [name, least, highestName, timeName] of [
      ['surface', last.BOTTOM, 'HIGH WATER MARK', 'HIGH WATER TIME'],
      ['SCALAR VELOCITY', last.BOTTOM.map(() => 0), 'HIGHEST VELOCITY', 'TIME OF HIGH VEL'],
    ]) {
      const [highest, times] = [least.slice(), least.map(() => start)];
      for (const frame of later) {
        frame[name].forEach((value, node) => {
          if (frame.depth[node] > 0.01 && value > highest[node]) [highest[node], times[node]] = [value, frame.time];
        });
      }
      expect(new Set(times).size).toBeGreaterThan(5);
      expect([last[highestName], last[timeName]]).toEqual([highest, times]);
      const printed = new RegExp(`${highestName}\n TOWN +: +(\\S+)`).exec(listing)[1];
      expect(Number(printed)).toBeCloseTo(highest[439], 5);
    }
  });
});

test('every record is the same on three workers, between which the flood moves tiles', async () => {
  const model = damBreak({
    ...steps(80, 2),
    'FOURIER ANALYSIS PERIODS': [50, 30],
    'TIME RANGE FOR FOURIER ANALYSIS': [0, 160],
    'CONTROL SECTIONS': [16, 931],
    'PRINTING CUMULATED FLOWRATES': true,
    'COMPATIBLE COMPUTATION OF FLUXES': true,
    'STOP IF A STEADY STATE IS REACHED': true,
    'LISTING PRINTOUT PERIOD': 10,
  });
  const stepsListed = ({ listing }) => listing.slice(listing.indexOf('ITERATION'), listing.indexOf('END OF TIME LOOP'));
  const [alone, shared] = [await run(model), await run(model, { workers: 3 })];
  expect(shared.bytes.equals(alone.bytes)).toBe(true);
  expect(stepsListed(shared)).toBe(stepsListed(alone));
});

const basin = (initial, steering) => ({
  mesh: gridMesh({ width: 100, height: 40, columns: 10, rows: 4 }),
  bottom: () => 0,
  initial,
  steering: { ...ELEMENTS, ...implicitation(1), ...steering },
});

test.each([
  [['depth'], [1e-4, 1]],
  [
    ['u', 'v'],
    [1, 1e-5],
  ],
])('a run stops at the first step that changes no %j by more than its criterion', async (names, criteria) => {
  const { frames, summary, listing } = await run(
    basin((x) => ({ depth: 2 + x / 500 }), {
      ...steps(500, 5),
      'GRAPHIC PRINTOUT PERIOD': 1,
      'MASS-BALANCE': true,
      'STOP IF A STEADY STATE IS REACHED': true,
      'STOP CRITERIA': criteria,
    }),
  );
  const change = (frame, before) => (name) =>
    [...frame[name]].map((value, node) => Math.abs(value - before[name][node]));
  const changes = frames.slice(1).map((frame, k) => Math.max(...names.flatMap(change(frame, frames[k]))));
  expect(summary.steps).toBeGreaterThan(5);
  expect(1 + changes.findIndex((change) => change <= Math.min(...criteria))).toBe(summary.steps);
  expect(listing).toMatch(/THE STEADY STATE HAS BEEN REACHED[^]*FINAL BALANCE[^]*CORRECT END OF RUN/);
  expect(listing).not.toContain('NaN');
});

test('the Courant number of a uniform flow is the area that it sweeps in a step over that of the node', async () => {
  const model = basin(() => ({ depth: 2, u: 3 }), { ...steps(1, 2), 'VARIABLES FOR GRAPHIC PRINTOUTS': 'L' });
  const { first } = await run(model);
  const { x, y, corners } = model.mesh;
  const inner = [...x.keys()].filter((node) => x[node] % 100 !== 0 && y[node] % 40 !== 0);
  expect(inner).toHaveLength(27);
  // Cells are 10 m square. A node has a third of each of its triangles, and takes in a stream one cell wide.
  const area = (node) => (corners.filter((corner) => corner === node).length * 50) / 3;
  for (const node of inner) expect(first['COURANT NUMBER'][node]).toBeCloseTo((3 * 2 * 10) / area(node), 12);
});
