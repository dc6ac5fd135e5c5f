import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest, orders, rootMeanSquare, sample } from '../support/measures.js';
import { friction, implicitation, LIMITED_FLUXES, listed, run, steps } from '../support/run.js';
import { boussinesq, BUBBLE_WAVE, LINEAR, QUADRATIC, QUASI_BUBBLE } from './models.js';

const GRAVITY = 9.81;
const FORMULATIONS = Object.entries({ QUASI_BUBBLE, BUBBLE_WAVE, QUADRATIC, BOUSSINESQ: boussinesq(QUASI_BUBBLE) });
const square = gridMesh({ width: 100, height: 100, columns: 8, rows: 8, jitter: 0.2 });

describe.each(FORMULATIONS)('%s', (_, keywords) => {
  test('leaves a lake at rest round an island', async () => {
    const bottom = (x, y) => -2 + 3 * Math.exp(-((x - 50) ** 2 + (y - 50) ** 2) / 500);
    const { first, last } = await run({ mesh: square, bottom, steering: { ...keywords, ...steps(5, 1) } });
    expect(Math.min(...first.depth)).toBe(0);
    // Round-off in the level, over 5 s.
    expect(Math.max(largest(last.u), largest(last.v))).toBeLessThan(1e-12);
    expect(largest(last.depth.map((depth, node) => depth - first.depth[node]))).toBeLessThan(1e-12);
  });

  test('balances the volume of a river', async () => {
    const { first, last, listing } = await run({
      mesh: square,
      bottom: (x, y) => -3 + y / 100,
      codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 100 ? PRESCRIBED_LEVEL : WALL),
      steering: {
        ...keywords,
        ...steps(10, 2),
        ...friction(3, 40),
        'SUPG OPTION': [2, 2],
        'PRESCRIBED ELEVATIONS': [0, 0],
        'PRESCRIBED FLOWRATES': [0, 50],
        'CONTINUITY CORRECTION': true,
        'MASS-BALANCE': true,
      },
    });
    const gain = integral(square, last.depth) - integral(square, first.depth);
    expect(gain).toBeGreaterThan(100);
    // The listing has seven digits, and the solver eleven.
    expect(listed(listing, 'VOLUME THAT ENTERED') / gain).toBeCloseTo(1, 5);
    expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-10);
  });
});

describe('a standing wave with k H = 1', () => {
  // It varies along both axes, so that the terms that couple u and v count.
  const [depth, wavenumber, timeStep, stepCount] = [2, 0.5, 0.1, 6];
  const side = (Math.SQRT2 * Math.PI) / wavenumber;
  const mesh = gridMesh({ width: side, height: side, columns: 12, rows: 12 });
  const mode = (x, y) => Math.cos((Math.PI * x) / side) * Math.cos((Math.PI * y) / side);
  // A wall does not hold the normal velocity strictly, as the exact solution does.
  const held = (position) => (position < 1e-9 || position > side - 1e-9 ? 0 : 2);

  /** From the mode's amplitude after a fifth of a period. The trapezoidal rule turns by 2 atan(w dt / 2) a step. */
  async function frequency(keywords) {
    const { first, last } = await run({
      mesh,
      bottom: () => -depth,
      codes: (x, y) => [2, held(x), held(y)],
      initial: (x, y) => ({ depth: depth + 1e-4 * mode(x, y) }),
      steering: { ...keywords, ...steps(stepCount, timeStep), ...implicitation(0.5), ADVECTION: false },
    });
    const shape = sample(mesh, mode);
    const size = ({ surface }) =>
      integral(
        mesh,
        surface.map((level, node) => level * shape[node]),
      );
    return (2 / timeStep) * Math.tan(Math.acos(size(last) / size(first)) / (2 * stepCount));
  }

  // The mesh's own error is of the size of (k dx)^2 / 24 = 0.6 %. Dispersion takes off 13 %.
  const TOLERANCE = 0.006;
  const shallow = wavenumber * Math.sqrt(GRAVITY * depth);

  test('has w = k sqrt(g H) by the Saint-Venant equations', async () => {
    expect(Math.abs((await frequency(QUASI_BUBBLE)) / shallow - 1)).toBeLessThan(TOLERANCE);
  });

  test.each(Object.entries({ LINEAR, QUASI_BUBBLE, QUADRATIC }))(
    'has w^2 = g H k^2 / (1 + (k H)^2 / 3) by the Boussinesq equations, on %s',
    async (_, keywords) => {
      const exact = shallow / Math.sqrt(1 + (wavenumber * depth) ** 2 / 3);
      expect(Math.abs((await frequency(boussinesq(keywords))) / exact - 1)).toBeLessThan(TOLERANCE);
    },
  );
});

test('characteristics are of second order on quadratic triangles, and of first on linear ones', async () => {
  // A faint cross-current, which a uniform current carries along. Without gravity the depth does not answer it.
  const profile = (x) => 1e-6 * Math.exp(-(((x - 40) / 14) ** 2));
  async function error(keywords, columns) {
    const mesh = gridMesh({ width: 120, height: 480 / columns, columns, rows: 4, jitter: 0.2 });
    const { last } = await run({
      mesh,
      bottom: () => -1,
      codes: () => [5, 4, 4, 1],
      initial: (x) => ({ depth: 1, u: 1, v: profile(x) }),
      steering: { ...keywords, ...steps(columns / 2, 78 / columns), 'GRAVITY ACCELERATION': 1e-9 },
    });
    return rootMeanSquare(errors(mesh, last.v, (x) => profile(x - last.time)));
  }
  // Each step interpolates with an error of dx^(degree + 1), and there are 1 / dx steps.
  const [linear] = orders([await error(LINEAR, 20), await error(LINEAR, 40)]);
  const [quadratic] = orders([await error(QUADRATIC, 20), await error(QUADRATIC, 40)]);
  expect(linear).toBeLessThan(1.1);
  expect(quadratic).toBeGreaterThan(1.9);
});

test.each([6, 7])('scheme %i on a quasi-bubble carries a cross-current at the speed of the flow', async (scheme) => {
  const profile = (x) => 1e-6 * Math.exp(-(((x - 40) / 10) ** 2));
  const mesh = gridMesh({ width: 120, height: 12, columns: 40, rows: 4, jitter: 0.2 });
  const { first, last } = await run({
    mesh,
    bottom: () => -1,
    codes: (x) => (x === 0 ? [5, 6, 6, 1, 1, 0] : [5, 4, 4, 1]),
    initial: (x) => ({ depth: 1, u: 1, v: profile(x) }),
    steering: {
      ...QUASI_BUBBLE,
      ...steps(10, 2),
      'TYPE OF ADVECTION': [scheme, 5],
      'GRAVITY ACCELERATION': 1e-9,
      'MASS-LUMPING ON VELOCITY': 1,
    },
  });
  const centre = ({ v }) =>
    integral(
      mesh,
      v.map((value, node) => value * mesh.x[node]),
    ) / integral(mesh, v);
  // Upwinding spreads the profile, but moves its centre rightly to well within the spacing of 3 m.
  expect(Math.abs(centre(last) - centre(first) - last.time)).toBeLessThan(0.5);
});

test('limiting the fluxes of the quasi-bubble wave equation changes nothing where all is wet', async () => {
  const initial = (x, y) => ({ depth: 2 + Math.exp(-((x - 40) ** 2 + (y - 50) ** 2) / 200) });
  const drop = (keywords) =>
    run({ mesh: square, bottom: () => 0, initial, steering: { ...BUBBLE_WAVE, ...steps(30, 2), ...keywords } });
  const [free, limited] = [await drop({ 'MASS-LUMPING ON H': 1 }), await drop(LIMITED_FLUXES)];
  // The solver's accuracy, over 30 steps.
  expect(largest(limited.last.depth.map((depth, node) => depth - free.last.depth[node]))).toBeLessThan(1e-10);
});
