import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { liquidBoundariesText, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, listed, run, steps } from '../support/run.js';

const mesh = gridMesh({ width: 300, height: 200, columns: 30, rows: 20, jitter: 0.24 });
/** A beach in the east, with bumps that make islands and pools. */
const bottom = (x, y) => -2 + x / 100 + 0.8 * Math.sin(x / 17) * Math.cos(y / 23);

const TREATMENTS = [
  ['left as they are', { 'TREATMENT OF NEGATIVE DEPTHS': 0 }],
  ['smoothed', { 'TREATMENT OF NEGATIVE DEPTHS': 1 }],
  ['prevented', LIMITED_FLUXES],
];

/** Of a sum over 651 nodes, after 100 steps that each round every depth by 1e-16 of itself. */
const ROUND_OFF = 1e-13;

describe('a lake at rest over a bumpy, partly dry bed', () => {
  const LEVEL = 0.3;
  const restingDepth = (x, y) => Math.max(0, LEVEL - bottom(x, y));
  const lake = (keywords) => ({
    mesh,
    bottom,
    steering: {
      ...ELEMENTS,
      ...steps(100, 5),
      'INITIAL CONDITIONS': 'CONSTANT ELEVATION',
      'INITIAL ELEVATION': LEVEL,
      'FREE SURFACE GRADIENT COMPATIBILITY': 0.5,
      ...keywords,
    },
  });

  test.each(TREATMENTS)('stays at rest with negative depths %s', async (_, treatment) => {
    const { last } = await run(lake(treatment));
    expect(last.depth.filter((depth) => depth < 1e-9).length).toBeGreaterThan(100);
    // Depth + bottom is level to 4e-16 m. Over 10 m that slope would give g t x 4e-17 = 2e-13 m/s, were it never
    // evened out; the factor of 5 is for the shortest sides.
    expect(largest([...last.u, ...last.v])).toBeLessThan(1e-12);
    expect(largest(errors(mesh, last.depth, restingDepth))).toBeLessThan(1e-12);
  });

  test('is pushed by its dry banks without TIDAL FLATS', async () => {
    const { last } = await run(lake({ 'TIDAL FLATS': false, ...steps(1, 1) }));
    expect(largest(last.u)).toBeGreaterThan(0.1);
  });
});

describe('a wave that runs up a beach in a closed basin', () => {
  const surge = (keywords) => ({
    mesh,
    bottom,
    initial: (x, y) => ({ depth: Math.max(0, (x < 80 ? 1 : -0.5) - bottom(x, y)) }),
    steering: { ...ELEMENTS, ...steps(100, 1), ...friction(3, 40), 'GRAPHIC PRINTOUT PERIOD': 20, ...keywords },
  });

  test.each([
    // These two lose what the solver leaves of the continuity equation, which is why its accuracy is 1e-13.
    ['left as they are', { 'TREATMENT OF NEGATIVE DEPTHS': 0, 'SUPG OPTION': [1, 1] }, false],
    ['smoothed', { 'TREATMENT OF NEGATIVE DEPTHS': 1, 'SUPG OPTION': [2, 2], 'MASS-LUMPING ON H': 0.5 }, false],
    ['prevented, whatever the solver leaves', { ...LIMITED_FLUXES, 'SOLVER ACCURACY': 1e-2 }, true],
    ['prevented, with advection along edges', { ...LIMITED_FLUXES, 'TYPE OF ADVECTION': [14, 5] }, true],
  ])('keeps its volume with negative depths %s', async (_, treatment, staysPositive) => {
    const { frames, first, last } = await run(surge(treatment));
    expect(last.depth.filter((depth, node) => depth > 0.05 && first.depth[node] === 0).length).toBeGreaterThan(50);
    const volume = integral(mesh, first.depth);
    expect(largest(frames.map(({ depth }) => integral(mesh, depth) / volume - 1))).toBeLessThan(ROUND_OFF);
    expect(frames.every(({ depth }) => Math.min(...depth) >= 0)).toBe(staysPositive);
  });
});

describe('with open boundaries', () => {
  const TIMES = Array.from({ length: 21 }, (_, k) => 10 * k);
  const bay = (codes, columns, keywords) => ({
    mesh,
    bottom,
    codes,
    files: { 'bay.liq': liquidBoundariesText(TIMES, columns) },
    steering: {
      ...ELEMENTS,
      ...steps(100, 2),
      ...friction(3, 40),
      'LIQUID BOUNDARIES FILE': 'bay.liq',
      'MASS-BALANCE': true,
      ...keywords,
    },
  });

  test.each(TREATMENTS)('the volume grows by the integral of a discharge, negative depths %s', async (_, treatment) => {
    // The discharge is spread over the old depths, so only a fully implicit velocity brings in exactly that much.
    const codes = (x) => (x === 0 ? PRESCRIBED_DISCHARGE : WALL);
    const { first, last } = await run(bay(codes, { 'Q(1)': (t) => 20 + t / 2 }, { ...treatment, ...implicitation(1) }));
    const expected = integral(mesh, first.depth) + 20 * 200 + 200 ** 2 / 4;
    expect(Math.abs(integral(mesh, last.depth) / expected - 1)).toBeLessThan(ROUND_OFF);
  });

  test.each(TREATMENTS)('the listed fluxes account for the volume, negative depths %s', async (_, treatment) => {
    // The tide comes from the south, across the beach: part of its boundary falls dry.
    const codes = (x, y) => (y === 0 && x > 40 ? PRESCRIBED_LEVEL : x === 0 && y > 100 ? PRESCRIBED_DISCHARGE : WALL);
    const columns = { 'SL(1)': (t) => 0.4 * Math.sin(t / 40), 'Q(2)': () => 15 };
    const { first, last, listing } = await run(bay(codes, columns, { ...treatment, 'CONTINUITY CORRECTION': true }));
    const [before, after] = [first, last].map(({ depth }) => integral(mesh, depth));
    expect(Math.abs(after / before - 1)).toBeGreaterThan(0.05);
    expect(Math.abs(listed(listing, 'TOTAL VOLUME LOST') / before)).toBeLessThan(ROUND_OFF);
    // The listing has seven digits.
    expect(listed(listing, 'VOLUME THAT ENTERED') / (after - before)).toBeCloseTo(1, 6);
  });
});
