import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest, orders, rootMeanSquare } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, listed, run, steps } from '../support/run.js';
import { beach, PRIMITIVE, surge } from './models.js';

const GRAVITY = 9.81;
const SEMI_IMPLICIT = { 'TYPE OF ADVECTION': [2, 5] };
/** So that an error in the velocity does not come back through the surface. */
const WEIGHTLESS = { 'GRAVITY ACCELERATION': 1e-30, 'C-U PRECONDITIONING': false };
const linearised = (depth) => ({ 'LINEARIZED PROPAGATION': true, 'MEAN DEPTH FOR LINEARIZATION': depth });
const iterationsOf = ({ listing }) => Number([...listing.matchAll(/(\d+) ITERATIONS,/g)].at(-1)[1]);

describe('a seiche', () => {
  const [LENGTH, DEPTH, COLUMNS, STEPS] = [1000, 10, 24, 40];
  const mesh = gridMesh({ width: LENGTH, height: 250, columns: COLUMNS, rows: 6, jitter: 0.15 });
  const wavenumber = Math.PI / LENGTH;
  const frequency = wavenumber * Math.sqrt(GRAVITY * DEPTH);
  const seiche = (depth, amplitude, keywords) =>
    run({
      mesh,
      bottom: () => -depth,
      initial: (x) => ({ depth: depth + amplitude * Math.cos(wavenumber * x) }),
      steering: {
        ...PRIMITIVE,
        ...implicitation(0.5),
        ...steps(STEPS, (2 * Math.PI) / frequency / STEPS),
        'GRAPHIC PRINTOUT PERIOD': 5,
        ...keywords,
      },
    });

  test.each([
    ['a consistent mass', DEPTH, 1e-4, {}],
    ['a lumped mass and limited fluxes', DEPTH, 1e-4, { ...LIMITED_FLUXES, 'MASS-LUMPING ON VELOCITY': 1 }],
    ['linearisation, however high it is', 3, 2, { ...linearised(DEPTH), ADVECTION: false }],
    ['linearisation and the wave equation', 3, 2, { ...ELEMENTS, ...linearised(DEPTH), ADVECTION: false }],
  ])('follows the exact solution with %s', async (_, depth, amplitude, keywords) => {
    const { frames } = await seiche(depth, amplitude, { 'TIDAL FLATS': amplitude < 1, ...keywords });
    const error = ({ time, surface }) =>
      rootMeanSquare(errors(mesh, surface, (x) => amplitude * Math.cos(wavenumber * x) * Math.cos(frequency * time)));
    // The phase lags by (w dt)^2 / 12 of itself from the trapezoidal rule, and by up to (k dx)^2 / 6 from the mesh.
    const lag = 2 * Math.PI * (((2 * Math.PI) / STEPS) ** 2 / 12 + (Math.PI / COLUMNS) ** 2 / 6);
    expect(largest(frames.map(error)) / amplitude).toBeLessThan(lag);
  });

  test('is the same, sooner, for better guesses and with C-U preconditioning', async () => {
    const guess = (order) => ({ 'INITIAL GUESS FOR H': order, 'INITIAL GUESS FOR U': order });
    const slow = { ...steps(6, 2), 'SOLVER OPTION': 2, 'SOLVER ACCURACY': 1e-7 };
    const runs = [];
    for (const keywords of [{ ...guess(0), 'C-U PRECONDITIONING': false }, guess(0), guess(1), guess(2)]) {
      runs.push(await seiche(400, 1, { ...slow, ...keywords }));
    }
    // Six solves, each a hundred times less accurate than its residual at the worst.
    for (const { last } of runs) expect(largest(last.u.map((u, node) => u - runs[0].last.u[node]))).toBeLessThan(6e-5);
    const counts = runs.map(iterationsOf);
    for (let k = 1; k < counts.length; k++) expect(counts[k]).toBeLessThan(counts[k - 1]);
  });
});

test('a lake at rest over a partly dry bed stays so', async () => {
  const { last } = await run({
    ...beach,
    steering: { ...PRIMITIVE, ...steps(10, 5), 'INITIAL CONDITIONS': 'CONSTANT ELEVATION', 'INITIAL ELEVATION': 0.3 },
  });
  // The surface is level to 4e-16 m.
  expect(largest([...last.u, ...last.v])).toBeLessThan(1e-12);
});

test.each([
  // The first loses what the solver leaves of the continuity equation.
  ['smoothed', { 'SUPG OPTION': [2, 2], 'MASS-LUMPING ON H': 0.5, ...SEMI_IMPLICIT }, 1e-11, false],
  ['prevented', { ...LIMITED_FLUXES, 'SOLVER ACCURACY': 1e-3 }, 1e-13, true],
])('a surge keeps its volume with negative depths %s', async (_, keywords, tolerance, staysPositive) => {
  const { first, last } = await run(surge({ ...PRIMITIVE, ...keywords }));
  expect(last.depth.filter((depth, node) => depth > 0.05 && first.depth[node] === 0).length).toBeGreaterThan(10);
  expect(Math.abs(integral(beach.mesh, last.depth) / integral(beach.mesh, first.depth) - 1)).toBeLessThan(tolerance);
  expect(Math.min(...last.depth) >= 0).toBe(staysPositive);
});

describe('a river', () => {
  const [LENGTH, WIDTH, SLOPE, DEPTH, CHEZY] = [1000, 100, 1e-3, 2, 40];
  const speed = CHEZY * Math.sqrt(DEPTH * Math.sin(Math.atan(SLOPE)));
  const mesh = gridMesh({ width: LENGTH, height: WIDTH, columns: 16, rows: 2, jitter: 0.2 });
  const river = (keywords) => ({
    mesh,
    bottom: (x) => SLOPE * (LENGTH - x),
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === LENGTH ? PRESCRIBED_LEVEL : WALL),
    steering: {
      ...PRIMITIVE,
      ...friction(2, CHEZY),
      ...implicitation(1),
      'INITIAL CONDITIONS': 'CONSTANT DEPTH',
      'INITIAL DEPTH': 1.5,
      'PRESCRIBED ELEVATIONS': [DEPTH, 0],
      'PRESCRIBED FLOWRATES': [0, speed * DEPTH * WIDTH],
      'SUPG OPTION': [1, 1],
      'CONTINUITY CORRECTION': true,
      'MASS-BALANCE': true,
      ...keywords,
    },
  });

  test('settles at its normal depth, and accounts for all its water', async () => {
    const { last, listing } = await run(river({ ...steps(300, 15), ...SEMI_IMPLICIT }));
    // Uniform flow solves the discrete equations exactly. A friction law wrong in its fifth digit would show.
    expect(largest([...last.depth.map((h) => h - DEPTH), ...last.u.map((u) => u - speed), ...last.v])).toBeLessThan(
      1e-6,
    );
    expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-9);
  });

  test('gives the same bytes on three workers, with sub-iterations and a variable step', async () => {
    const model = river({
      ...steps(8, 10),
      'SOLVER ACCURACY': 1e-4,
      'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES': 2,
      'VARIABLE TIME-STEP': true,
      'DESIRED COURANT NUMBER': 0.5,
      'INITIAL GUESS FOR U': 2,
    });
    const [alone, shared] = [await run(model), await run(model, { workers: 3 })];
    expect(alone.summary.steps).toBeGreaterThan(8);
    expect(shared.bytes.equals(alone.bytes)).toBe(true);
  });

  test('carries the mean depth through its boundaries when it is linearised', async () => {
    const { listing } = await run({
      ...river({}),
      codes: (x) => (x === 0 ? [4, 6, 6, 0, 0.5, 0] : WALL),
      steering: { ...river({}).steering, ...steps(2, 10), ...linearised(7), 'PRESCRIBED FLOWRATES': undefined },
    });
    expect(listed(listing, 'FLUX BOUNDARY')).toBeCloseTo(0.5 * 7 * WIDTH, 4);
  });
});

test('implicit viscosity damps a shear flow at its exact rate, with steps too long for an explicit one', async () => {
  const [WIDTH, ROWS, VISCOSITY, STEPS] = [100, 20, 2, 20];
  const mesh = gridMesh({ width: 400, height: WIDTH, columns: 8, rows: ROWS });
  const wavenumber = Math.PI / WIDTH;
  const rate = VISCOSITY * wavenumber ** 2;
  const { last } = await run({
    mesh,
    bottom: () => -1,
    initial: (x, y) => ({ depth: 1, u: 1e-6 * Math.cos(wavenumber * y) }),
    steering: {
      ...PRIMITIVE,
      ...WEIGHTLESS,
      ...steps(STEPS, 1 / rate / STEPS),
      ADVECTION: false,
      'DIFFUSION OF VELOCITY': true,
      'VELOCITY DIFFUSIVITY': VISCOSITY,
      'IMPLICITATION FOR DIFFUSION OF VELOCITY': 0.5,
    },
  });
  // The rate is out by (k dy)^2 / 12, and rate x time is 1. The nodes' areas alternate, which adds a zigzag of that size.
  const found = errors(mesh, last.u, (x, y) => 1e-6 * Math.cos(wavenumber * y) * Math.exp(-1));
  expect(largest(found) / 1e-6).toBeLessThan((Math.PI / ROWS) ** 2 / 6);
});

describe('semi-implicit advection', () => {
  const [SPEED, CELL, TIME_STEP, STEPS] = [2, 10, 2, 30];
  const mesh = gridMesh({ width: 700, height: 40, columns: 70, rows: 4 });
  const moment = (v, power) =>
    integral(
      mesh,
      v.map((value, i) => value * mesh.x[i] ** power),
    );
  const centre = ({ v }) => moment(v, 1) / moment(v, 0);
  const variance = (frame) => moment(frame.v, 2) / moment(frame.v, 0) - centre(frame) ** 2;

  // u = U and v = V(x - U t) solve the full equations. Option 1 takes one of a triangle's two heights.
  test.each([
    [0, 0, 0],
    [1, (SPEED * CELL * Math.SQRT1_2) / 3, (SPEED * CELL) / 3],
    [2, (SPEED ** 2 * TIME_STEP) / 2, (SPEED ** 2 * TIME_STEP) / 2],
  ])('with SUPG option %d carries a band of cross-flow, and diffuses it as it should', async (option, least, most) => {
    const { first, last } = await run({
      mesh,
      bottom: () => 0,
      codes: (x) => (x === 0 ? [5, 6, 6, 1, SPEED, 0] : [5, 4, 4, 1]),
      initial: (x) => ({ depth: 1, u: SPEED, v: 1e-4 * Math.exp(-(((x - 280) / 40) ** 2) / 2) }),
      steering: {
        ...PRIMITIVE,
        ...WEIGHTLESS,
        ...SEMI_IMPLICIT,
        ...implicitation(0.5),
        ...steps(STEPS, TIME_STEP),
        'SUPG OPTION': [option, 0],
      },
    });
    // What is left is the cross-flow's advection of itself, 1e-4 / SPEED of the band's own scales.
    expect(Math.abs(centre(last) - centre(first) - SPEED * last.time)).toBeLessThan(5e-5 * 280);
    const spreading = variance(last) - variance(first);
    expect(spreading).toBeGreaterThan(2 * least * last.time - 5e-5 * 280 ** 2);
    expect(spreading).toBeLessThan(2 * most * last.time + 5e-5 * 280 ** 2);
  });
});

describe('a flow that stretches, u = x / (1 + t)', () => {
  const mesh = gridMesh({ width: 1, height: 0.5, columns: 6, rows: 3, jitter: 0.2 });
  const stretch = (count, keywords) =>
    run({
      mesh,
      bottom: () => 0,
      initial: (x) => ({ depth: 1, u: x }),
      steering: { ...PRIMITIVE, ...implicitation(0.5), ...steps(count, 1 / count), 'TIDAL FLATS': false, ...keywords },
    });
  const error = ({ last }) => largest(errors(mesh, last.u, (x) => x / 2));

  const keywords = { ...WEIGHTLESS, ...SEMI_IMPLICIT };

  test('converges at first order in time when the old velocity advects', async () => {
    // Linear triangles hold the flow exactly. The next term in dt blurs the order by a tenth or so.
    const [found] = orders([error(await stretch(16, keywords)), error(await stretch(32, keywords))]);
    expect(Math.abs(found - 1)).toBeLessThan(0.15);
  });

  test('is exact with a second sub-iteration', async () => {
    // For u = a x the first gives the mean a / (1 + a dt / 2), with which the second gives a / (1 + a dt).
    expect(error(await stretch(4, { ...keywords, 'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES': 2 }))).toBeLessThan(
      1e-11,
    );
  });

  test('is only advected with PROPAGATION = NO', async () => {
    const result = await stretch(32, { PROPAGATION: false, ...friction(3, 1) });
    expect(largest(result.last.depth.map((h) => h - 1))).toBe(0);
    // Euler's step, u' = u (1 - dt du/dx), is out by dt ln(2) / 4 at the end.
    expect(error(result)).toBeLessThan(1 / 32 / 4);
    expect(result.listing).toContain('With PROPAGATION = NO the velocity is only advected.');
  });
});
