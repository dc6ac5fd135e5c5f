import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openSimulation, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, steps, write } from '../support/run.js';
import { hydLines, readDelwaq } from './delwaq-files.js';

const FILES = {
  'VOLUMES DELWAQ FILE': 'volumes.dwq',
  'EXCHANGE AREAS DELWAQ FILE': 'areas.dwq',
  'VERTICAL FLUXES DELWAQ FILE': 'flows.dwq',
  'BOTTOM SURFACES DELWAQ FILE': 'surfaces.dwq',
  'EXCHANGES BETWEEN NODES DELWAQ FILE': 'pointers.dwq',
  'NODES DISTANCES DELWAQ FILE': 'lengths.dwq',
  'DELWAQ STEERING FILE': 'case.hyd',
};
const DELWAQ = { 'COUPLING WITH': 'DELWAQ', 'DELWAQ PRINTOUT PERIOD': 10, ...FILES };
const mesh = gridMesh({ width: 200, height: 40, columns: 30, rows: 6, jitter: 0.2 });

/** Water enters at x = 0, and runs off a dike on to dry land. */
const flood = (steering) => ({
  mesh,
  bottom: (x, y) => 0.8 * Math.exp(-(((x - 70) / 8) ** 2)) + y / 400,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : WALL),
  initial: (x, y) => ({ depth: x < 50 ? 1 - y / 400 : x < 80 ? 0.3 : 0 }),
  steering: {
    ...ELEMENTS,
    ...implicitation(0.6),
    ...friction(3, 30),
    ...steps(20, 3),
    'PRESCRIBED FLOWRATES': 10,
    ...DELWAQ,
    ...steering,
  },
});
const pond = (steering) => ({ ...flood(steering), initial: () => ({ depth: 2 }) });

async function run(model, workers = 1) {
  const file = write(model);
  const warnings = [];
  await simulate(file, { workers, warning: (text) => text.includes('DELWAQ') && warnings.push(text) });
  return { ...filesOf(file), warnings };
}

function filesOf(steeringFile) {
  const path = (name) => join(dirname(steeringFile), name);
  const bytes = () => Object.values(FILES).map((name) => readFileSync(path(name)));
  return { ...readDelwaq((name) => path(`${name}.dwq`)), hyd: hydLines(path('case.hyd')), bytes };
}

/** The greatest volume that a cell gains in a period, and that no exchange has brought. */
function imbalance({ series, pointers }) {
  const [volumes, flows] = [series('volumes'), series('flows')];
  const gaps = volumes.slice(1).flatMap(({ time, values }, k) => {
    const gap = Array.from(values, (value, cell) => value - volumes[k].values[cell]);
    pointers.forEach(([from, to], exchange) => {
      const moved = flows[k].values[exchange] * (time - volumes[k].time);
      if (from > 0) gap[from - 1] += moved;
      gap[to - 1] -= moved;
    });
    return gap.map(Math.abs);
  });
  return Math.max(...gaps);
}

/** Single precision rounds volumes of up to 100 m3 by 4e-6 m3, and a cell has a dozen terms. */
const ROUNDING = 5e-5;
const PRIMITIVE = { 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 7, 'SOLVER OPTION': 8, 'SOLVER ACCURACY': 1e-11 };

test.each([
  ['negative depths smoothed', flood({ 'MASS-LUMPING ON H': 1 })],
  ['fluxes limited along edges', flood(LIMITED_FLUXES)],
  ['fluxes limited in triangles', flood({ ...LIMITED_FLUXES, 'TREATMENT OF NEGATIVE DEPTHS': 3 })],
  ['films that recede', flood({ ...LIMITED_FLUXES, 'THRESHOLD DEPTH FOR RECEDING PROCEDURE': 0.05 })],
  ['upwinded depth', pond({ 'SUPG OPTION': [2, 2] })],
  ['primitive equations', pond(PRIMITIVE)],
  ['quasi-bubbles', pond({ 'DISCRETIZATIONS IN SPACE': [12, 11] })],
])('the flows explain the change of every volume: %s', async (_, model) => {
  const files = await run(model);
  expect(imbalance(files)).toBeLessThan(ROUNDING);
  expect(files.warnings).toEqual([]);
});

test('the files are the same on three workers, whose tiles move', async () => {
  const model = flood({ ...LIMITED_FLUXES, 'DELWAQ PRINTOUT PERIOD': 5 });
  expect((await run(model, 3)).bytes()).toEqual((await run(model)).bytes());
});

test('a uniform flow gives its own discharge, speed, depth and tracers', async () => {
  const [depth, speed] = [2, 0.25];
  const files = await run({
    mesh,
    bottom: () => 0,
    codes: (x) => (x === 0 ? [4, 6, 6, 0, speed, 0] : x === 200 ? [5, 4, 4, depth] : WALL),
    initial: () => ({ depth, u: speed }),
    steering: {
      ...ELEMENTS,
      ...steps(4, 2.5),
      ...DELWAQ,
      'DELWAQ PRINTOUT PERIOD': 2,
      'ORIGINAL DATE OF TIME': [2020, 12, 31],
      'ORIGINAL HOUR OF TIME': [23, 59, 55],
      'NUMBER OF TRACERS': 2,
      'NAMES OF TRACERS': ['DYE', 'SALINITY'],
      'INITIAL VALUES OF TRACERS': [1, 35],
      'SALINITY FOR DELWAQ': true,
      'SALINITY DELWAQ FILE': 'salinity.dwq',
      'VELOCITY FOR DELWAQ': true,
      'VELOCITY DELWAQ FILE': 'velocity.dwq',
    },
  });
  const { series, pointers, hyd } = files;
  const total = (values, holds) => values.reduce((sum, value, k) => sum + value * holds(pointers[k]), 0);
  const isEast = (cell) => Number(cell > 0 && mesh.x[cell - 1] > 95);
  const crosses = ([from, to]) => (from > 0 ? isEast(to) - isEast(from) : 0);
  const flows = series('flows')[1].values;
  expect(total(flows, crosses)).toBeCloseTo(40 * depth * speed, 4);
  expect(total(flows, ([from, to]) => from < 0 && !isEast(to))).toBeCloseTo(40 * depth * speed, 4);
  // Each edge's face and length span two thirds of its triangles, and a triangle has three edges.
  const halves = series('lengths')[0].values;
  const spanned = series('areas')[1].values.map((area, k) => area * halves[2 * k]);
  expect(total(spanned, ([from]) => from > 0) / (200 * 40 * depth)).toBeCloseTo(1, 6);
  expect([...new Set(series('salinity')[1].values), ...new Set(series('velocity')[1].values)]).toEqual([35, speed]);
  expect(series('flows').map(({ time }) => time)).toEqual([0, 5, 10]);
  expect(hyd).toEqual(expect.arrayContaining(["hydrodynamic-stop-time '20210101000005'", 'temperature-file none']));
});

test('steps of less than a second are the unit of time', async () => {
  const files = await run(pond(steps(20, 0.25)));
  expect(files.series('volumes').map(({ time }) => time)).toEqual([0, 10, 20]);
  expect(imbalance(files)).toBeLessThan(ROUNDING);
  expect(files.warnings).toEqual([expect.stringContaining('count time in steps')]);
});

test('water that no flow explains is told of', async () => {
  const { warnings } = await run(pond({ 'RAIN OR EVAPORATION': true, 'RAIN OR EVAPORATION IN MM PER DAY': 8640 }));
  // 3 mm on 8000 m2, less the cells of the open boundary.
  expect(warnings).toEqual([expect.stringMatching(/do not explain 23\.\d m3/)]);
});

test('a run that ends early leaves whole periods', async () => {
  const file = write(pond());
  const simulation = await openSimulation(file);
  await simulation.advance(13);
  await simulation.close();
  const { series, hyd } = filesOf(file);
  for (const name of ['volumes', 'areas', 'flows']) expect(series(name).map(({ time }) => time)).toEqual([0, 30]);
  expect(hyd).toContain("conversion-stop-time '19000101000030'");
});

test.each([
  [{ 'VOLUMES DELWAQ FILE': undefined }, 'need a name for the VOLUMES DELWAQ FILE'],
  [{ 'VOLUMES DELWAQ FILE': 'flows.dwq' }, 'is also the VERTICAL FLUXES DELWAQ FILE'],
  [{ 'VOLUMES DELWAQ FILE': 'geo.slf' }, 'would overwrite the GEOMETRY FILE'],
  [{ 'SALINITY FOR DELWAQ': true, 'SALINITY DELWAQ FILE': 's' }, 'a tracer whose name starts with SALINIT'],
  [{ 'TIME STEP': 1.25 }, 'whole seconds, and 10 steps last 12.5 s'],
  [{ 'DELWAQ PRINTOUT PERIOD': 50 }, 'the run has 20 steps'],
  [{ 'VARIABLE TIME-STEP': true }, 'needs VARIABLE TIME-STEP = NO'],
  [{ EQUATIONS: 'SAINT-VENANT FV' }, 'to choose finite elements'],
  [{ 'COUPLING WITH': 'DELWAC' }, "Did you mean 'DELWAQ'?"],
  [{ 'COUPLING WITH': 'sisyphe' }, /SISYPHE, which models sediment, is another program.*examples\/sand-hump/s],
  [{ 'COUPLING WITH': 'DELWAQ, TOMAWAC' }, /TOMAWAC, which models waves.*examples\/sand-hump/s],
])('%j is refused', async (steering, message) => {
  const refusal = simulate(write(pond(steering)));
  await expect(refusal).rejects.toThrow(/case\.cas, line \d+: /);
  await expect(refusal).rejects.toThrow(message);
});
