import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { dataFiles, WALL } from '../../bench/models/write-model.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { across, canal, LENGTH, load } from '../boundaries/canal.js';
import { run, steps, write } from '../support/run.js';
import { DEGREE, SEA, tideAt } from './tide.js';

/** The east end of the canal is points 21 to 23. */
const RANGE = '1\n21 23\n';
const POINTS = [21, 22, 23];
const JMJ_LINES = '1 30 0.4 120 0.1 30\n0.3 50 0 0 0 0\n0.2 70 0 0 0 0\n0.1 80 0 0 0 0\n';
const JMJ = RANGE + POINTS.map((point) => `${point} -2.0\n${JMJ_LINES}`).join('');
const atlasBlock = (name, values) => `${name}\n${POINTS.map(() => `-3.0 48.0 ${values}\n`).join('')}`;
const ATLAS = `${RANGE}3 2 M\n${atlasBlock('S2', '0.5 40 0.02 130 0 0')}${atlasBlock('S4', '0.1 10 0 0 0 0')}`;

function tidal(database, text, steering) {
  const keywords = {
    'OPTION FOR TIDAL BOUNDARY CONDITIONS': 1,
    'TIDAL DATA BASE': database,
    'HARMONIC CONSTANTS FILE': 'tide.txt',
    'ORIGINAL DATE OF TIME': [2000, 1, 6],
    'ORIGINAL HOUR OF TIME': [14, 20, 0],
  };
  return canal(WALL, SEA, { ...keywords, ...steering }, { files: { 'tide.txt': text } });
}

test('a run follows the direct sum of calibrated solar constituents', async () => {
  const calibration = { 'COEFFICIENT TO CALIBRATE TIDAL RANGE': 0.81, 'COEFFICIENT TO CALIBRATE SEA LEVEL': -0.3 };
  const keywords = { ...steps(12, 600), 'GRAPHIC PRINTOUT PERIOD': 3, ...calibration };
  const { frames, listing } = await run(tidal(3, ATLAS, keywords));
  expect(frames).toHaveLength(5);
  for (const { time, surface, u } of frames.slice(1)) {
    const hours = 14 + 1 / 3 + time / 3600;
    const wave = (amplitude, speed, lag) => amplitude * Math.cos((speed * hours - lag) * DEGREE);
    expect(across(surface, LENGTH)[1]).toBeCloseTo(-0.3 + 0.81 * (wave(0.5, 30, 40) + wave(0.1, 60, 10)), 8);
    expect(across(u, LENGTH)[1]).toBeCloseTo(0.9 * wave(0.02, 30, 130), 8);
  }
  expect(listing).toMatch(/level +the real tide, from 2 constituents in \S*tide.txt/);
});

describe('JMJ', () => {
  const M2_PERIOD = 44714;

  test.each([
    [2, 1 + 0.3 + 0.2],
    [3, 1 + 0.3],
    [4, 1],
    [5, 1 - 0.3],
    [6, 1 - 0.3 - 0.2],
  ])('the schematic tide %d starts at high water, and repeats with M2', (option, amplitude) => {
    const model = load(tidal(1, JMJ, { 'OPTION FOR TIDAL BOUNDARY CONDITIONS': option }));
    const overtide = 0.1 * Math.cos((80 - 2 * 30) * DEGREE);
    expect(tideAt(model, 0)[0].level).toBeCloseTo(amplitude + overtide, 12);
    expect(tideAt(model, 2.5 * M2_PERIOD)[0].level).toBeCloseTo(-amplitude + overtide, 12);
    expect(tideAt(model, M2_PERIOD / 4)[0].u).toBeCloseTo(0.4, 12);
  });

  test('the real M2 has its nodal factor and angle', () => {
    const model = load(tidal(1, JMJ));
    // At this mean new moon M2 has the argument of S2, 70 degrees, and the lunar node is at 124.8 degrees.
    const [factor, angle] = [1 - 0.037 * Math.cos(124.8 * DEGREE), -2.1 * Math.sin(124.8 * DEGREE)];
    for (const time of [0, 5000, 20000]) {
      const expected = 0.4 * factor * Math.cos((70 + (360 * time) / M2_PERIOD + angle - 120) * DEGREE);
      // A tenth of a degree, as the instant is good to a few minutes.
      expect(Math.abs(tideAt(model, time)[0].u - expected)).toBeLessThan(0.4 * 0.1 * DEGREE);
    }
  });

  /** A database whose M2 has a cosine that grows eastwards by 1 m a degree, and a sine of 0.5 m. */
  function withDatabase(west, steering) {
    const metres = 6_370_000 * DEGREE;
    const mesh = gridMesh({ width: 2 * metres, height: 2 * metres, columns: 2, rows: 2 });
    const nodes = Array.from(mesh.x, (x, node) => {
      const cosine = String(Math.round((1000 * x) / metres)).padStart(7);
      return `${node + 1} 0.0 48.0\n${cosine}  500-1000${' 0'.repeat(9)}\n${' 0'.repeat(12)}\n`;
    });
    const model = tidal(1, undefined, {
      'ASCII DATABASE FOR TIDE': 'jmj.txt',
      'TIDAL MODEL FILE': 'jmj.slf',
      'GEOGRAPHIC SYSTEM': 5,
      'LONGITUDE OF ORIGIN POINT': west,
      'LATITUDE OF ORIGIN POINT': 48.5,
      ...steering,
    });
    const files = {
      'jmj.txt': ` 'JMJ'\n${nodes.join('')}`,
      'jmj.slf': dataFiles({ mesh, bottom: () => -40 })['geo.slf'],
    };
    return write({ ...model, files });
  }

  test('the database is interpolated into a harmonic constants file, which the next run reads', () => {
    const steeringFile = withDatabase(1.2);
    const first = loadCase(readSteering(steeringFile));
    const lines = readFileSync(join(dirname(steeringFile), 'tide.txt'), 'utf8').split('\n');
    // The east end is at longitude 1.2009, where the amplitude is hypot(1.2009, 0.5).
    expect(lines.slice(0, 4).map((line) => line.trim().split(/ +/).map(Number))).toEqual([
      [1],
      [21, 23],
      [21, -40],
      [1.301, 22.6, 1, 180, 0, 0],
    ]);
    const second = loadCase(readSteering(steeringFile));
    expect(second.tide.level).toEqual(first.tide.level);
    expect(second.notes).toContainEqual(expect.stringMatching(/exists, so the JMJ database is not read/));
  });

  test('option 7 gives the same levels from coefficients of cosine and sine', () => {
    const [polar, old] = [1, 7].map((option) =>
      loadCase(readSteering(withDatabase(1.2, { 'OPTION FOR TIDAL BOUNDARY CONDITIONS': option }))),
    );
    // The files round to 1 mm and a tenth of a degree.
    for (const time of [0, 9000]) expect(tideAt(old, time)[0].level).toBeCloseTo(tideAt(polar, time)[0].level, 2);
  });

  test('a point far from its mesh is refused', () => {
    expect(() => loadCase(readSteering(withDatabase(20)))).toThrow(/geo.cli, line 21: .* on land or outside the mesh/);
  });
});

test.each([
  ['a file that ends early', 1, JMJ.slice(0, -15), {}, /tide.txt, line 16: the file ends before M4 of point 23/],
  ['a line that is missing', 1, JMJ.replace('22 -2.0\n', ''), {}, /tide.txt, line 8: the number of point 22/],
  ['surplus points', 1, JMJ.replace('21 23', '21 22'), {}, /tide.txt, line 13: the file goes on after the 2 points/],
  ['a range off the boundary', 1, JMJ.replace('21 23', '43 45'), {}, /tide.txt, line 2: .* the number 45/],
  ['a backward range', 1, JMJ.replace('21 23', '23 21'), {}, /tide.txt, line 2: the range runs backwards/],
  ['the other layout', 1, ATLAS, {}, /tide.txt, line 4: 6 values are needed/],
  ['a wrong count', 3, ATLAS.replace('3 2 M', '4 2 M'), {}, /tide.txt, line 3: .* the ranges hold 3/],
  ['an unknown constituent', 3, ATLAS.replace('S4', 'X4'), {}, /tide.txt, line 8: X4 is not a known constituent/],
  ['a constituent given twice', 3, ATLAS.replace('S4', 's2'), {}, /tide.txt, line 8: s2 is given twice/],
  ['a fill value', 3, ATLAS.replace('0.1 10', '-9999 -9999'), {}, /tide.txt, line 9: .*\n.*on land/],
  ['a schematic tide of an atlas', 3, ATLAS, { 'OPTION FOR TIDAL BOUNDARY CONDITIONS': 3 }, /need the JMJ database/],
  ['no database', undefined, JMJ, {}, /needs a TIDAL DATA BASE/],
  ['no file', 1, JMJ, { 'HARMONIC CONSTANTS FILE': undefined }, /needs a HARMONIC CONSTANTS FILE/],
  ['a day that does not exist', 1, JMJ, { 'ORIGINAL DATE OF TIME': [2011, 2, 30] }, /line \d+: .* is not a date/],
])('%s is refused', (_, database, text, keywords, message) => {
  expect(() => load(tidal(database, text, keywords))).toThrow(message);
});

test('walls in a range, and a real tide without a date, draw warnings', () => {
  const { warnings } = load(
    tidal(1, JMJ.replace('21 23', '20 22'), { 'ORIGINAL DATE OF TIME': undefined, 'PRESCRIBED ELEVATIONS': [0] }),
  );
  expect(warnings).toContainEqual(
    expect.stringMatching(/tide.txt, line 2: 1 of the 3 points of this range take no tide/),
  );
  expect(warnings).toContainEqual(expect.stringMatching(/the tide is that of 1 January 1900/));
});

test('a point that the ranges leave out, and that nothing else gives a level, draws a warning', () => {
  const { warnings } = load(tidal(1, JMJ.replace('21 23', '21 22').split('23 -2.0')[0]));
  expect(warnings).toEqual([expect.stringMatching(/liquid boundary 1 takes the tide at 2 of its 3 points.* line 23/)]);
});
