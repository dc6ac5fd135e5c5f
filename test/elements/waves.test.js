import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { liquidBoundariesText, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest, orders, rootMeanSquare, sample } from '../support/measures.js';
import { ELEMENTS, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const [LENGTH, DEPTH, GRAVITY] = [1000, 10, 9.81];
const CELERITY = Math.sqrt(GRAVITY * DEPTH);
/** So small that the linear solutions hold to 1e-5 of it. */
const AMPLITUDE = 1e-4;

const basin = (columns) => gridMesh({ width: LENGTH, height: LENGTH / 4, columns, rows: columns / 4, jitter: 0.15 });

describe('a seiche', () => {
  const wavenumber = Math.PI / LENGTH;
  const frequency = wavenumber * CELERITY;
  const period = (2 * Math.PI) / frequency;
  const shape = (x) => Math.cos(wavenumber * x);
  const seiche = (mesh, keywords) => ({
    mesh,
    bottom: () => -DEPTH,
    initial: (x) => ({ depth: DEPTH + AMPLITUDE * shape(x) }),
    steering: { ...ELEMENTS, ...implicitation(0.5), ...keywords },
  });
  /** As a share of the amplitude. */
  const surfaceError = (mesh, { time, surface }) =>
    rootMeanSquare(errors(mesh, surface, (x) => AMPLITUDE * shape(x) * Math.cos(frequency * time))) / AMPLITUDE;

  test.each([
    ['a consistent mass', {}],
    ['limited fluxes', LIMITED_FLUXES],
  ])('follows the exact solution for two periods with %s', async (_, keywords) => {
    const mesh = basin(40);
    const { frames } = await run(
      seiche(mesh, { ...steps(200, period / 100), 'GRAPHIC PRINTOUT PERIOD': 5, ...keywords }),
    );
    // The phase lags by (w dt)^2 / 12 of itself from the trapezoidal rule, and by up to (k dx)^2 / 6 from the mesh.
    const lag = 4 * Math.PI * (((2 * Math.PI) / 100) ** 2 / 12 + (Math.PI / 40) ** 2 / 6);
    const speed = (AMPLITUDE * CELERITY) / DEPTH;
    const velocityError = ({ time, u }) =>
      rootMeanSquare(errors(mesh, u, (x) => speed * Math.sin(wavenumber * x) * Math.sin(frequency * time))) / speed;
    expect(largest(frames.map((frame) => surfaceError(mesh, frame)))).toBeLessThan(lag);
    expect(largest(frames.map(velocityError))).toBeLessThan(lag);
  });

  test('converges at second order in space and time with an implicitation of a half', async () => {
    const found = [];
    for (const columns of [12, 24, 48]) {
      const mesh = basin(columns);
      // After a period and a quarter the surface is flat, where an error of phase shows most.
      const { last } = await run(seiche(mesh, steps(2.5 * columns, period / (2 * columns))));
      found.push(surfaceError(mesh, last));
    }
    // The meshes are irregular and not nested, which blurs the order by a tenth or two.
    for (const order of orders(found)) expect(Math.abs(order - 2)).toBeLessThan(0.25);
  });

  test.each([0.55, 1])('is damped as the theta scheme predicts with an implicitation of %d', async (theta) => {
    const mesh = basin(40);
    const { first, last } = await run(seiche(mesh, { ...steps(80, period / 40), ...implicitation(theta) }));
    const energy = ({ surface, u, v }) =>
      integral(
        mesh,
        surface.map((level, i) => GRAVITY * level ** 2 + DEPTH * (u[i] ** 2 + v[i] ** 2)),
      );
    const angle = (2 * Math.PI) / 40;
    const factor = (1 + ((1 - theta) * angle) ** 2) / (1 + (theta * angle) ** 2);
    // The rate goes with the square of the frequency, which the mesh lowers by up to (k dx)^2 / 3.
    expect(Math.abs(Math.log(energy(last) / energy(first)) / (80 * Math.log(factor)) - 1)).toBeLessThan(
      (Math.PI / 40) ** 2 / 3,
    );
  });
});

test('a prescribed tide stands in a closed bay with its exact amplification', async () => {
  const mesh = basin(40);
  const wavenumber = 1 / LENGTH;
  const frequency = wavenumber * CELERITY;
  const level = (x, t) => (AMPLITUDE * Math.cos(wavenumber * (LENGTH - x)) * Math.cos(frequency * t)) / Math.cos(1);
  const times = Array.from({ length: 101 }, (_, step) => 5 * step);
  const { frames } = await run({
    mesh,
    bottom: () => -DEPTH,
    codes: (x) => (x === 0 ? PRESCRIBED_LEVEL : WALL),
    initial: (x) => ({ depth: DEPTH + level(x, 0) }),
    files: { 'tide.liq': liquidBoundariesText(times, { 'SL(1)': (t) => level(0, t) }) },
    steering: {
      ...ELEMENTS,
      ...implicitation(0.5),
      ...steps(100, 5),
      'LIQUID BOUNDARIES FILE': 'tide.liq',
      'GRAPHIC PRINTOUT PERIOD': 10,
    },
  });
  // (w dt)^2 = 0.25 % bounds the error of a second-order step. A level taken one step late would be 5 % out.
  const worst = largest(frames.flatMap(({ time, surface }) => errors(mesh, surface, (x) => level(x, time))));
  expect(worst / largest(sample(mesh, (x) => level(x, 0)))).toBeLessThan((5 * frequency) ** 2);
});
