import { expect, test } from 'vitest';
import { parseSteering } from '../../src/steering/steering.js';

const START = [
  "GEOMETRY FILE = 'a'",
  "BOUNDARY CONDITIONS FILE = 'b'",
  "RESULTS FILE = 'c'",
  'LAW OF BOTTOM FRICTION = 0',
];
const WAVE = 'TREATMENT OF THE LINEAR SYSTEM = 2';
/** The first line given is line 6. */
const parse = (...lines) => parseSteering('case.cas', [...START, 'SUPG OPTION = 0;0', ...lines].join('\n'));
const notes = (...lines) => parse(...lines).notes.join('\n');

test.each([0, 1, 2, 3, 5, 6, 7, 10, 11, 14, 21, 22, 35, 42, 55])('PRECONDITIONING = %d is accepted', (value) => {
  expect(parse(`PRECONDITIONING = ${value}`).settings.PRECONDITIONING).toBe(value);
});

test.each([
  ['PRECONDITIONING = 13', /PRECONDITIONING = 13 is not supported/],
  ['PRECONDITIONING = 4', /PRECONDITIONING = 4 is not supported/],
  ['PRECONDITIONING = -2', /at least 0/],
  ['PRECONDITIONING = 154', /cannot be combined[^]*Use 14 or 22/],
  ['SOLVER OPTION = 0 SOLVER = 7', /at least 1/],
  ['SOLVER = 10', /not an option/],
])('%s is refused, with its line', (line, cause) => {
  expect(() => parse(line)).toThrow(cause);
  expect(() => parse(line)).toThrow(/case\.cas\D+6/);
});

test('the listing tells of choices that do not act as they read', () => {
  expect(notes('SOLVER = 9', 'PRECONDITIONING = 7')).toMatch('PRECONDITIONING has no effect with a direct solver');
  expect(notes(WAVE, 'PRECONDITIONING = 21')).toMatch('block-diagonal PRECONDITIONING is diagonal');
  expect(notes('SOLVER = 1')).toMatch('not symmetric');
  expect(notes(WAVE, 'SOLVER = 1', 'PRECONDITIONING = 0')).not.toMatch(/symmetric|block/);
});
