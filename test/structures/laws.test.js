import { describe, expect, test } from 'vitest';
import { encloses, lengthOf, middlePart, outlineRound } from '../../src/model/structures/breach-outline.js';
import { weirLaw } from '../../src/physics/sources/boundary-weirs.js';
import { culvertLaw, tubeLaw } from '../../src/physics/sources/conduits.js';
import { slopingCrestLaw } from '../../src/physics/sources/crest-weirs.js';
import { GRAVITY } from './pools.js';

test('the free and drowned laws of a weir meet where the tail water covers two thirds of the head', () => {
  const [free, drowned] = [-1e-9, 1e-9].map((shift) => weirLaw(1.6, 1.4 + shift, 1, 0.45, GRAVITY));
  expect(free).toBeCloseTo(0.45 * Math.sqrt(2 * GRAVITY * 0.6 ** 3), 12);
  // 2.598 stands for 2.598076.
  expect(drowned / free).toBeCloseTo(1, 4);
  expect(weirLaw(1.6, 1.6, 1, 0.45, GRAVITY)).toBe(0);
  expect(weirLaw(0.9, 0.8, 1, 0.45, GRAVITY)).toBe(0);
});

test.each([
  ['free', 2, 0.5],
  ['partly dry', 1.2, 0.5],
  ['partly drowned', 2, 1.75],
  ['drowned, free and dry', 1.3, 1.25],
  ['drowned', 2, 1.95],
  ['dry', 0.9, 0.89],
])('a sloping crest that is %s passes the integral of the law of a level one', (_, high, low) => {
  const count = 1e5;
  let mean = 0;
  for (let k = 0; k < count; k++) {
    const crest = 1 + (0.5 * (k + 0.5)) / count;
    const isDrowned = low - crest > (2 / 3) * (high - crest) && high > crest;
    mean += (isDrowned ? (low - crest) * Math.sqrt(high - low) : 0.4 * Math.max(0, high - crest) ** 1.5) / count;
  }
  // The two laws differ by 4 % where they meet, which costs the midpoint rule 0.04 / count.
  expect(slopingCrestLaw(high, low, 1, 1.5, GRAVITY)).toBeCloseTo(Math.sqrt(2 * GRAVITY) * mean, 5);
});

describe('a conduit', () => {
  const mouths = [
    { inletLoss: 0.5, outletLoss: 1, invert: 0.2 },
    { inletLoss: 0.7, outletLoss: 1.3, invert: 0 },
  ];
  const headOf = ({ discharge, section }) => (discharge / section) ** 2 / (2 * GRAVITY);
  const tube = { mouths, linearLoss: 0.2, width: 2, height: 1, admits: [true, true] };

  test('loses the fall at the inlet, along its length and at the outlet, whichever way it runs', () => {
    const culvert = { mouths, linearLoss: 0.2, section: 3 };
    expect(headOf(culvertLaw(culvert, 0, 2, 1.5, GRAVITY)) * (0.5 + 0.2 + 1.3)).toBeCloseTo(0.5, 12);
    expect(headOf(culvertLaw(culvert, 1, 2, 1.5, GRAVITY)) * (0.7 + 0.2 + 1)).toBeCloseTo(0.5, 12);
  });

  test.each([
    ['a drowned inlet', 2, 1.5, 2, 0.5 / 0.7],
    ['a drowned outlet', 1.1, 1.05, 2, 0.05 / 2],
    ['high tail water', 0.9, 0.8, 1.6, 0.1 / 2],
    ['a free fall', 0.8, 0.1, 1.2, 0.385 ** 2 * 0.6],
  ])('that is a tube with %s has its section and its head', (_, high, low, section, head) => {
    const rating = tubeLaw(tube, 0, high, low, GRAVITY);
    expect(rating.section).toBeCloseTo(section, 12);
    expect(headOf(rating)).toBeCloseTo(head, 12);
  });
});

describe('the outline of a breach', () => {
  // prettier-ignore
  const axis = [[0, 0], [10, 0], [20, 0], [20, 10]];

  test('follows the middle of a bent axis, and passes its ends when it is fully open', () => {
    expect(middlePart(axis, 20).flat()).toEqual([5, 0, 10, 0, 20, 0, 20, 5]);
    expect(middlePart(axis, 10).flat()).toEqual([10, 0, 20, 0]);
    expect(lengthOf(middlePart(axis, 30))).toBeCloseTo(32, 12);
  });

  test('holds its corners and the nodes on its north and east sides, as in TELEMAC', () => {
    const outline = outlineRound(axis.slice(0, 2), 4);
    // prettier-ignore
    const points = [[5, 0], [5, 2], [10, 0], [0, -2], [5, -2], [0, 0], [5, 2.001], [-1, 2]];
    expect(points.map(([x, y]) => encloses(outline, x, y))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});
