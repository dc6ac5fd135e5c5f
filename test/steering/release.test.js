import { expect, test } from 'vitest';
import { parseSteering } from '../../src/steering/steering.js';
import { ELEMENTS } from './helpers.js';

const read = (line, release) =>
  parseSteering('case.cas', [...ELEMENTS.slice(0, 4), 'SOLVER = 7', line].join('\n'), { release });

test.each([
  ['TIME STEP = 2', '7.0', /uses nothing later/],
  ['MAXIMUM NUMBER OF BOUNDARIES = 40', '8.4', /MAXIMUM NUMBER OF BOUNDARIES \(line 6\)/],
  ['TURBULENCE REGIME FOR SOLID BOUNDARIES = 2', '8.4', /TURBULENCE REGIME/],
  ['TURBULENCE MODEL = 5', '8.4', /the value 5 of TURBULENCE MODEL/],
  ['PRESSURE UNIT = 1', '9.0', /PRESSURE UNIT/],
])('%s chooses release %s, and the listing says why', (line, release, why) => {
  const { settings, releaseNote } = read(line);
  expect(settings.release).toBe(release);
  expect(releaseNote).toMatch(why);
});

test('release 8 has other defaults, and those that act are listed', () => {
  const { settings, notes } = read('', '8.4');
  expect([read('').settings, settings].map((s) => s['TREATMENT OF THE LINEAR SYSTEM'])).toEqual([1, 2]);
  expect(notes.join()).toContain('TREATMENT OF THE LINEAR SYSTEM = 2, not 1');
  expect(notes.join()).not.toContain('WIND');
});

test('a renamed keyword has both names', () => {
  expect(read('LISTING FOR PRINTOUT PERIOD = 7', '7.0').settings['LISTING PRINTOUT PERIOD']).toBe(7);
});

test("7.0's conventions take a restart file, but no feature that rests on release 8's", () => {
  expect(read("RESTART MODE = YES RESTART FILE = 'r'", '7.0').settings.release).toBe('7.0');
  expect(() => read('TURBULENCE MODEL = 5', '7.0')).toThrow(/line 6: .*came after release 7.0.\n.*--release=8.4/);
});

test('a previous computation that is only named is read by release 9, and draws a warning before it', () => {
  const named = "PREVIOUS COMPUTATION FILE = 'old.slf'";
  expect(read(named, '9.0').settings['COMPUTATION CONTINUED']).toBe(true);
  expect(read(named, '8.4').warnings).toEqual([expect.stringMatching(/is not read.*--release=9.0/)]);
});
