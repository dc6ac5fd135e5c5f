import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCase } from '../../src/model/load-case.js';
import { boundaryTable } from '../../src/output/boundary-table.js';
import { Listing } from '../../src/output/listing.js';
import { profileTable } from '../../src/output/profile-table.js';
import { ProgressBar } from '../../src/output/progress-bar.js';
import { clock, duration, real } from '../../src/output/text.js';
import { readSteering } from '../../src/steering/steering.js';
import { writeCanal } from '../cli/command.js';

const canal = (steering) => loadCase(readSteering(join(writeCanal(steering), 'case.cas')));

function listingOf(model) {
  let text = '';
  const listing = new Listing(model, (more) => (text += more));
  listing.step({
    step: 200,
    time: 6000,
    timeStep: 30,
    solver: { method: 'conjugate gradient', iterations: 95, residual: 9e-7, relative: true },
    balance: {
      initialVolume: 2000,
      volume: 1000,
      fluxes: [-7, 5],
      entered: -1020,
      added: 30,
      addedInStep: 2,
      lostInStep: 0.5,
    },
  });
  listing.end({ steps: 200, time: 6000, tileCount: 4, subdomainNodes: [451] }, undefined, 1);
  return text.replace(/ +/g, ' ');
}

test.each([
  [0, '    0.000000    '],
  [500, '    500.0000    '],
  [-356726.71, '   -356726.7    '],
  [1234567.4, '    1234567.    '],
  [9999999.6, '   0.1000000E+08'],
  [0.099999999, '   0.1000000    '],
  [-1.525879e-5, '  -0.1525879E-04'],
])('%d is written in the style of Fortran', (value, text) => {
  expect(real(value)).toBe(text);
});

test('any number keeps seven digits in 16 columns', () => {
  const property = fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
    expect(real(value)).toHaveLength(16);
    expect(Math.abs(Number(real(value)) - value)).toBeLessThanOrEqual(5.1e-7 * Math.abs(value) + Number.MIN_VALUE);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('times are split into units, and rounding carries', () => {
  const squeezed = (time) => clock(time).replace(/ +/g, ' ').trim();
  expect([0, 119.99999, 144_000.5].map(squeezed)).toEqual([
    '0.0000 S',
    '2 MN 0.0000 S ( 120.0000 S)',
    '1 D 16 H 0 MN 0.5000 S ( 144000.5000 S)',
  ]);
  expect([4.2, 59.7, 3725, 90_000].map(duration)).toEqual(['4 s', '1 min 0 s', '1 h 2 min', '1 d 1 h']);
});

test('the balances give each flux, and the errors as shares of the volume', () => {
  const text = listingOf(canal());
  expect(text).toContain('CONJUGATE GRADIENT : 95 ITERATIONS, RELATIVE PRECISION: 0.9000000E-06');
  expect(text).toContain('FLUX BOUNDARY 1: -7.000000 M3/S');
  expect(text).toContain('RELATIVE ERROR IN VOLUME AT T = 6000.000 S : 0.5000000E-03');
  expect(text).toContain('ADDITIONAL VOLUME DUE TO SOURCE TERMS: 2.000000 M3');
  expect(text).toContain('VOLUME ADDED BY SOURCE TERM : 30.00000 M3');
  expect(text).toContain('TOTAL VOLUME LOST : 10.00000 M3');
  expect(text).toContain('RELATIVE ERROR CUMULATED ON VOLUME: 0.5000000E-02');
});

test('INFORMATION ABOUT SOLVER = NO leaves the solver out', () => {
  expect(listingOf(canal({ 'INFORMATION ABOUT SOLVER': false }))).not.toContain('ITERATIONS');
});

test('the table of boundaries gives their ends and the source of each value', () => {
  const rows = (model) => boundaryTable(model).map((line) => line.trim().split(/ {2,}/).join('|'));
  expect(rows(canal()).slice(2)).toEqual([
    '1|11|from point 41, node 41 (400, 0)|level|PRESCRIBED ELEVATIONS: 0 m',
    'to|point 51, node 451 (400, 50)',
    '2|11|from point 91, node 411 (0, 50)|discharge|PRESCRIBED FLOWRATES: 20 m3/s, velocity profile 1',
    'to|point 1, node 1 (0, 0)',
  ]);
  expect(rows(canal({ 'PRESCRIBED ELEVATIONS': undefined }))[2]).toMatch(/depth\|geo\.cli$/);
});

test('the profile gives the spread of each phase, and the imbalance without the waiting', () => {
  const workers = [
    { solver: 3, waiting: 1 },
    { solver: 0.5, friction: 0.5, waiting: 3 },
  ];
  const lines = profileTable({ main: { output: 0.25 }, workers }).map((line) => line.replace(/ +/g, ' '));
  expect(lines).toEqual(expect.arrayContaining(['output 0.250', 'waiting 2.000 1.000 3.000 50.0 %']));
  expect(lines).toContainEqual(expect.stringMatching(/^friction 0.250 0.000 0.500 /));
  expect(lines.at(-1)).toContain('50.0 % more');
});

test('the progress bar gives the time left, fits the terminal, and makes way for other text', () => {
  const writes = [];
  const bar = new ProgressBar({ columns: 60, write: (text) => writes.push(text) });
  bar.update({ step: 0, time: 0, fraction: 0 }, 100);
  expect(writes.pop()).not.toContain('left');
  bar.update({ step: 25_000, time: 750_000, fraction: 0.25 }, 130);
  const line = writes.pop().slice('\r\x1b[K'.length);
  expect(line).toMatch(/^\[#{6}\.{18}\] 25 % {2}1 min 30 s left/);
  expect(line).toHaveLength(59);
  bar.around(() => writes.push('text\n'));
  bar.remove();
  expect(writes).toEqual(['\r\x1b[K', 'text\n', line, '\r\x1b[K']);
});

test('LISTING PRINTOUT = NO leaves out the steps, and keeps the end', () => {
  expect(listingOf(canal())).toContain('ITERATION 200');
  const quiet = listingOf(canal({ 'LISTING PRINTOUT': false }));
  expect(quiet).not.toContain('ITERATION');
  expect(quiet).toContain('CORRECT END OF RUN');
});
