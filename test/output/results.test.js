import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { loadCase } from '../../src/model/load-case.js';
import { RecordFile } from '../../src/output/record-file.js';
import { ResultsWriter } from '../../src/output/results.js';
import { readSteering } from '../../src/steering/steering.js';
import { scratchFolder, writeCanal } from '../cli/command.js';

const canal = (steering) => loadCase(readSteering(join(writeCanal(steering), 'case.cas')));

function uniformFrame({ mesh }, { time = 0, depth, u = 0, v = 0 }) {
  const field = (value) => new Float64Array(mesh.nodeCount).fill(value);
  return { step: 0, time, depth: field(depth), u: field(u), v: field(v), fields: {} };
}

function written(model, ...states) {
  const writer = new ResultsWriter(model);
  for (const state of states) writer.write(uniformFrame(model, state));
  writer.close();
  return openSelafin(model.resultsFile);
}

test("every variable has TELEMAC's name, unit, place and value", () => {
  const model = canal({
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'W,M,J,I,D,Q,F,B,S,H,C,V,U',
    'GRAVITY ACCELERATION': 8,
    'RESULTS FILE FORMAT': 'SERAFIND',
  });
  const { variables, read } = written(model, { depth: 0.5, u: 3, v: -4 });
  expect(variables.map(({ name, unit }, i) => [name, unit, read(0, i)[0]])).toEqual([
    ['VELOCITY U', 'M/S', 3],
    ['VELOCITY V', 'M/S', -4],
    ['CELERITY', 'M/S', 2],
    ['WATER DEPTH', 'M', 0.5],
    ['FREE SURFACE', 'M', -1.5],
    ['BOTTOM', 'M', -2],
    ['FROUDE NUMBER', '', 2.5],
    ['SCALAR FLOWRATE', 'M2/S', 2.5],
    ['VISCOSITY', 'M2/S', 0.5],
    ['FLOWRATE ALONG X', 'M2/S', 1.5],
    ['FLOWRATE ALONG Y', 'M2/S', -2],
    ['SCALAR VELOCITY', 'M/S', 5],
    ['BOTTOM FRICTION', '', 40],
  ]);
});

test('dry land and negative depths give a celerity and a Froude number of zero', () => {
  const { read } = written(
    canal({ 'VARIABLES FOR GRAPHIC PRINTOUTS': 'C,F' }),
    { depth: 0 },
    { time: 1, depth: -1e-3 },
  );
  expect([read(0, 0)[0], read(0, 1)[0], read(1, 0)[0], read(1, 1)[0]]).toEqual([0, 0, 0, 0]);
});

test('the header repeats the mesh, the title and the date', () => {
  const model = canal({ 'ORIGINAL DATE OF TIME': [2011, 3, 11], 'ORIGINAL HOUR OF TIME': [5, 46, 24] });
  expect(written(model, { depth: 1 })).toMatchObject({
    title: 'A CANAL',
    date: [2011, 3, 11, 5, 46, 24],
    doublePrecision: false,
    corners: model.geometry.corners,
    x: model.mesh.x.map(Math.fround),
  });
});

test('earlier results last until the first frame', () => {
  const model = canal();
  writeFileSync(model.resultsFile, 'x'.repeat(1e5));
  new ResultsWriter(model).close();
  expect(readFileSync(model.resultsFile)).toHaveLength(1e5);
  expect(written(model, { depth: 1 })).toMatchObject({ times: [0], warnings: [] });
});

test.each([1e39, NaN])('a velocity of %d is not written', (u) => {
  const model = canal();
  expect(() => written(model, { depth: 1 }, { time: 7, depth: 1, u })).toThrow(
    /t = 7 s, VELOCITY U .* node 1 \(x = 0, y = 0\)/,
  );
  expect(openSelafin(model.resultsFile).times).toEqual([0]);
});

test('a path that cannot be written is refused before there is anything to lose', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'file'), '');
  expect(() => new RecordFile(folder, 'the results')).toThrow(/cannot write the results: it is a folder/);
  expect(() => new RecordFile(join(folder, 'file/a/r.slf'), 'the results')).toThrow(/is not a folder/);
  new RecordFile(join(folder, 'new/r.slf'), 'the results').close();
  expect(existsSync(join(folder, 'new'))).toBe(false);
});
