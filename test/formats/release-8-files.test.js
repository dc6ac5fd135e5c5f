// What release 8 changes in the files of a model: friction zones, tides by boundary, and results in degrees.
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openSelafin } from '#dist/src/formats/selafin-read.js';
import { loadCase } from '#dist/src/model/load-case.js';
import { ResultsWriter } from '#dist/src/output/results.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL } from '../../bench/models/write-model.js';
import { canal } from '../boundaries/canal.js';
import { IMPLICIT, selafinFile, zoned } from '../forcing/helpers.js';
import { steps, write } from '../support/run.js';
import { tideAt } from '../tides/tide.js';

const load = (model, release) => loadCase(readSteering(write(model), { release }));

describe('friction zones', () => {
  const mesh = gridMesh({ width: 2, height: 1, columns: 2, rows: 1 });
  const byId = (table, steering) => ({
    mesh,
    bottom: () => -1,
    steering: { ...IMPLICIT, ...steps(1, 1), 'FRICTION DATA': true, 'FRICTION DATA FILE': 'laws.tbl', ...steering },
    files: {
      ...zoned(mesh, table, () => 0).files,
      'geo.slf': selafinFile(mesh, ['BOTTOM', 'FRIC_ID'], [() => -1, (x) => 0.9999 * x]),
    },
  });
  const TABLE = '0 STRI 30 NULL\n1 NOFR 0. NULL\n2 MANN 0.02 LIND 0.01 0.2\nEND';
  const PLANTS = { 'VEGETATION FRICTION': true };

  test('are numbered by FRIC_ID, which makes the model one of release 8', () => {
    const { friction, settings } = load(byId(TABLE));
    expect(settings.release).toBe('8.4');
    expect([...friction]).toEqual(Array.from(mesh.x, (x) => [30, 0, 0.02][x]));
  });

  test('come from the ZONES FILE in 7.0, with a warning, and from FRIC_ID in 8.4', () => {
    const model = byId(TABLE, { 'ZONES FILE': 'zones.txt' });
    expect(load(model).frictionZones.zones).toHaveLength(1);
    expect(load(model).warnings).toEqual([expect.stringMatching(/FRIC_ID.*--release=8.4/)]);
    expect(load(model, '8.4').frictionZones.zones).toHaveLength(3);
  });

  test('have stems where the law is LIND, and only with VEGETATION FRICTION', () => {
    const stems = (steering) => load(byId(TABLE, steering)).frictionZones.zones.flatMap((zone) => zone.stems ?? []);
    expect(stems(PLANTS)).toEqual([{ diameter: 0.01, spacing: 0.2 }]);
    expect(stems()).toEqual([]);
  });

  test.each([
    [/line 3: the vegetation law BAPT is not supported/, TABLE.replace('LIND', 'BAPT'), PLANTS],
    [/geo.slf: FRIC_ID at node \d.*zone 2 is not in/, '0 STRI 30\n1 STRI 40'],
    [/VEGETATION FRICTION needs FRICTION DATA/, TABLE, { ...PLANTS, 'FRICTION DATA': false }],
  ])('are refused: %s', (message, table, steering) => expect(() => load(byId(table, steering))).toThrow(message));
});

describe('tides', () => {
  const constants = (point) => `${point} -2.0\n1 ${point} 0 0 0 0\n${'0 0 0 0 0 0\n'.repeat(3)}`;
  /** Both ends of the canal prescribe a level, and the file has constants for the east one. */
  const sea = (option, steering) =>
    canal(
      PRESCRIBED_LEVEL,
      PRESCRIBED_LEVEL,
      {
        'OPTION FOR TIDAL BOUNDARY CONDITIONS': option,
        'TIDAL DATA BASE': 1,
        'HARMONIC CONSTANTS FILE': 'tide.txt',
        'PRESCRIBED ELEVATIONS': [0, 0],
        ...steering,
      },
      { files: { 'tide.txt': `1\n21 23\n${[21, 22, 23].map(constants).join('')}` } },
    );

  test('act on the boundaries whose entry is not 0', () => {
    expect(load(sea([4, 0])).tide.points).toHaveLength(3);
    expect(load(sea([0, 4])).tide.points).toHaveLength(0);
    expect(load(sea(4), '8.4').warnings.join()).toMatch(/Liquid boundary 2 takes no tide/);
  });

  test('have high water at time zero at the point that is asked for', () => {
    const model = load(sea([4, 0], { 'LOCAL NUMBER OF THE POINT TO CALIBRATE HIGH WATER': 3 }));
    const lags = tideAt(model, 0).map(({ level }) => (Math.acos(Math.min(1, level)) * 180) / Math.PI);
    [2, 1, 0].forEach((lag, k) => expect(lags[k]).toBeCloseTo(lag, 4));
  });
});

test('#REFDATE makes the model one of release 8', () => {
  const files = { 'a.liq': '#REFDATE 2020-01-01 00:00:00\nT SL(1)\ns m\n0 0\n1e6 0' };
  const file = write(canal(PRESCRIBED_LEVEL, PRESCRIBED_LEVEL, { 'LIQUID BOUNDARIES FILE': 'a.liq' }, { files }));
  expect(readSteering(file).releaseNote).toMatch(/8.4, because #REFDATE in the LIQUID BOUNDARIES FILE/);
  expect(() => readSteering(file, { release: '7.0' })).toThrow(/#REFDATE.*--release=8.4/s);
});

test.each([
  ['7.0', undefined, false],
  ['8.4', undefined, true],
  ['8.4', false, false],
])('in release %s with RESULT FILE IN LONGITUDE-LATITUDE %s, results are in degrees: %s', (release, asked, kept) => {
  const mesh = gridMesh({ width: 2, height: 1, columns: 2, rows: 1 });
  const sphere = { 'SPHERICAL COORDINATES': true, 'SPATIAL PROJECTION TYPE': 3 };
  const steering = { ...IMPLICIT, ...steps(1, 1), ...sphere, 'RESULT FILE IN LONGITUDE-LATITUDE': asked };
  const model = load({ mesh, bottom: () => -1, steering }, release);
  const results = new ResultsWriter(model);
  results.write({ ...model.initial, fields: {} });
  results.close();
  const { x, y } = openSelafin(join(dirname(model.steeringFile), 'result.slf'));
  expect(model.mesh.x).not.toEqual(mesh.x);
  expect([x, y]).toEqual(kept ? [mesh.x, mesh.y] : [model.mesh.x, model.mesh.y]);
});
