import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { onRanks } from '../parallel/ranks.js';
import { largest } from '../support/measures.js';
import { friction, implicitation, LIMITED_FLUXES, run, steps, write } from '../support/run.js';
import { boussinesq, BUBBLE_WAVE, QUADRATIC, QUASI_BUBBLE } from './models.js';

const COMMON = {
  ...friction(3, 40),
  'SOLVER ACCURACY': 1e-4,
  'DIFFUSION OF VELOCITY': true,
  'VELOCITY DIFFUSIVITY': 0.5,
};

const river = (keywords) => ({
  mesh: gridMesh({ width: 300, height: 200, columns: 15, rows: 10, jitter: 0.2 }),
  bottom: (x, y) => -3 + y / 100,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 300 ? PRESCRIBED_LEVEL : WALL),
  steering: {
    ...steps(6, 10),
    'PRESCRIBED ELEVATIONS': [-0.2, 0],
    'PRESCRIBED FLOWRATES': [0, 200],
    'SUPG OPTION': [1, 2],
    'CONTINUITY CORRECTION': true,
    'DEPTH IN FRICTION TERMS': 2,
    CORIOLIS: true,
    'CORIOLIS COEFFICIENT': 1e-3,
    ...keywords,
  },
});

test('quadratic velocities give the same bytes on 1 and 3 workers', async () => {
  const model = river({ ...QUADRATIC, ...COMMON, 'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES': 2 });
  expect((await run(model, { workers: 3 })).bytes.equals((await run(model)).bytes)).toBe(true);
});

test.each([6, 7])('scheme %i on a quasi-bubble gives the same bytes on 1 and 3 workers', async (scheme) => {
  // A Courant number above 1, so that scheme 6 takes sub-steps.
  const model = river({ ...QUASI_BUBBLE, ...COMMON, ...steps(4, 40), 'TYPE OF ADVECTION': [scheme, 5] });
  expect((await run(model, { workers: 3 })).bytes.equals((await run(model)).bytes)).toBe(true);
});

test('the normal equations, which need the transpose, reach the answer of GMRES', async () => {
  const keywords = { ...boussinesq(QUASI_BUBBLE), ...steps(2, 2), 'SUPG OPTION': [2, 2], 'TYPE OF ADVECTION': [2, 5] };
  const gmres = await run(river(keywords));
  const normal = await run(river({ ...keywords, SOLVER: 3, 'INITIAL GUESS FOR U': 2, 'INITIAL GUESS FOR H': 0 }));
  expect(normal.warnings).toEqual([]);
  // A residual of 1e-11 of the right-hand side, times the condition number.
  expect(largest(normal.last.u.map((u, node) => u - gmres.last.u[node]))).toBeLessThan(1e-8);
});

test.each(Object.entries({ BUBBLE_WAVE, QUASI_BUBBLE }))(
  '%s keeps its centres while tiles move',
  async (_, keywords) => {
    const bottom = (x, y) => -0.02 * x + 12 * ((y - 150) / 150) ** 2;
    const model = {
      mesh: gridMesh({ width: 1200, height: 300, columns: 40, rows: 10, jitter: 0.2 }),
      bottom,
      initial: (x, y) => ({ depth: x < 200 ? Math.max(0, 6 - bottom(x, y)) : 0 }),
      steering: { ...keywords, ...COMMON, ...LIMITED_FLUXES, ...implicitation(1), ...steps(25, 3) },
    };
    const { last } = await run(model);
    const ranks = await onRanks({ size: 3, capacity: 500 }, 'timeLoop', loadCase(readSteering(write(model))));
    expect(new Set(ranks[0].owners).size).toBeGreaterThan(1);
    expect(ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b)).toEqual(
      Array.from(last.depth, (depth, node) => [node, depth, last.u[node], last.v[node]]),
    );
  },
);
