import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL, writeModel } from '../../bench/models/write-model.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { loadCase } from '../../src/model/load-case.js';
import { valueAt } from '../../src/model/series.js';
import { readSteering } from '../../src/steering/steering.js';

const root = mkdtempSync(join(tmpdir(), 'load-case-'));
afterAll(() => rmSync(root, { recursive: true }));

const mesh = gridMesh({ width: 4, height: 2, columns: 4, rows: 2 });
const field = (value) => Array.from(mesh.x, (x) => (typeof value === 'function' ? value(x) : value));
const slope = (x) => x - 2;

const DEFAULTS = {
  'LAW OF BOTTOM FRICTION': 3,
  'TREATMENT OF THE LINEAR SYSTEM': 2,
  'FRICTION COEFFICIENT': 50,
  SOLVER: 1,
  'TIME STEP': 2,
  'NUMBER OF TIME STEPS': 5,
};
const VOLUMES = { EQUATIONS: 'SAINT-VENANT FV', 'DIFFUSION OF VELOCITY': false };

function write(steering, model) {
  const folder = mkdtempSync(join(root, 'model-'));
  return writeModel(folder, { mesh, bottom: slope, ...model, steering: { ...DEFAULTS, ...steering } });
}

const load = (steering, model) => loadCase(readSteering(write(steering, model)));

/** A Selafin file with a frame for each [time, {name: value or function of x}]. */
function selafin(frames, onMesh = mesh) {
  const variables = Object.keys(frames[0][1]).map((name) => ({ name, unit: '' }));
  return Buffer.concat([
    encodeSelafinHeader({ ...onMesh, title: '', variables, doublePrecision: true, origin: [10, 20] }),
    ...frames.map(([time, fields]) => encodeSelafinFrame(time, Object.values(fields).map(field), true)),
  ]);
}

const withGeometry = (fields, steering) => load(steering, { files: { 'geo.slf': selafin([[0, fields]]) } });

test('a case can be sent to workers, and its whole-mesh arrays are shared', () => {
  const { mesh: built, geometry, bottom, friction, initial } = structuredClone(load());
  const arrays = [built, geometry, initial, { bottom, friction }].flatMap(Object.values).filter(ArrayBuffer.isView);
  expect(arrays.map(({ buffer }) => buffer instanceof SharedArrayBuffer)).toEqual(Array(12).fill(true));
});

describe('the bed', () => {
  test('comes from the geometry, under French names too', () => {
    const model = withGeometry({ FROTTEMENT: (x) => 30 + x, FOND: slope }, { 'FRICTION COEFFICIENT': 70 });
    expect([[...model.bottom], [...model.friction]]).toEqual([field(slope), field((x) => 30 + x)]);
    expect(model.geometry.origin).toEqual([10, 20]);
    expect(model.notes.join()).toMatch(/FRICTION COEFFICIENT has no effect/);
  });

  test('otherwise has the friction of the keyword', () => {
    expect([...load({ 'FRICTION COEFFICIENT': 70 }).friction]).toEqual(field(70));
  });

  test.each([
    [{ 'FREE SURFACE': 5, 'WATER DEPTH': 2 }, 3],
    [{ 'FREE SURFACE': 5 }, 0],
  ])('of a geometry with only %o lies at %d, with a warning', (fields, level) => {
    const { bottom, warnings } = withGeometry(fields);
    expect([...bottom]).toEqual(field(level));
    expect(warnings.join()).toMatch(/no variable BOTTOM/);
  });

  test('is refused where it cannot be computed with', () => {
    expect(() => withGeometry({ BOTTOM: (x) => (x === 3 ? NaN : 0) })).toThrow(/BOTTOM is NaN at node \d+ at \(3, 0\)/);
    expect(() => withGeometry({ BOTTOM: 0, 'BOTTOM FRICTION': (x) => 4 - x })).toThrow(/friction at node .* is 0/);
    const cut = selafin([[0, { BOTTOM: 1 }]]).subarray(0, -9);
    expect(() => load({}, { files: { 'geo.slf': cut } })).toThrow(/geo\.slf.*BOTTOM.*truncated/);
  });
});

test.each([
  [{}, (x) => Math.max(2 - x, 0)],
  [{ 'INITIAL CONDITIONS': 'CONSTANT ELEVATION', 'INITIAL ELEVATION': 1 }, (x) => Math.max(3 - x, 0)],
  [{ 'INITIAL CONDITIONS': 'CONSTANT DEPTH', 'INITIAL DEPTH': 1.5 }, 1.5],
  [{ 'INITIAL CONDITIONS': 'ZERO DEPTH' }, 0],
])('the water starts as %o says', (steering, depth) => expect([...load(steering).initial.depth]).toEqual(field(depth)));

describe('a continued computation', () => {
  const resume = (file, steering) =>
    load(
      { 'COMPUTATION CONTINUED': true, 'PREVIOUS COMPUTATION FILE': 'old.slf', ...steering },
      { files: { 'old.slf': file } },
    );
  const twoFrames = selafin([100, 200].map((t) => [t, { 'VELOCITY U': t, 'VITESSE V': -t, 'WATER DEPTH': t / 100 }]));
  const summary = ({ initial: { time, depth, u, v }, endTime }) => [time, endTime, depth[0], u[0], v[0]];

  test('starts from the last whole record, or from the one asked for', () => {
    expect(summary(resume(twoFrames))).toEqual([200, 210, 2, 200, -200]);
    expect(summary(resume(twoFrames, { 'RECORD NUMBER FOR RESTART': 1 }))).toEqual([100, 110, 1, 100, -100]);
    expect(summary(resume(twoFrames, { 'INITIAL TIME SET TO ZERO': true }))).toEqual([0, 10, 2, 200, -200]);
    const killed = resume(twoFrames.subarray(0, -20));
    expect(killed.initial.time).toBe(100);
    expect(killed.warnings.join()).toMatch(/old\.slf.*not a whole frame/);
  });

  test('takes over the bed, and makes up the depth and the velocity', () => {
    const model = resume(selafin([[0, { 'FREE SURFACE': 1, BOTTOM: -4, 'BOTTOM FRICTION': 33 }]]));
    expect([...summary(model), model.bottom[0], model.friction[0]]).toEqual([0, 10, 5, 0, 0, -4, 33]);
    expect(model.warnings.join()).toMatch(/bottom of .*old\.slf replaces.*no VELOCITY U.*no VELOCITY V/);
  });

  test('keeps negative depths, unless the treatment cannot have any', () => {
    const file = selafin([[0, { 'WATER DEPTH': -0.25 }]]);
    const positive = { 'TREATMENT OF NEGATIVE DEPTHS': 2, 'MASS-LUMPING ON H': 1, 'CONTINUITY CORRECTION': true };
    expect(resume(file).initial.depth[0]).toBe(-0.25);
    expect(resume(file, { ...positive, 'SUPG OPTION': [0, 0] }).initial.depth[0]).toBe(0);
  });

  test('is refused without a state to start from', () => {
    const otherMesh = gridMesh({ width: 1, height: 1, columns: 1, rows: 1 });
    expect(() => resume(selafin([[0, {}]], otherMesh))).toThrow(/old\.slf.* 4 nodes.*geo\.slf has 15/);
    expect(() => resume(selafin([[0, { BOTTOM: 0 }]]))).toThrow(/neither WATER DEPTH nor FREE SURFACE/);
    expect(() => resume(twoFrames, { 'RECORD NUMBER FOR RESTART': 3 })).toThrow(/line \d+: RECORD NUMBER .* is 3/);
  });
});

test.each([
  [{ DURATION: 4 }, 5, 10],
  [{ DURATION: 20.9 }, 10, 20],
  [{ DURATION: 21 }, 11, 22],
  [{ ...VOLUMES }, 5, 10],
  [{ ...VOLUMES, DURATION: 4 }, 2, 4],
  [{ ...VOLUMES, DURATION: 4.5 }, 3, 4.5],
  [{ ...VOLUMES, DURATION: 4.5, 'FINITE VOLUME SCHEME': 5 }, 3, 6],
  [{ ...VOLUMES, 'VARIABLE TIME-STEP': true }, Infinity, 10],
  [{ ...VOLUMES, 'VARIABLE TIME-STEP': true, DURATION: 20.9 }, Infinity, 20.9],
])('5 steps of 2 s with %o make %d steps, to %d s', (steering, stepCount, endTime) => {
  expect(load(steering)).toMatchObject({ stepCount, endTime });
});

describe('boundary values', () => {
  // Boundary 1 is the level in the east, and boundary 2 the inflow in the west.
  function river(steering, series, inflow = PRESCRIBED_DISCHARGE) {
    const codes = (x) => (x === 0 ? inflow : x === 4 ? PRESCRIBED_LEVEL : WALL);
    const named = series && { 'LIQUID BOUNDARIES FILE': 'river.liq' };
    return load({ ...named, ...steering }, { codes, files: { 'river.liq': series ?? '' } });
  }
  const keywords = { 'PRESCRIBED ELEVATIONS': [1.5, 9], 'PRESCRIBED FLOWRATES': [9, 40] };
  const at5 = ({ liquidBoundaries }) =>
    liquidBoundaries.map((liquid) =>
      [liquid.level, liquid.discharge, liquid.velocity].map((s) => (s ? valueAt(s, 5) : '-')).join(),
    );

  test('come from the series, else the keywords, else the boundary conditions file', () => {
    expect(at5(river(keywords, 'T Q(2)\ns\n0 0\n10 8'))).toEqual(['1.5,-,-', '-,4,-']);
    expect(at5(river({}, 'T VIT(2) SL(1)\ns\n0 0 2\n10 1 4', [4, 6, 6]))).toEqual(['3,-,-', '-,-,0.5']);
    expect(at5(river(keywords))).toEqual(['1.5,-,-', '-,40,-']);
    expect(at5(river({ 'PRESCRIBED FLOWRATES': [0, 40] }))).toEqual(['-,-,-', '-,40,-']);
  });

  test('must all be there once a keyword or a series is given', () => {
    expect(() => river({ 'PRESCRIBED FLOWRATES': [40] })).toThrow(
      /boundary 2 of 2 .* PRESCRIBED FLOWRATES has no entry/,
    );
    expect(() => river({}, 'T Q(2)\ns\n0 0\n10 8')).toThrow(/boundary 1 .*river\.liq a column SL\(1\)/);
  });

  test('warn of a column for the wrong boundary', () => {
    expect(river(keywords, 'T Q(1)\ns\n0 0\n10 8').warnings.join()).toMatch(/column Q\(1\) has no effect/);
  });

  test('must cover the times at which they are read', () => {
    expect(() => river(keywords, 'T SL(1)\ns\n0 1\n9 1')).toThrow(/river\.liq: .* to 9 s.* to 10 s/);
    expect(() => river(keywords, 'T Q(2)\ns\n2 1\n10 1')).toThrow(/from 2 s.* needed from 0 s/);
    expect(at5(river(keywords, 'T SL(1)\ns\n2 1\n9.9995 1'))[0]).toBe('1,-,-');
  });

  test('have a velocity profile, which is refused only where it would act', () => {
    const { liquidBoundaries } = river({ ...keywords, 'VELOCITY PROFILES': [3, 4] });
    expect(liquidBoundaries[1].profile).toBe(4);
    expect(() => river({ ...keywords, 'VELOCITY PROFILES': [1, 3] })).toThrow(/VELOCITY PROFILES.*3/);
  });
});

test.each([
  ['w;s, H* V,U,U,T*,K', ['U', 'V', 'H', 'S', 'W']],
  ['K', []],
])('the output variables %s are %j', (text, mnemonics) => {
  expect(load({ 'VARIABLES FOR GRAPHIC PRINTOUTS': text }).outputVariables).toEqual(mnemonics);
});

describe('files', () => {
  test('are found from the steering file, and named when they are not', () => {
    const file = write({ 'RESULTS FILE': 'new\\r.slf' });
    expect(loadCase(readSteering(file)).resultsFile).toBe(join(dirname(file), 'new', 'r.slf'));
    expect(() => load({ 'GEOMETRY FILE': 'nowhere.slf' })).toThrow(/line \d+: .*GEOMETRY FILE.*nowhere\.slf/);
  });

  test.each(['./geo.slf', 'geo.cli', 'case.cas', 'link.slf'])('are not overwritten by results named %s', (name) => {
    const file = write({ 'RESULTS FILE': name });
    symlinkSync('geo.slf', join(dirname(file), 'link.slf'));
    expect(() => loadCase(readSteering(file))).toThrow(/RESULTS FILE.*would overwrite/);
  });
});
