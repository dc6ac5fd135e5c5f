import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { errors, largest } from '../support/measures.js';
import { friction, run, steps } from '../support/run.js';
import { GRAVITY as g, volumes } from './schemes.js';

const FIXED = { 'VARIABLE TIME-STEP': false };

describe('a uniform current, far from the walls,', () => {
  const mesh = gridMesh({ width: 4e4, height: 4e4, columns: 24, rows: 24, jitter: 0.15 });
  const [DEPTH, TIME] = [2, 100];
  // Waves from the walls travel 500 m, and what the scheme smears ahead of them falls tenfold or more in each cell.
  const inMiddle = (x, y) => Math.hypot(x - 2e4, y - 2e4) < 3e3;
  const coast = async (keywords) => {
    const steering = volumes('HLLC', 0, { ...FIXED, ...steps(20, TIME / 20), ...keywords });
    return (await run({ mesh, bottom: () => 0, initial: () => ({ depth: DEPTH, u: 1 }), steering })).last;
  };

  test.each([
    ['Chezy', 2, 30, g / 30 ** 2],
    ['Strickler', 3, 25, g / (25 ** 2 * Math.cbrt(DEPTH))],
    ['Manning', 4, 0.03, (g * 0.03 ** 2) / Math.cbrt(DEPTH)],
    ['Nikuradse', 5, 0.1, (0.4 / Math.log((11.036 * DEPTH) / 0.1)) ** 2],
  ])("slows by %s's law", async (_, law, coefficient, halfCf) => {
    // The implicit step adds (Cf / 2) dt / h to 1 / u, as the exact solution does.
    const { u } = await coast(friction(law, coefficient));
    expect(largest(errors(mesh, u, () => 1 / (1 + (halfCf * TIME) / DEPTH), inMiddle))).toBeLessThan(1e-9);
  });

  test('turns to the right at the inertial frequency, and keeps its speed', async () => {
    const f = 0.01;
    const { u, v } = await coast({ CORIOLIS: true, 'CORIOLIS COEFFICIENT': f });
    // The centred step lags by (f dt)^2 / 12 of the angle.
    const lag = (f * TIME * ((f * TIME) / 20) ** 2) / 12;
    expect(largest(errors(mesh, u, () => Math.cos(f * TIME), inMiddle))).toBeLessThan(lag);
    expect(largest(errors(mesh, v, () => -Math.sin(f * TIME), inMiddle))).toBeLessThan(lag);
    const speeds = u.map((_, node) => Math.hypot(u[node], v[node]));
    expect(largest(errors(mesh, speeds, () => 1, inMiddle))).toBeLessThan(1e-9);
  });
});

describe('viscosity', () => {
  // A slow vortex in a square basin with slipping walls is steady but for viscosity, and decays as exp(-2 nu k^2 t).
  const [SIDE, SPEED] = [10, 1e-3];
  const k = Math.PI / SIDE;
  const mesh = gridMesh({ width: SIDE, height: SIDE, columns: 20, rows: 20, jitter: 0.15 });
  const vortex = (x, y) => ({
    depth: 0.01,
    u: SPEED * Math.sin(k * x) * Math.cos(k * y),
    v: -SPEED * Math.cos(k * x) * Math.sin(k * y),
  });

  test.each([
    ['kinetic', 0.5],
    ['second-order kinetic', 0.5],
    ['kinetic', 50],
  ])('damps a vortex by the %s scheme at %d m2/s, even where it sets the time step', async (scheme, viscosity) => {
    const strength = async (keywords) => {
      const steering = volumes(scheme, 1 / (2 * viscosity * k * k), keywords);
      const { first, last } = await run({ mesh, bottom: () => 0, initial: vortex, steering });
      return last.u.reduce((sum, u, node) => sum + u * first.u[node], 0);
    };
    const viscous = await strength({ 'DIFFUSION OF VELOCITY': true, 'VELOCITY DIFFUSIVITY': viscosity });
    // The run without viscosity takes out the scheme's own damping. What is left is of the order of (k dx)^2 = 2.5 %.
    expect(Math.abs(Math.log(viscous / (await strength({}))) + 1)).toBeLessThan(0.025);
  });
});

test("Newmark's coefficient weighs the rates of a step against those of the step before", async () => {
  const mesh = gridMesh({ width: 10, height: 10, columns: 8, rows: 8, jitter: 0.15 });
  const depthsBy = async (share) => {
    const keywords = { 'NEWMARK TIME INTEGRATION COEFFICIENT': share, 'GRAPHIC PRINTOUT PERIOD': 1 };
    const steering = volumes('HLLC', 0, { ...FIXED, ...steps(2, 0.02), ...keywords });
    const { frames } = await run({ mesh, bottom: () => 0, initial: (x) => ({ depth: 1 + x / 20 }), steering });
    return frames.map(({ depth }) => depth);
  };
  const [[h0, h1, h2], blended] = [await depthsBy(1), await depthsBy(0.6)];
  expect(blended[1]).toEqual(h1);
  expect(largest(h2.map((h, i) => h - blended[2][i]))).toBeGreaterThan(1e-5);
  expect(largest(blended[2].map((h, i) => h - h1[i] - 0.6 * (h2[i] - h1[i]) - 0.4 * (h1[i] - h0[i])))).toBeLessThan(
    1e-14,
  );
});
