import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { onRanks } from '../parallel/ranks.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, run, steps, write } from '../support/run.js';

test("Thompson's method and a stage-discharge curve go on unchanged when tiles move between workers", async () => {
  // A flood runs from a lake, open to the west, down a dry slope to a pond that drains by a curve.
  const model = {
    mesh: gridMesh({ width: 1200, height: 300, columns: 60, rows: 15, jitter: 0.2 }),
    bottom: (x) => -0.02 * x,
    codes: (x) => (x === 0 || x === 1200 ? PRESCRIBED_LEVEL : WALL),
    initial: (x) => ({ depth: Math.max(0, (x < 200 ? 3 : -23) + 0.02 * x) }),
    files: { 'curves.txt': 'Q(1) Z(1)\nm3/s m\n0 -23.5\n500 -22\n' },
    steering: {
      ...ELEMENTS,
      ...LIMITED_FLUXES,
      ...friction(3, 40),
      ...implicitation(1),
      ...steps(60, 4),
      'SOLVER ACCURACY': 1e-3,
      'PRESCRIBED ELEVATIONS': [0, 3],
      'OPTION FOR LIQUID BOUNDARIES': [1, 2],
      'STAGE-DISCHARGE CURVES': [1, 0],
      'STAGE-DISCHARGE CURVES FILE': 'curves.txt',
    },
  };
  const { last } = await run(model);
  const ranks = await onRanks({ size: 3 }, 'timeLoop', loadCase(readSteering(write(model))));
  expect(new Set(ranks[0].owners).size).toBeGreaterThan(1);
  expect(ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b)).toEqual(
    Array.from(last.depth, (depth, node) => [node, depth, last.u[node], last.v[node]]),
  );
});
