import { dirname, join } from 'node:path';
import { openSelafin, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { loadCase } from '../../src/model/load-case.js';
import { fieldsNeeded, outputVariable } from '../../src/output/variables.js';
import { readSteering } from '../../src/steering/steering.js';
import { ELEMENTS, listed, run, steps, write } from '../support/run.js';

const GRID = { width: 30, height: 10, columns: 3, rows: 1 };
const mesh = gridMesh(GRID);
const pond = (steering, files) => ({
  mesh,
  bottom: (x) => -2 - x / 10,
  files,
  steering: { ...ELEMENTS, ...steps(6, 1), ...steering },
});
const load = (steering, files) => loadCase(readSteering(write(pond(steering, files))));

/** One frame at t = 6 s, with each variable a function of x. */
function selafin(fields, on = mesh) {
  const variables = Object.keys(fields).map((name) => ({ name, unit: 'M' }));
  const values = Object.values(fields).map((field) => on.x.map(field));
  const header = encodeSelafinHeader({ ...on, title: '', variables, doublePrecision: true, origin: [0, 0] });
  return Buffer.concat([header, encodeSelafinFrame(6, values, true)]);
}

test('wildcards choose variables, and those that nothing fills are warned of', () => {
  const { outputVariables, warnings } = load({ 'VARIABLES FOR GRAPHIC PRINTOUTS': '*,MAX*' });
  expect(outputVariables.join(' ')).toBe('U V C H S B F Q D I J M W A G L N O R Z MAXZ MAXV');
  expect(warnings).toEqual([expect.stringMatching(/A, G.*drifts/), expect.stringMatching(/N, O, R, Z.*user code/)]);
});

test('frames carry only the fields that the variables need, and B and S follow a bottom that moves', () => {
  const needed = (list) => fieldsNeeded(load({ 'VARIABLES FOR GRAPHIC PRINTOUTS': list })).map(({ name }) => name);
  expect([needed('U,V,H'), needed('S,B,TMXV')]).toEqual([[], ['bottom', 'topSpeedTime']]);
  const frame = { depth: Float64Array.of(2), fields: { bottom: [Float64Array.of(-7)] } };
  const value = (mnemonic) =>
    outputVariable(mnemonic, { settings: {}, bottom: [0] }).values(frame, undefined, new Float64Array(1))[0];
  expect([value('B'), value('S')]).toEqual([-7, -5]);
});

test('the first steps, the initial state and the printed variables', async () => {
  const { frames, listing } = await run(
    pond({
      'OUTPUT OF INITIAL CONDITIONS': false,
      'GRAPHIC PRINTOUT PERIOD': 2,
      'NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS': 3,
      'LISTING PRINTOUT PERIOD': 1,
      'NUMBER OF FIRST TIME STEP FOR LISTING PRINTOUTS': 5,
      'VARIABLES TO BE PRINTED': 'B',
    }),
  );
  expect(frames.map(({ time }) => time)).toEqual([4, 6]);
  const headings = listing.match(/ITERATION +\d+|BOTTOM +M/g).map((line) => line.replace(/ +/, ' '));
  expect(headings).toEqual(['ITERATION 0', 'ITERATION 5', 'BOTTOM M', 'ITERATION 6', 'BOTTOM M']);
  const cells = [...listing.matchAll(/ (\d+): +(-\S+)/g)].slice(-8).map((cell) => cell.slice(1).map(Number));
  expect(cells).toEqual(Array.from(mesh.x, (x, node) => [node + 1, -2 - x / 10]));
});

test('the origin and the clandestine variables reach the results', async () => {
  const keywords = {
    'ORIGIN COORDINATES': [600000, -7],
    'COMPUTATION CONTINUED': true,
    'PREVIOUS COMPUTATION FILE': 'old.slf',
    'NAMES OF CLANDESTINE VARIABLES': ['Wave height'],
  };
  const old = { 'old.slf': selafin({ 'FREE SURFACE': () => 0, 'WAVE HEIGHT': (x) => x / 7 }) };
  const file = write(pond(keywords, old));
  await simulate(file, { workers: 1 });
  const { origin, variables, read } = openSelafin(join(dirname(file), 'result.slf'));
  expect([origin, variables[4], read(1, 4)]).toEqual([
    [600000, -7],
    { name: 'WAVE HEIGHT', unit: 'M' },
    mesh.x.map((x) => x / 7),
  ]);
  expect(() => load({ ...keywords, 'NAMES OF CLANDESTINE VARIABLES': ['SALT'] }, old)).toThrow(/SALT, which is not in/);
});

const VALIDATED = { VALIDATION: true, 'REFERENCE FILE': 'ref.slf' };

test('VALIDATION gives the greatest difference of each variable', async () => {
  const reference = selafin({ "HAUTEUR D'EAU": (x) => 2 + x / 10 + (x === 20 ? 0.25 : -0.1), FOND: () => 0 });
  const { listing } = await run(pond(VALIDATED, { 'ref.slf': reference }));
  expect(listed(listing, 'WATER DEPTH       DIFFERENCE')).toBe(0.25);
  expect(listing).toMatch(/VARIABLE: BOTTOM +NOT FOUND/);
  expect(listing.match(/BEWARE.*/g)).toEqual(['BEWARE: RECORD NUMBERS ARE DIFFERENT']);
});

test.each([
  [{ VALIDATION: true }, {}, /line \d+: .*VALIDATION.*REFERENCE FILE/],
  [VALIDATED, {}, /line \d+: the REFERENCE FILE, .*ref.slf, is not found/],
  [VALIDATED, { 'ref.slf': selafin({}, gridMesh({ ...GRID, rows: 2 })) }, /has 12 nodes, and the mesh has 8/],
  [{ 'LIST OF POINTS': [9] }, {}, /line \d+: LIST OF POINTS names node 9, which is not in the mesh/],
  [{ 'LIST OF POINTS': [1], 'NAMES OF POINTS': ['A', 'B'] }, {}, /has 2 names, and LIST OF POINTS has 1/],
])('%j is refused', (steering, files, message) => expect(() => load(steering, files)).toThrow(message));
