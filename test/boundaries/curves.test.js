import { describe, expect, test } from 'vitest';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { parseStageDischarge } from '../../src/formats/stage-discharge.js';
import { friction, implicitation, listed, run, steps } from '../support/run.js';
import { across, canal, LENGTH, load } from './canal.js';

const RATING = '# Outlet\nQ(1) Z(1)\nm3/s m\n0 0\n4 0.05\n12 0.25\n';

const river = (text, steering) =>
  canal(
    PRESCRIBED_DISCHARGE,
    PRESCRIBED_LEVEL,
    {
      'PRESCRIBED FLOWRATES': [0, 8],
      'STAGE-DISCHARGE CURVES': [1, 0],
      'STAGE-DISCHARGE CURVES FILE': 'curves.txt',
      'MASS-BALANCE': true,
      ...steering,
    },
    { files: { 'curves.txt': text } },
  );

describe('the flow settles on the curve', () => {
  // 8 m3/s is half way from the second point to the third. Finite volumes hold the level just outside the last cell.
  test.each([
    ['elements', { ...steps(500, 10), ...implicitation(1) }, 1e-4],
    ['volumes', { ...steps(6000, 0.3), EQUATIONS: 'SAINT-VENANT FV', 'FINITE VOLUME SCHEME': 5 }, 2e-3],
  ])('Z(Q), with finite %s', async (_, keywords, tolerance) => {
    const { last, listing } = await run(river(RATING, { ...friction(2, 40), ...keywords }));
    expect(listed(listing, 'FLUX BOUNDARY    1')).toBeCloseTo(-8, 1);
    for (const level of across(last.surface, LENGTH)) expect(Math.abs(level - 0.15)).toBeLessThan(tolerance);
    expect(listing).toMatch(/level +the curve Z\(Q\) of \S*curves.txt/);
  });

  test('Q(Z): a basin fills to the level at which its inflow stops', async () => {
    const keywords = { ...steps(400, 10), 'STAGE-DISCHARGE CURVES': [2], 'STAGE-DISCHARGE CURVES FILE': 'curves.txt' };
    const files = { 'curves.txt': 'Z(1) Q(1)\nm m3/s\n0 6\n0.6 -6\n' };
    // The basin fills in 50 s, but leaves node-to-node wiggles, which only this compatibility damps, and slowly.
    const damping = { ...implicitation(1), 'FREE SURFACE GRADIENT COMPATIBILITY': 0.5 };
    const { last } = await run(canal(PRESCRIBED_DISCHARGE, WALL, { ...keywords, ...damping }, { files }));
    for (const level of last.surface) expect(level).toBeCloseTo(0.3, 6);
  });
});

test('curves come in any order, with either column first, with or without units', () => {
  const curves = parseStageDischarge('z (2)\tq(2)\n1.5,10\n\nQ(1) Z(1)\nm3/s m\n3. 1.D-1 # low\n', 'curves.txt');
  expect(curves.map(({ number, points }) => [number, points])).toEqual([
    [2, [{ line: 2, level: 1.5, discharge: 10 }]],
    [1, [{ line: 6, level: 0.1, discharge: 3 }]],
  ]);
});

test.each([
  ['a title without #', `Outlet\n${RATING}`, {}, /curves.txt, line 1: "Outlet" does not name/],
  ['names of two boundaries', RATING.replace('Z(1)', 'Z(2)'), {}, /curves.txt, line 2: .* one liquid boundary/],
  ['a word for a number', RATING.replace('0.05', 'O.05'), {}, /curves.txt, line 5: the level should be a number/],
  ['a falling discharge', `${RATING}9 0.3\n`, {}, /curves.txt, line 7: the discharge goes back from 12 to 9/],
  ['no points', 'Q(1) Z(1)\nm3/s m\n', {}, /curves.txt, line 1: no point follows/],
  ['a curve given twice', RATING + RATING, {}, /curves.txt, line 8: .* already has a curve, on line 2/],
  ['a missing curve', RATING.replaceAll('(1)', '(2)'), {}, /no curve for liquid boundary 1/],
  ['an empty file', '', {}, /no curve for liquid boundary 1/],
  ['codes that do not suit it', RATING, { 'STAGE-DISCHARGE CURVES': [2, 0] }, /do not prescribe a discharge/],
  ['a boundary that is not there', RATING, { 'STAGE-DISCHARGE CURVES': [1, 0, 1] }, /boundary 3, and there are 2/],
  ['no file', RATING, { 'STAGE-DISCHARGE CURVES FILE': undefined }, /needs a STAGE-DISCHARGE CURVES FILE/],
])('%s is refused', (_, text, keywords, message) => {
  expect(() => load(river(text, keywords))).toThrow(message);
});
