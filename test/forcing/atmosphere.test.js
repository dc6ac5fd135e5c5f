import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '#dist/src/formats/selafin-write.js';
import { valueAt } from '#dist/src/model/series.js';
import { errors, largest, sample } from '../support/measures.js';
import { run, steps } from '../support/run.js';
import { advance, GRAVITY, IMPLICIT, load, METHODS, VOLUMES } from './helpers.js';

const [LENGTH, DEPTH] = [4000, 2];
const mesh = gridMesh({ width: LENGTH, height: 400, columns: 20, rows: 2, jitter: 0.15 });
const basin = (steering, files) => ({
  mesh,
  bottom: () => -DEPTH,
  steering: { ...IMPLICIT, ...steps(10, 10), ...steering },
  files,
});

/** Each variable is a function of (x, y, time). */
function maps(times, fields, date) {
  const variables = Object.keys(fields).map((name) => ({ name, unit: '' }));
  const frame = (time) => Object.values(fields).map((field) => sample(mesh, (x, y) => field(x, y, time)));
  const header = encodeSelafinHeader({ ...mesh, title: '', variables, doublePrecision: true, origin: [0, 0], date });
  return { 'air.slf': Buffer.concat([header, ...times.map((time) => encodeSelafinFrame(time, frame(time), true))]) };
}

const BINARY = { 'BINARY ATMOSPHERIC DATA FILE': 'air.slf' };
const PRESSURE = { ...BINARY, 'AIR PRESSURE': true };
const MAPPED_WIND = { ...BINARY, WIND: true, 'OPTION FOR WIND': 3 };
const ASCII = { WIND: true, 'OPTION FOR WIND': 2, 'ASCII ATMOSPHERIC DATA FILE': 'air.txt' };
const DATED = { 'ORIGINAL DATE OF TIME': [2020, 3, 1], 'ORIGINAL HOUR OF TIME': [0, 0, 0] };

// A cell is 1 / 20 of the length. Elements err by the square of that, and volumes by its first power.
test.each([
  ['elements', steps(60, 2000), 1 / 400],
  ['volumes', { ...VOLUMES, ...steps(6000, 6) }, 1 / 20],
])('the pressure of a binary file makes an inverted barometer, with %s', (_, keywords, share) => {
  const anomaly = (x) => 1500 * Math.cos((Math.PI * x) / LENGTH);
  const files = maps([0, 3000, 2e5], { 'SURFACE PRESSURE': (x, y, time) => 1e5 + (time > 0 ? anomaly(x) : 0) });
  const { depth } = advance(load(basin({ ...keywords, ...PRESSURE }, files)));
  const exact = (x) => DEPTH - anomaly(x) / (1000 * GRAVITY);
  expect(largest(errors(mesh, depth, exact))).toBeLessThan(share * (exact(LENGTH) - exact(0)));
});

test('maps are linear in time from the date of their file, on any workers', async () => {
  const [u, v] = [(x, y, time) => (x / 400) * (time / 60) ** 2, (x, y) => y / 100];
  const files = maps([0, 60, 90, 120, 180], { 'WIND VELOCITY V': v, WIND_VELOCITY_U: u }, [2020, 2, 29, 23, 59, 0]);
  const model = basin({ ...MAPPED_WIND, ...DATED, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,H,X,Y' }, files);
  const { first, last, bytes } = await run(model);
  expect(largest(errors(mesh, first['WIND ALONG X'], (x, y) => u(x, y, 60)))).toBe(0);
  expect(largest(errors(mesh, last['WIND ALONG X'], (x, y) => (u(x, y, 120) + 2 * u(x, y, 180)) / 3))).toBeLessThan(
    1e-12,
  );
  expect(largest(errors(mesh, last['WIND ALONG Y'], v))).toBeLessThan(1e-14);
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});

test.each([
  ['components in any order', '! Gale\nT TAIR WINDY WINDX\ns C m/s m/s\n0 9 0 2\n100 9 -6 4\n', [3, -3]],
  ['a direction that it comes from', 'T WINDS WINDD\ns m/s deg\n0 6 270\n100 6 0\n', [3, -3]],
  ['a date', '#REFDATE 2020-02-29 23:59:00\nT WINDX WINDY\n-\n0 0 0\n220 6 -6\n', [3, -3]],
])('an ASCII file gives the wind by %s', (_, text, exact) => {
  const { wind } = load(basin({ ...ASCII, ...DATED }, { 'air.txt': text }));
  expect(wind.series.map((series) => valueAt(series, 50))).toEqual(exact.map((value) => expect.closeTo(value, 12)));
});

describe.each(METHODS)('with %s, the drag of release 8', (_, keywords) => {
  const sea = gridMesh({ width: 4e5, height: 4e5, columns: 10, rows: 10 });
  test.each([
    [3, 0.565e-3],
    [10, 1.25e-3],
    [30, 2.513e-3],
  ])('at %f m/s is %f', (speed, drag) => {
    const wind = {
      WIND: true,
      'WIND VELOCITY ALONG X': speed,
      'COEFFICIENT OF WIND INFLUENCE VARYING WITH WIND SPEED': true,
    };
    const steering = { ...keywords, ...steps(1, 1), ...wind, 'WATER DENSITY': 1025, 'MASS-LUMPING ON H': 1 };
    const { u } = advance(load({ mesh: sea, bottom: () => -DEPTH, steering }));
    expect(u[60] / (((1.3 / 1025) * drag * speed ** 2) / DEPTH)).toBeCloseTo(1, 8);
  });
});

const text = (lines) => ({ 'air.txt': lines });
const STEADY = { 'SURFACE PRESSURE': () => 1e5 };
test.each([
  [/needs an ASCII ATMOSPHERIC DATA FILE/, { ...ASCII, 'ASCII ATMOSPHERIC DATA FILE': '' }],
  [/air.txt: the file holds no weather/, ASCII, text('# Calm\n')],
  [/air.txt: OPTION FOR WIND = 2 finds no wind/, ASCII, text('T TAIR\n-\n0 1\n100 1\n')],
  [/air.txt: only half of the wind/, ASCII, text('T WINDX\n-\n0 1\n100 1\n')],
  [/air.txt, line 1: weather at several stations/, ASCII, text(':X 0 10\n:Y 0 0\nT WINDS WINDS\n-\n0 1 1\n100 1 1\n')],
  [/air.txt: the weather is given from 0 s to 90 s/, ASCII, text('T WINDX WINDY\n-\n0 1 1\n90 1 1\n')],
  [/air.slf: OPTION FOR WIND = 3 needs the variables/, MAPPED_WIND, maps([0, 100], STEADY)],
  [/air.slf: the weather is given from 10 s/, PRESSURE, maps([10, 100], STEADY)],
  [/air.slf: frame 3 is at 50 s/, PRESSURE, maps([0, 100, 50], STEADY)],
  [/PATM is NaN at node 1 .* in frame 2/, PRESSURE, maps([0, 100], { PATM: (x, y, time) => (time ? NaN : 1) })],
])('weather is refused with %s', (message, steering, files) => {
  expect(() => load(basin(steering, files))).toThrow(message);
});

test.each([
  [/its rain does not fall/, ASCII, text('T WINDX WINDY RAINI\n-\n0 1 1 0\n100 1 1 2\n')],
  [/The wind is steady/, { ...ASCII, 'OPTION FOR WIND': 1 }, text('T WINDX WINDY\n-\n0 1 1\n100 1 1\n')],
  [/seems to be in hPa/, PRESSURE, maps([0, 100], { 'SURFACE PRESSURE': () => 1013 })],
  [/it has no SURFACE PRESSURE/, PRESSURE, maps([0, 100], { TAIR: () => 9 })],
  [
    /INFLUENCE is not used in release 8/,
    { ...ASCII, 'COEFFICIENT OF WIND INFLUENCE': 1e-6 },
    text('T WINDS\n-\n0 1\n100 1\n'),
  ],
])('weather draws the warning %s', (warning, steering, files) => {
  expect(load(basin(steering, files)).warnings.join('\n')).toMatch(warning);
});
