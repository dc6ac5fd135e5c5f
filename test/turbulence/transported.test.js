import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, largest } from '../support/measures.js';
import { run, steps } from '../support/run.js';
import { basin, everywhere, mesh, relativeError, SHEAR_RATIO, VISCOUS } from './basin.js';

const K_EPSILON = { 'TURBULENCE MODEL': 3, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,K,E,D' };
const [ENERGY, DISSIPATION] = ['TURBULENT ENERG.', 'DISSIPATION'];

// In a uniform flow epsilon is the work of the bed, and the viscosity is e* x Schmidt number x u* h.
const dissipationOf = (speed, depth) => (SHEAR_RATIO ** 2 * speed ** 3) / depth;
const viscosityOf = (speed, depth) => 0.15 * 0.5 * SHEAR_RATIO * speed * depth;
const energyOf = (speed, depth) => Math.sqrt((viscosityOf(speed, depth) * dissipationOf(speed, depth)) / 0.09);

const [SPEED, DEPTH, WIDTH] = [1.2, 2, 20];
const grid = gridMesh({ width: 200, height: WIDTH, columns: 20, rows: 20 });
const SLOPE = (SHEAR_RATIO * SPEED) ** 2 / (9.81 * DEPTH);
const channel = (keywords) => ({
  mesh: grid,
  bottom: (x) => SLOPE * (200 - x) - DEPTH,
  initial: () => ({ depth: DEPTH, u: SPEED }),
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 200 ? PRESCRIBED_LEVEL : WALL),
  steering: {
    ...VISCOUS,
    'PRESCRIBED ELEVATIONS': [0, 0],
    'PRESCRIBED FLOWRATES': [0, SPEED * DEPTH * WIDTH],
    ...keywords,
  },
});

describe('k-epsilon', () => {
  test.each([
    [1, {}],
    [2, { 'SOLVER FOR K-EPSILON MODEL': 7 }],
    [5, {}],
    [14, {}],
  ])('holds the equilibrium of a uniform channel with scheme %i', async (scheme, keywords) => {
    // Six times as long as k / epsilon.
    const advection = { 'SCHEME FOR ADVECTION OF K-EPSILON': scheme, ...steps(10, 4) };
    const { last, warnings } = await run(channel({ ...K_EPSILON, ...advection, ...keywords }));
    const error = (name, exact) => relativeError(grid, last[name], () => exact, everywhere);
    // The bed's slope adds 1e-7 to its area, and so to the friction.
    expect(error(ENERGY, energyOf(SPEED, DEPTH))).toBeLessThan(1e-5);
    expect(error(DISSIPATION, dissipationOf(SPEED, DEPTH))).toBeLessThan(1e-5);
    expect(error('VISCOSITY', 1e-6 + viscosityOf(SPEED, DEPTH))).toBeLessThan(1e-5);
    expect(warnings).toEqual([]);
  });

  test('adds the logarithmic layer on a rough wall, and reports its solver', async () => {
    const walls = { 'LAW OF FRICTION ON LATERAL BOUNDARIES': 2, 'ROUGHNESS COEFFICIENT OF BOUNDARIES': 25 };
    const hasty = { 'MAXIMUM NUMBER OF ITERATIONS FOR K AND EPSILON': 1 };
    const { last, listing, warnings } = await run(channel({ ...K_EPSILON, ...walls, ...hasty, ...steps(1, 1) }));
    const shear = (Math.sqrt(9.81) / 25) * SPEED;
    const onBank = (x, y) => y % WIDTH === 0 && x > 0 && x < 200;
    const error = (name, exact) => relativeError(grid, last[name], () => exact, onBank);
    expect(error(ENERGY, energyOf(SPEED, DEPTH) + shear ** 2 / 0.3)).toBeLessThan(1e-12);
    expect(error(DISSIPATION, dissipationOf(SPEED, DEPTH) + shear ** 3 / (0.4 * 0.33 * 1))).toBeLessThan(1e-12);
    expect(listing).toMatch(/K-EPSILON MODEL\n.* 1 ITERATIONS/);
    expect(warnings).toEqual([expect.stringContaining('above ACCURACY OF K')]);
  });

  test('gains from a shear', async () => {
    const [timeStep, shear] = [1e-6, 0.2];
    const speedAt = (y) => 1 + shear * y;
    const flow = (x, y) => ({ depth: 0.5, u: speedAt(y) });
    const tight = { 'ACCURACY OF K': 1e-15, 'ACCURACY OF EPSILON': 1e-15 };
    const { first, last } = await run(basin(flow, { ...K_EPSILON, ...tight, ...steps(1, timeStep) }));
    const error = (name, exact) => {
      const rates = last[name].map((value, node) => (value - first[name][node]) / timeStep);
      return relativeError(mesh, rates, (x, y) => exact(speedAt(y), 0.5) * shear ** 2);
    };
    // The bed's part is in balance. Diffusion adds 4 k / u^2 = 8 % to the gain of k, and 10 % to that of epsilon. The
    // nodes have 4 and 8 triangles in turn, which makes that part wrong by up to a half.
    const share = energyOf(1, 0.5);
    expect(error(ENERGY, (...at) => viscosityOf(...at) * (1 + 4 * share))).toBeLessThan(0.05);
    expect(error(DISSIPATION, (...at) => 0.09 * energyOf(...at) * (1.44 + (9 / 1.3) * share))).toBeLessThan(0.05);
  });

  test('continues from the values of a previous computation', async () => {
    const walls = { 'TURBULENCE MODEL FOR SOLID BOUNDARIES': 1 };
    const before = await run(channel({ ...K_EPSILON, ...walls, ...steps(5, 2) }));
    const model = channel({ ...K_EPSILON, ...steps(1, 2), 'PREVIOUS COMPUTATION FILE': 'before.slf' });
    const { first } = await run({ ...model, files: { 'before.slf': before.bytes } });
    expect(before.last[ENERGY]).not.toEqual(before.first[ENERGY]);
    expect([first[ENERGY], first[DISSIPATION]]).toEqual([before.last[ENERGY], before.last[DISSIPATION]]);
  });
});

test('the Spalart-Allmaras variable decays as the distance from the banks says', async () => {
  const timeStep = 1;
  const output = { 'VARIABLES FOR GRAPHIC PRINTOUTS': 'WDIST,VISCSA', 'ACCURACY OF SPALART-ALLMARAS': 1e-14 };
  const model = channel({ 'TURBULENCE MODEL': 6, ...output, ...steps(1, timeStep) });
  const { first, last } = await run(model);
  const start = (SHEAR_RATIO * SPEED * DEPTH) / 12.96;
  expect(relativeError(grid, first['SA VISCOSITY'], () => start, everywhere)).toBeLessThan(1e-12);
  // The potential is a parabola across the channel, which 1 m cells get right to a twentieth of their size.
  const midway = (x) => x === 100;
  expect(largest(errors(grid, last.WALLDIST, (x, y) => Math.min(y, WIDTH - y), midway))).toBeLessThan(0.05);

  // Without vorticity r is 10 and f_w at its limit. The distance gains the mean height of the boundary's triangles.
  const distance = WIDTH / 2 + (40 * 1 + 40 * 10) / 80;
  const destruction = (0.1355 / 0.41 ** 2 + 1.622 * 1.5) * 65 ** (1 / 6) * (start / distance) ** 2;
  const middle = grid.x.findIndex((x, node) => x === 100 && grid.y[node] === WIDTH / 2);
  // The destruction has a kink there, which the consistent mass deepens by its second difference over 2 sqrt(3).
  const deepened = 1 - ((distance / (distance - 1)) ** 2 - 1) / Math.sqrt(3);
  expect((start - last['SA VISCOSITY'][middle]) / timeStep / destruction / deepened).toBeCloseTo(1, 1.5);
});
