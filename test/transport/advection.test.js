import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { integral, largest } from '../support/measures.js';
import { friction, LIMITED_FLUXES, run, steps } from '../support/run.js';
import { expectWithin, massOf, nameOf, withTracers } from './model.js';

const choose = (...choices) => choices.map(([scheme, option]) => ({ scheme, option }));
const CONSERVATIVE = choose([3], [4], [5, 1], [5, 2], [13], [14]);
const MONOTONE = choose([1, 1], [6], [7]);
const OTHERS = choose([1, 2], [2, 0], [2, 1], [2, 2]);
/** A path may end 1e-6 of a triangle outside it, where the value is extrapolated. */
const PATH_SLACK = 1e-6;
const GMRES = { 'SOLVER FOR DIFFUSION OF TRACERS': 7, 'SOLVER OPTION FOR TRACERS DIFFUSION': 10 };
const starting = (tracers, initial) => tracers.map((tracer) => ({ ...tracer, initial }));

describe('a cone makes a quarter turn in a disc', () => {
  const toDisc = (x, y) => [(x - 1) * Math.sqrt(1 - (y - 1) ** 2 / 2.5), (y - 1) * Math.sqrt(1 - (x - 1) ** 2 / 2.5)];
  const mesh = gridMesh({ width: 2, height: 2, columns: 32, rows: 32, jitter: 0.1, warp: toDisc });
  const cone = (x, y) => Math.max(0, 1 - Math.hypot(x - 0.35, y) / 0.2);
  // Nothing acts on the velocity. It turns as a solid up to a radius of 0.65, and is still at the walls.
  const spin = (x, y) => Math.min(1, Math.max(0, (0.9 - Math.hypot(x, y)) / 0.25));
  const disc = {
    mesh,
    bottom: () => 0,
    initial: (x, y) => ({ depth: 1, u: -y * spin(x, y), v: x * spin(x, y) }),
    steering: {
      ...steps(32, Math.PI / 64),
      'GRAVITY ACCELERATION': 1e-30,
      'ADVECTION OF U AND V': false,
      'DIFFUSION OF TRACERS': false,
      'IMPLICITATION COEFFICIENT OF TRACERS': 0.5,
    },
  };
  function expectTurned(values) {
    const moment = (axis) =>
      integral(
        mesh,
        values.map((value, i) => value * axis[i]),
      ) / integral(mesh, values);
    const [x, y] = [moment(mesh.x), moment(mesh.y)];
    // To within the turn of one step. Smearing along the arc draws the centre inwards, by less than a cell.
    expect(Math.abs(Math.atan2(x, y))).toBeLessThan(Math.PI / 64);
    expect(Math.abs(Math.hypot(x, y) - 0.35)).toBeLessThan(1 / 16);
  }

  test('the conservative schemes keep its mass and its bounds', async () => {
    const { first, last } = await run(withTracers(disc, starting(CONSERVATIVE, cone)));
    CONSERVATIVE.forEach((_, k) => {
      expectTurned(last[nameOf(k)]);
      expectWithin(last[nameOf(k)], 0, 1);
      expect(Math.abs(massOf(mesh, last, k) / massOf(mesh, first, k) - 1)).toBeLessThan(1e-12);
    });
    const [n, , psi, corrected] = CONSERVATIVE.map((_, k) => Math.max(...last[nameOf(k)]));
    expect(psi).toBeGreaterThan(n);
    expect(corrected).toBeGreaterThan(psi);
  });

  test('the others turn it too, and the monotone ones keep its bounds', async () => {
    const tracers = starting([...MONOTONE, ...OTHERS, { scheme: 0 }], cone);
    const { first, last, warnings } = await run(withTracers(disc, tracers, GMRES));
    expect(warnings).toEqual([]);
    for (let k = 0; k < tracers.length - 1; k++) expectTurned(last[nameOf(k)]);
    MONOTONE.forEach(({ scheme }, k) => expectWithin(last[nameOf(k)], 0, 1, scheme === 1 ? PATH_SLACK : undefined));
    expect(last[nameOf(tracers.length - 1)]).toEqual(first.A);
  });
});

describe('a wave runs up a beach, most of which is dry', () => {
  const mesh = gridMesh({ width: 100, height: 20, columns: 50, rows: 10, jitter: 0.2 });
  const bottom = (x, y) => x / 40 + 0.05 * Math.sin(y / 3);
  const beach = {
    mesh,
    bottom,
    initial: (x, y) => ({ depth: Math.max(0, (x < 15 ? 1.6 : 1) - bottom(x, y)) }),
    steering: { ...steps(60, 0.8), ...friction(3, 60), ...LIMITED_FLUXES, 'TIDAL FLATS': true },
  };
  const patch = (x, y) => 1 + Math.max(0, 1 - Math.hypot(x - 35, y - 10) / 10);
  const tracers = [
    { scheme: 14, initial: patch },
    { scheme: 1, initial: patch },
    { scheme: 14, initial: () => 3 },
    { scheme: 1, initial: () => 3 },
    { scheme: 14, initial: patch },
  ];

  test.each(['7.0', '8.4'])(
    'in release %s tracers keep their mass and bounds, on one worker or three',
    async (release) => {
      const keywords = { 'COEFFICIENT FOR DIFFUSION OF TRACERS': [0, 0.1], 'GRAPHIC PRINTOUT PERIOD': 10 };
      const model = withTracers(beach, tracers, keywords);
      const { frames, first, last, bytes } = await run(model, { release });
      const wetCounts = frames.map(({ depth }) => depth.filter((h) => h > 0.01).length);
      expect(Math.max(...wetCounts)).toBeGreaterThan(1.1 * wetCounts[0]);
      expect(wetCounts.at(-1)).toBeLessThan(Math.max(...wetCounts));
      // The transfer may leave 1e-9 of the water unmoved in each step.
      expect(Math.abs(massOf(mesh, last, 0) / massOf(mesh, first, 0) - 1)).toBeLessThan(1e-8);
      for (const name of ['A', 'E']) expectWithin(last[name], 1, 2);
      expectWithin(last.B, 1, 2, PATH_SLACK);
      for (const name of ['C', 'D']) expectWithin(last[name], 3, 3);
      expect(Math.max(...last.E)).toBeLessThan(Math.max(...last.A));
      expect((await run(model, { release, workers: 3 })).bytes.equals(bytes)).toBe(true);
    },
  );
});

describe('in a channel', () => {
  const mesh = gridMesh({ width: 100, height: 10, columns: 40, rows: 4, jitter: 0.2 });
  const channel = (inflowValue, keywords) => ({
    mesh,
    bottom: () => 0,
    codes: (x) => (x === 0 ? [4, 6, 6, 0, 1, 0] : x === 100 ? [5, 4, 4, 2] : [2, 2, 2]),
    tracerCodes: (x) => (x === 0 ? [5, inflowValue] : x === 100 ? [4] : [2]),
    initial: () => ({ depth: 2, u: 1 }),
    steering: { ...steps(20, 1), 'CONTINUITY CORRECTION': true, ...keywords },
  });

  test.each([
    ['the wave equation', {}],
    ['the primitive equations', { 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 7, 'MASS-LUMPING ON H': 0 }],
    ['quasi-bubble velocities', { 'DISCRETIZATIONS IN SPACE': [12, 11] }],
  ])('a uniform tracer stays so under every scheme with %s, while waves pass', async (_, keywords) => {
    const tracers = starting([...CONSERVATIVE, ...MONOTONE, ...OTHERS], () => 7);
    const waves = { ...channel(7, keywords), initial: (x) => ({ depth: 2 + 0.2 * Math.sin(x / 8) }) };
    const more = { ...GMRES, ...steps(8, 0.2), 'COEFFICIENT FOR DIFFUSION OF TRACERS': 0.05 };
    // Weak characteristics project a constant as well as SOLVER ACCURACY asks.
    const { first, last } = await run(withTracers(waves, tracers, more));
    expect(largest(last.depth.map((depth, i) => depth - first.depth[i]))).toBeGreaterThan(0.05);
    tracers.forEach((_, k) => expect(largest(last[nameOf(k)].map((value) => value - 7))).toBeLessThan(1e-10));
  });

  test('with priority to fluxes exactly discharge x value enters; with priority to values the inlet has the value', async () => {
    const tracers = starting(choose([4], [5, 2], [14]), () => 0);
    const [values, fluxes] = await Promise.all(
      [1, 2].map((priority) => {
        const keywords = {
          'TREATMENT OF FLUXES AT THE BOUNDARIES': priority,
          'COEFFICIENT FOR DIFFUSION OF TRACERS': 0,
        };
        return run(withTracers(channel(5, { ...keywords, ...steps(4, 1) }), tracers));
      }),
    );
    const inlet = [...mesh.x.keys()].filter((node) => mesh.x[node] === 0);
    tracers.forEach((_, k) => {
      // 20 m3/s for 4 s.
      expect(massOf(mesh, fluxes.last, k)).toBeCloseTo(400, 9);
      expect(Math.min(...inlet.map((node) => fluxes.last[nameOf(k)][node]))).toBeLessThan(5);
      expect(inlet.map((node) => values.last[nameOf(k)][node])).toEqual(inlet.map(() => 5));
    });
  });

  test('a tracer does not depend on the others, and all have the same bytes on three workers', async () => {
    const band = (x) => Math.exp(-(((x - 30) / 10) ** 2));
    const tracers = starting([{ scheme: 5 }, ...MONOTONE, { scheme: 5 }, ...OTHERS], band);
    const keywords = { ...steps(10, 0.5), ...GMRES, 'COEFFICIENT FOR DIFFUSION OF TRACERS': 0.1 };
    const model = withTracers(channel(1, keywords), tracers);
    const { last, bytes } = await run(model);
    const alone = await run(withTracers(channel(1, keywords), tracers.slice(0, 1)));
    expect(last.A).toEqual(alone.last.A);
    expect(last.E).toEqual(alone.last.A);
    expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
  });
});
