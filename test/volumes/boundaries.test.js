import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { liquidBoundariesText, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest } from '../support/measures.js';
import { friction, listed, run } from '../support/run.js';
import { ALL, GRAVITY as g, volumes } from './schemes.js';

const [LENGTH, WIDTH] = [100, 10];
const FREE = [4, 4, 4];
const mesh = gridMesh({ width: LENGTH, height: WIDTH, columns: 40, rows: 4, jitter: 0.15 });

/** The outlet, at x = LENGTH, is liquid boundary 1, and the inlet is boundary 2. */
const canal = (inlet, outlet, model) => ({
  mesh,
  bottom: () => 0,
  codes: (x) => (x === 0 ? inlet : x === LENGTH ? outlet : WALL),
  initial: () => ({ depth: 1 }),
  ...model,
});
const prescribed = (levels, discharges) => ({ 'PRESCRIBED ELEVATIONS': levels, 'PRESCRIBED FLOWRATES': discharges });

describe('the volume balance', () => {
  test.each([...ALL.map((scheme) => [scheme, 1]), ['HLLC', 0.6]])(
    'closes by the %s scheme with a Newmark coefficient of %d',
    async (scheme, share) => {
      const keywords = { 'MASS-BALANCE': true, 'NEWMARK TIME INTEGRATION COEFFICIENT': share };
      const steering = volumes(scheme, 10, { ...prescribed([0.95, 0], [0, 8]), ...keywords });
      const { first, last, listing } = await run(canal(PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, { steering }));
      const gained = integral(mesh, last.depth) - integral(mesh, first.depth);
      expect(gained).toBeGreaterThan(50);
      // The listing has seven digits.
      expect(listed(listing, 'VOLUME THAT ENTERED') / gained).toBeCloseTo(1, 6);
      expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-13);
      expect(Math.abs(listed(listing, 'RELATIVE ERROR IN VOLUME'))).toBeLessThan(1e-13);
    },
  );

  test('of the last step is known when that step is far longer than the one before', async () => {
    // A film outside a dry canal allows a first step of three minutes. Then it is gone, and nothing limits the step.
    const files = { 'sea.liq': liquidBoundariesText([0, 1, 1000], { 'SL(1)': (time) => (time === 0 ? 9e-7 : 0) }) };
    const steering = volumes('HLLC', 0, {
      'LIQUID BOUNDARIES FILE': 'sea.liq',
      'MASS-BALANCE': true,
      'TIME STEP': 1e4,
      DURATION: 1000,
    });
    const { listing, summary } = await run(canal(WALL, PRESCRIBED_LEVEL, { initial: undefined, files, steering }));
    expect(summary.steps).toBe(2);
    expect(listed(listing, 'TIME STEP')).toBeGreaterThan(800);
    expect(listed(listing, 'RELATIVE ERROR IN VOLUME')).toBe(0);
  });
});

test.each(['kinetic', 'HLLC', 'Roe'])('a canal reaches its normal depth by the %s scheme', async (scheme) => {
  const [slope, strickler] = [2e-4, 40];
  const discharge = WIDTH * strickler * Math.sqrt(slope);
  const keywords = { ...prescribed([1, 0], [0, discharge]), ...friction(3, strickler), 'MASS-BALANCE': true };
  const model = { bottom: (x) => slope * (LENGTH - x), steering: volumes(scheme, 1500, keywords) };
  const { last, listing, warnings } = await run(canal(PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, model));
  expect(warnings).toEqual([]);
  // A first-order scheme misplaces the surface by about its fall over a cell or two, of 2.5 m.
  const fall = 2 * 2.5 * slope;
  expect(largest(errors(mesh, last.depth, () => 1))).toBeLessThan(fall);
  expect(Math.abs(listed(listing, 'FLUX BOUNDARY    2') / discharge - 1)).toBeLessThan(fall);
  expect(Math.abs(listed(listing, 'FLUX BOUNDARY    1') / discharge + 1)).toBeLessThan(fall);
});

test('a torrent takes both its values from the inlet, and leaves freely', async () => {
  const steering = volumes('HLLC', 100, prescribed([0, 0.5], [0, 0.5 * 6 * WIDTH]));
  const initial = () => ({ depth: 0.4, u: 5 });
  const { last, warnings } = await run(canal([5, 5, 5], FREE, { initial, steering }));
  expect(warnings).toEqual([]);
  expect(largest(errors(mesh, last.depth, () => 0.5))).toBeLessThan(1e-9);
  expect(largest(errors(mesh, last.u, () => 6))).toBeLessThan(1e-9);
});

test('a level floods a dry canal in steps that suit the water outside', async () => {
  const steering = volumes('HLLC', 5, { 'PRESCRIBED ELEVATIONS': 1, 'TIME STEP': 5 });
  const { last } = await run(canal(PRESCRIBED_LEVEL, WALL, { initial: undefined, steering }));
  // Ritter's discharge, 8 / 27 sqrt(g h^3), is the least that can come in, and critical flow at that depth the most.
  const perMetre = integral(mesh, last.depth) / WIDTH / 5 / Math.sqrt(g);
  expect(perMetre).toBeGreaterThan(8 / 27);
  expect(perMetre).toBeLessThan(1);
  expect(largest(last.depth)).toBeLessThanOrEqual(1);
});

describe('the user is told', () => {
  const warningsOf = async (...model) => (await run(canal(...model))).warnings;

  test.each([
    [FREE, FREE, 1, {}, /boundary 2, .* entered where nothing is prescribed/],
    [PRESCRIBED_DISCHARGE, FREE, 5, prescribed([0, 0], [0, 50]), /boundary 2, .* entered faster than a wave/],
    [[5, 5, 5], PRESCRIBED_LEVEL, 1, prescribed([1, 1], [0, 10]), /boundary 2, .* discharge or velocity did not/],
    [[5, 5, 5], PRESCRIBED_LEVEL, 5, prescribed([1, 1], [0, 50]), /boundary 1, .* level had no effect/],
  ])('when the codes %s and %s do not suit a flow of %d m/s', async (inlet, outlet, u, keywords, warning) => {
    const model = { initial: () => ({ depth: 1, u }), steering: volumes('HLLC', 1, keywords) };
    expect(await warningsOf(inlet, outlet, model)).toEqual([expect.stringMatching(warning)]);
  });

  test('that no slip has no effect', async () => {
    expect(await warningsOf([2, 0, 0], WALL, { steering: volumes('HLLC', 1) })).toEqual([
      expect.stringMatching(/geo\.cli: the code 0 \(no slip\), first at boundary point 1 \(node 1\), has no effect/),
    ]);
  });

  test.each([[[5, 4, 0]], [[5, 2, 2]], [[4, 6, 4]], [[2, 4, 4]], [[2, 6, 6]]])(
    'that the codes %s are refused',
    async (codes) => {
      await expect(run(canal(codes, WALL, { steering: volumes('HLLC', 1) }))).rejects.toThrow(
        `geo.cli, line 1: node 1 has the codes ${codes.join(' ')}, which finite volumes cannot honour.`,
      );
    },
  );

  test('how much water replaces the negative depths of a previous computation', async () => {
    const initial = (x) => ({ depth: x > 51 ? -0.01 : 1, u: 1 });
    const { first, last, warnings } = await run(canal(WALL, WALL, { initial, steering: volumes('HLLC', 1) }));
    const missing = integral(
      mesh,
      mesh.x.map((x) => Math.max(0, -initial(x).depth)),
    );
    expect(warnings).toEqual([expect.stringMatching(`down to -0.01 m .* adds ${Number(missing.toPrecision(4))} m3`)]);
    expect(Math.min(...first.depth)).toBe(0);
    expect(integral(mesh, last.depth) / integral(mesh, first.depth)).toBeCloseTo(1, 12);
  });

  test('how much water a scheme creates on dry land', async () => {
    const model = { bottom: (x) => x / 50, initial: (x) => ({ depth: Math.max(0, 1 - x / 50) }) };
    const { first, last, warnings } = await run(canal(WALL, WALL, { ...model, steering: volumes('Tchamen', 2) }));
    const created = Number((integral(mesh, last.depth) - integral(mesh, first.depth)).toPrecision(4));
    expect(warnings).toEqual([expect.stringContaining(`created ${created} m3 of water. The Tchamen scheme`)]);
  });

  test('when a fixed step is too long, and where the run then fails', async () => {
    const fixed = (timeStep) => ({
      initial: (x) => ({ depth: 1 + x / LENGTH }),
      steering: volumes('HLLC', 100 * timeStep, { 'VARIABLE TIME-STEP': false, 'TIME STEP': timeStep }),
    });
    expect(await warningsOf(WALL, WALL, fixed(0.05))).toEqual([]);
    expect(await warningsOf(WALL, WALL, fixed(0.15))).toEqual([expect.stringMatching(/Courant number of 1\.\d+\./)]);
    await expect(run(canal(WALL, WALL, fixed(5)))).rejects.toThrow(/blew up at step \d+.* worst at node \d+/);
  });
});
