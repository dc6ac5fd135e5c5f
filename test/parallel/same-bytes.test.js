import { describe, expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, run, steps, write } from '../support/run.js';
import { onRanks } from './ranks.js';

const COMMON = {
  ...ELEMENTS,
  ...friction(3, 40),
  'SOLVER ACCURACY': 1e-3,
  'DIFFUSION OF VELOCITY': true,
  'VELOCITY DIFFUSIVITY': 0.5,
  'FREE SURFACE GRADIENT COMPATIBILITY': 0.5,
  'MASS-BALANCE': true,
  'GRAPHIC PRINTOUT PERIOD': 10,
  'LISTING PRINTOUT PERIOD': 10,
};

/** Runs a model on one worker and on each of the other counts. Returns the first run. */
async function expectSameResults(model, workerCounts) {
  const stepsListed = ({ listing }) => listing.slice(listing.indexOf('ITERATION'), listing.indexOf('END OF TIME LOOP'));
  const alone = await run(model);
  for (const workers of workerCounts) {
    const shared = await run(model, { workers });
    expect(shared.summary.subdomainNodes.length).toBe(workers);
    expect(shared.bytes.equals(alone.bytes), `the results of ${workers} workers`).toBe(true);
    expect(stepsListed(shared)).toBe(stepsListed(alone));
  }
  return alone;
}

describe('a dam break down a dry valley, round a rock', () => {
  const keep = (x, y) => Math.hypot(x - 500, y - 150) > 30;
  const mesh = gridMesh({ width: 1200, height: 300, columns: 60, rows: 15, jitter: 0.2, keep });
  const bottom = (x, y) => -0.02 * x + 12 * ((y - 150 - 30 * Math.sin(x / 150)) / 150) ** 2;
  const damBreak = (keywords) => ({
    mesh,
    bottom,
    codes: (x) => (x === 1200 ? [4, 4, 4] : WALL),
    initial: (x, y) => ({ depth: x < 200 ? Math.max(0, 6 - bottom(x, y)) : 0 }),
    steering: { ...COMMON, ...LIMITED_FLUXES, ...implicitation(1), ...keywords },
  });

  /** Runs it again where the owners of the tiles can be seen, with outboxes too small for the tiles that move. */
  async function expectSameWhileTilesMove(model, { last }, size) {
    const ranks = await onRanks({ size, capacity: 500 }, 'timeLoop', loadCase(readSteering(write(model))));
    expect(Math.max(...mesh.x.filter((_, node) => last.depth[node] > 0.1))).toBeGreaterThan(600);
    expect(new Set(ranks[0].owners).size).toBeGreaterThan(1);
    expect(ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b)).toEqual(
      Array.from(last.depth, (depth, node) => [node, depth, last.u[node], last.v[node]]),
    );
    return ranks[0];
  }

  test('gives the same bytes on 1, 2, 3 and 8 workers, while tiles move and characteristics cross several', async () => {
    const model = damBreak(steps(35, 15));
    const { crossings } = await expectSameWhileTilesMove(model, await expectSameResults(model, [2, 3, 8]), 8);
    expect(crossings).toBeGreaterThanOrEqual(2);
  });

  test('gives the same bytes with advection along edges', async () => {
    const model = damBreak({ ...steps(80, 2), 'TYPE OF ADVECTION': [14, 5] });
    await expectSameWhileTilesMove(model, await run(model), 3);
  });
});

test('a river with open boundaries that several workers share gives the same bytes', async () => {
  const model = {
    mesh: gridMesh({ width: 300, height: 400, columns: 15, rows: 20, jitter: 0.2 }),
    bottom: (x, y) => -3 + y / 100 - x / 1000,
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 300 ? PRESCRIBED_LEVEL : WALL),
    steering: {
      ...COMMON,
      ...steps(30, 5),
      'PRESCRIBED ELEVATIONS': [-0.2, 0],
      'PRESCRIBED FLOWRATES': [0, 200],
      'VELOCITY PROFILES': [4, 4],
      'SUPG OPTION': [2, 2],
      'DEPTH IN FRICTION TERMS': 2,
      'CONTINUITY CORRECTION': true,
    },
  };
  const { last } = await expectSameResults(model, [5]);
  expect(Math.min(...last.depth)).toBeLessThan(0);
});

test('a mesh with fewer tiles than workers gives the same bytes', async () => {
  const model = {
    mesh: gridMesh({ width: 20, height: 20, columns: 2, rows: 2 }),
    bottom: () => 0,
    initial: (x) => ({ depth: x < 15 ? 1 : 0 }),
    steering: { ...COMMON, ...LIMITED_FLUXES, ...steps(30, 0.5) },
  };
  expect((await expectSameResults(model, [4])).summary.tileCount).toBeLessThan(4);
});
