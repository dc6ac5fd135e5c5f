import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { dataFiles, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { ELEMENTS, steps, write } from '../support/run.js';

const mesh = gridMesh({ width: 40, height: 20, columns: 4, rows: 2 });
const codes = (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 40 ? PRESCRIBED_LEVEL : WALL);
const CANAL = {
  'PRESCRIBED ELEVATIONS': [0, 0],
  'PRESCRIBED FLOWRATES': [0, 1],
  ...ELEMENTS,
  ...steps(10, 1),
  'NUMBER OF TRACERS': 2,
};
const SOURCE = { 'ABSCISSAE OF SOURCES': 12, 'ORDINATES OF SOURCES': 11, 'WATER DISCHARGE OF SOURCES': 1 };

/** The inflow, which is liquid boundary 2, has these columns 8 and 9. */
function load(steering, files, inflow = '5 7', more = {}) {
  const model = { mesh, bottom: () => -1, codes, ...more };
  const conditions = dataFiles(model)['geo.cli'].replaceAll('4 5 5 0 0 0 0 4 0', `4 5 5 0 0 0 0 ${inflow}`);
  const all = { 'geo.cli': conditions, ...files };
  return loadCase(readSteering(write({ ...model, steering: { ...CANAL, ...steering }, files: all })));
}

test('an entry holds a name and a unit, and a tracer without one is numbered', () => {
  const { tracers } = load({ 'NAMES OF TRACERS': 'SALINITY        KG/M3', 'INITIAL VALUES OF TRACERS': 35 });
  expect(tracers.map(({ name, unit, initial }) => [name, unit, initial[3]])).toEqual([
    ['SALINITY', 'KG/M3', 35],
    ['TRACER 2', '??', 0],
  ]);
});

test('a continued run finds tracers by name, and says which it lacks', () => {
  const steering = { 'NAMES OF TRACERS': ['DYE', 'Water depth'], 'INITIAL VALUES OF TRACERS': [3, 4] };
  const { tracers, warnings } = load(steering, {}, '5 7', { initial: () => ({ depth: 1.5 }) });
  expect(tracers.map(({ initial }) => initial[3])).toEqual([3, 1.5]);
  expect(warnings).toEqual([expect.stringMatching(/has no variable DYE: that tracer starts from 3/)]);
});

test('a boundary takes a column before the keyword, which counts every boundary', () => {
  const steering = { 'PRESCRIBED TRACERS VALUES': [1, 2, 3, 4], 'LIQUID BOUNDARIES FILE': 'b.txt' };
  const { tracerConditions, warnings } = load(steering, { 'b.txt': 'T TR(2,1) TR(1,1)\ns - -\n0 5 0\n10 6 0' });
  const values = tracerConditions.series.map((each) => each.map((series) => [...series.values]));
  expect(values).toEqual([[], [[5, 6], [4]]]);
  expect(warnings).toEqual([expect.stringMatching(/column TR\(1,1\) has no effect/)]);
});

test('a source takes a column before the keyword', () => {
  const steering = { ...SOURCE, 'VALUES OF THE TRACERS AT THE SOURCES': [1, 2], 'SOURCES FILE': 'q.txt' };
  const { pointSources, notes } = load(steering, { 'q.txt': 'T TR(1,2)\ns -\n0 5\n10 6' });
  expect(pointSources[0].tracers.map(({ values }) => [...values])).toEqual([[1], [5, 6]]);
  expect(notes).toContainEqual(expect.stringMatching(/Source 1 is put on node 7 at \(10, 10\), 2.24 m from/));
});

// prettier-ignore
test.each([
  [[{ 'NUMBER OF TRACERS': 1001 }], /NUMBER OF TRACERS = 1001, but it must be at most 1000/],
  [[{}, {}, '3 0'], /geo.cli, line \d+: 3 is not a code for tracers/],
  [[{}, {}, '5 x'], /geo.cli, line \d+: the tracer value \(column 9\) should be a number/],
  [[{ 'PRESCRIBED TRACERS VALUES': [1, 2, 3] }], /prescribes TRACER 2, which is entry 4 of PRESCRIBED TRACERS VALUES/],
  [[{ 'LIQUID BOUNDARIES FILE': 'b.txt' }, { 'b.txt': 'T TR(2,1)\ns -\n0 5\n8 6' }], /TR\(2,1\) is needed from 1 s to 10 s/],
  [[{ ...SOURCE, 'VALUES OF THE TRACERS AT THE SOURCES': 1 }], /AT THE SOURCES has 1 values, and needs 2/],
  [[{ 'LAW OF TRACERS DEGRADATION': [0, 1], 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': 2 }], /tracer 2 decays by law 1, so entry 2/],
  [[{ 'NUMBER OF TRACERS': 0, 'DENSITY EFFECTS': true }], /DENSITY EFFECTS = YES needs NUMBER OF TRACERS/],
  [[{ 'NAMES OF TRACERS': ['A', 'a'] }, {}, '5 7', { initial: () => ({ depth: 1 }) }], /tracers 1 and 2 are both named a/],
])('bad input %# is refused with its cause', (given, message) => {
  expect(() => load(...given)).toThrow(message);
});
