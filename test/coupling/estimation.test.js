import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openSelafin, openSimulation, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, friction, implicitation, run, steps, write } from '../support/run.js';

const mesh = gridMesh({ width: 600, height: 40, columns: 15, rows: 2 });
const zoneAt = (x) => (x < 250 ? 7 : x < 500 ? 3 : 0);
const TRUTH = { 7: 18, 3: 45, 0: 30 };
const OUTPUT = { 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,W', 'GRAPHIC PRINTOUT PERIOD': 5 };
const canal = (steering, files) => ({
  mesh,
  bottom: () => -1.5,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 600 ? PRESCRIBED_LEVEL : WALL),
  initial: () => ({ depth: 1.5, u: 0.8 }),
  steering: {
    ...ELEMENTS,
    ...implicitation(1),
    ...steps(15, 40),
    ...friction(3, 30),
    ...OUTPUT,
    'PRESCRIBED FLOWRATES': [0, 48],
    'PRESCRIBED ELEVATIONS': [0, 0],
    ...steering,
  },
  files,
});
const truth = () =>
  run(canal(), { hooks: { friction: (model) => model.friction.set(mesh.x.map((x) => TRUTH[zoneAt(x)])) } });

async function estimating(steering, files) {
  const keywords = {
    'PARAMETER ESTIMATION': 'FRICTION, STEADY',
    'DEFINITION OF ZONES': true,
    'ZONES FILE': 'zones.txt',
    'REFERENCE FILE': 'measured.slf',
    'TOLERANCES FOR IDENTIFICATION': [1e-7, 1e-7, 1e-7, 0],
  };
  const zones = Array.from(mesh.x, (x, node) => `${node + 1} ${zoneAt(x)}\n`).join('');
  return canal({ ...keywords, ...steering }, { 'zones.txt': zones, 'measured.slf': (await truth()).bytes, ...files });
}

/** A coefficient moves the depth by some 0.01 m a unit, so errors of 1e-7 m leave it right to 1e-4. */
function expectTruth(coefficients) {
  mesh.x.forEach((x, node) => expect(coefficients[node]).toBeCloseTo(TRUTH[zoneAt(x)], 3));
}

test.each([
  [1, 1, 'FRICTION, STEADY'],
  [2, 2, 'FROTTEMENT PERMANENT'],
  [3, 1, 'FRICTION'],
])('method %i with cost function %i finds the friction of two zones, for %j', async (method, cost, kind) => {
  const model = await estimating({
    'IDENTIFICATION METHOD': method,
    'COST FUNCTION': cost,
    'PARAMETER ESTIMATION': kind,
  });
  const { last, listing, warnings } = await run(model);
  expectTruth(last['BOTTOM FRICTION']);
  expect(listing).toMatch(/SOLUTION FOUND IN \d ITERATIONS[^]*by least squares/);
  expect(warnings).toEqual([]);
});

test('two gauges of user code do too, with the same bytes on any workers, and a table and a geometry', async () => {
  const { last } = await truth();
  const hooks = {
    zones: (_, { zone }) => zone.set(mesh.x.map(zoneAt)),
    measurements({ time }, { depth, depthWeight }) {
      expect(time).toBe(600);
      for (const node of [1, 8]) [depth[node], depthWeight[node]] = [last.depth[node], 1];
    },
  };
  const files = { 'FORMATTED RESULTS FILE': 'table.txt', 'BINARY RESULTS FILE': 'friction.slf' };
  const model = await estimating({ 'ZONES FILE': undefined, 'REFERENCE FILE': undefined, ...files });
  const file = write(model);
  await simulate(file, { hooks, workers: 3 });
  const path = (name) => join(dirname(file), name);
  expectTruth(openSelafin(path('friction.slf')).read(0, 1));
  const lastRow = readFileSync(path('table.txt'), 'utf8').trim().split('\n').at(-1).split(' ').map(Number);
  expect(lastRow.slice(5)).toEqual([45, 18].map((value) => expect.closeTo(value, 3)));
  expect(readFileSync(path('result.slf'))).toEqual((await run(model, { hooks })).bytes);
});

test('method 0 tries a list, and keeps the best', async () => {
  const trials = { 'trials.txt': 'N K3 K7\n1 30 30\n2 45 18\n3 50 18\n' };
  const { last, listing } = await run(
    await estimating({ 'IDENTIFICATION METHOD': 0, 'FORMATTED DATA FILE 1': 'trials.txt' }, trials),
  );
  expectTruth(last['BOTTOM FRICTION']);
  expect(listing.match(/COST FUNCTION =/g)).toHaveLength(3);
});

test('a fit that misses its tolerances says so', async () => {
  const { warnings } = await run(await estimating({ 'MAXIMUM NUMBER OF ITERATIONS FOR IDENTIFICATION': 1 }));
  expect(warnings).toEqual([expect.stringMatching(/SOLUTION NOT FOUND/)]);
});

test.each([
  [{ 'PARAMETER ESTIMATION': 'WIND' }, /'WIND' is not supported/],
  [{ 'DEFINITION OF ZONES': false }, /needs DEFINITION OF ZONES = YES/],
  [{ 'ZONES FILE': undefined }, /nothing gives the nodes their zones/],
  [{ 'REFERENCE FILE': undefined }, /needs a REFERENCE FILE/],
  [steps(14, 40), /measured.slf: the REFERENCE FILE has no frame at 560 s/],
])('%j is refused', async (steering, message) => {
  await expect(run(await estimating(steering))).rejects.toThrow(message);
});

test('an estimation cannot be stepped', async () => {
  await expect(openSimulation(write(await estimating()))).rejects.toThrow(/cannot be stepped/);
});
