import { describe, expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { findSills } from '#dist/src/solver/elements/flats/sills.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { onRanks } from '../parallel/ranks.js';
import { elements } from '../steering/helpers.js';
import { largest, sum, triangleArea, trianglesOf } from '../support/measures.js';
import { ELEMENTS, implicitation, LIMITED_FLUXES, listed, run, steps, write } from '../support/run.js';
import { beach, PRIMITIVE, surge } from './models.js';

const OPTION = 'OPTION FOR THE TREATMENT OF TIDAL FLATS';
const [MASKED, POROUS] = [2, 3].map((option) => ({ [OPTION]: option, 'MASS-BALANCE': true }));
const FORMULATIONS = [
  ['the wave equation', ELEMENTS],
  ['the primitive equations', PRIMITIVE],
];
/** The listing has seven digits. */
const LISTED = 1e-6;

const triangles = trianglesOf(beach.mesh);
const meanOver = (nodes, values) => sum(nodes.map((node) => values[node])) / 3;
const volumeOf = (depth, weightOf) =>
  sum(triangles.map((nodes, t) => weightOf(t) * triangleArea(beach.mesh, nodes) * meanOver(nodes, depth)));

describe('masking', () => {
  function measureBeach() {
    const { mesh, bottom } = loadCase(readSteering(write(surge(MASKED))));
    const across = triangles.map((_, t) =>
      [...mesh.twin.subarray(3 * t, 3 * t + 3)].filter((side) => side >= 0).map((side) => Math.floor(side / 3)),
    );
    return { bottom, across, sills: findSills(mesh, bottom) };
  }

  test('has sills that leave the wet triangles round each node in one piece, at any level', () => {
    const { bottom, across, sills } = measureBeach();
    const highest = triangles.map((nodes) => Math.max(...nodes.map((node) => bottom[node])));
    const splitsOf = (levels) =>
      [...bottom.keys()].filter((node) => {
        const fan = [...triangles.keys()].filter((t) => triangles[t].includes(node));
        return fan.some((top) => {
          const wet = fan.filter((t) => levels[t] <= levels[top] + 1e-6);
          const joints = sum(wet.map((t) => across[t].filter((other) => wet.includes(other)).length)) / 2;
          return joints < wet.length - 1;
        });
      });
    expect(splitsOf(highest).length).toBeGreaterThan(0);
    expect(splitsOf(sills)).toEqual([]);
    expect(highest.every((level, t) => sills[t] >= level)).toBe(true);
    expect(highest.filter((level, t) => sills[t] === level).length).toBeGreaterThan(0.8 * triangles.length);
  });

  test('leaves out the dry triangles and all uphill of them, across tiles and workers', async () => {
    const { across, sills } = measureBeach();
    const model = surge({ ...MASKED, ...steps(25, 1), 'MINIMUM VALUE OF DEPTH': 0.05 });
    const { last, listing, bytes } = await run(model);
    const masked = new Set([...triangles.keys()].filter((t) => meanOver(triangles[t], last.surface) < sills[t] + 0.05));
    const dryCount = masked.size;
    for (const t of masked) for (const next of across[t]) if (sills[next] > sills[t] - 1e-6) masked.add(next);
    expect(masked.size).toBeGreaterThan(dryCount);
    const volume = volumeOf(last.depth, (t) => Number(!masked.has(t)));
    expect(Math.abs(listed(listing, 'FINAL VOLUME') / volume - 1)).toBeLessThan(LISTED);
    expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
  });

  test.each(FORMULATIONS)('with %s lets a discharge into the wet part of a channel alone', async (_, formulation) => {
    const [LENGTH, WET_WIDTH, DISCHARGE] = [80, 20, 0.01];
    const mesh = gridMesh({ width: LENGTH, height: 40, columns: 8, rows: 4 });
    const { last } = await run({
      mesh,
      bottom: (x, y) => (y > WET_WIDTH ? 1 : -1),
      codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : WALL),
      steering: {
        ...formulation,
        ...MASKED,
        ...implicitation(1),
        ...steps(20, 100),
        'PRESCRIBED FLOWRATES': DISCHARGE,
      },
    });
    const rise = (DISCHARGE * last.time) / (LENGTH * WET_WIDTH);
    // The velocity is scaled for the depth at the start of a step, which is also what carries it. The surface slopes
    // by u^2 / g, which is 2e-6 of the rise. Counting the half-dry row would make the rise a third less.
    const misses = mesh.y.map((y, node) => last.depth[node] - (y > WET_WIDTH ? 0 : 1 + rise));
    expect(largest(misses) / rise).toBeLessThan(1e-3);
  });
});

describe('porosity', () => {
  test('counts the wet share of a half-dry triangle, and leaves a lake at rest', async () => {
    const { last, listing } = await run({ ...beach, steering: { ...ELEMENTS, ...POROUS, ...steps(5, 5) } });
    const wetShare = (t) => {
      const beds = triangles[t].map((node) => beach.bottom(beach.mesh.x[node], beach.mesh.y[node]));
      const [low, high] = [Math.min(...beds), Math.max(...beds)];
      return low < 0 && high > 0 ? Math.max(0.3, -low / (high - low)) : 1;
    };
    expect(Math.abs(listed(listing, 'FINAL VOLUME') / volumeOf(last.depth, wetShare) - 1)).toBeLessThan(LISTED);
    expect(volumeOf(last.depth, () => 1) / volumeOf(last.depth, wetShare) - 1).toBeGreaterThan(1000 * LISTED);
    expect(largest(last.u)).toBeLessThan(1e-12);
  });

  test.each(FORMULATIONS)('with %s keeps the volume while the shore moves', async (_, formulation) => {
    const { listing } = await run(
      surge({ ...formulation, ...POROUS, 'MASS-LUMPING ON H': 0.5, 'SUPG OPTION': [1, 1] }),
    );
    // What the solver leaves of the continuity equation, in 50 steps.
    expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-11);
  });

  const rain = (millimetres) => ({ 'RAIN OR EVAPORATION': true, 'RAIN OR EVAPORATION IN MM PER DAY': millimetres });

  test.each([
    ['rain', rain(8640)],
    ['evaporation', rain(-8640)],
    ['rain in the primitive equations', { ...PRIMITIVE, ...rain(8640) }],
    ['rain with limited fluxes', { ...LIMITED_FLUXES, ...rain(8640) }],
    ['evaporation with limited fluxes', { ...LIMITED_FLUXES, ...rain(-8640) }],
  ])('closes the balance of %s', async (_, keywords) => {
    const { listing } = await run(surge({ ...POROUS, 'MASS-LUMPING ON H': 0.5, ...keywords }));
    const gain = listed(listing, 'FINAL VOLUME') - listed(listing, 'INITIAL VOLUME');
    // 5 mm on the whole basin, of which more than half is wet.
    const share = gain / (Math.sign(keywords['RAIN OR EVAPORATION IN MM PER DAY']) * 0.005 * 300 * 140);
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThan(1.001);
    expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-11);
  });

  test('lets rain and evaporation act on each node alone, with the same bytes on any workers', async () => {
    const mesh = gridMesh({ width: 300, height: 140, columns: 60, rows: 40, jitter: 0.2 });
    // With next to no gravity, no water runs off.
    const still = { ...ELEMENTS, ...POROUS, ...steps(1, 10), 'MASS-LUMPING ON H': 0.5, 'GRAVITY ACCELERATION': 1e-12 };
    const model = { ...beach, mesh, steering: { ...still, ...rain(8640) } };
    const [wet, dry] = [await run(model), await run({ ...model, steering: still })];
    expect(largest(wet.last.depth.map((h, node) => h - dry.last.depth[node] - 1e-3))).toBeLessThan(1e-9);
    const { last } = await run({ ...model, steering: { ...still, ...rain(-8640) } });
    expect(largest(last.depth.map((h, node) => h - Math.max(0, dry.last.depth[node] - 1e-3)))).toBeLessThan(1e-9);
    const shared = await run(model, { workers: 3 });
    expect(shared.bytes.equals(wet.bytes)).toBe(true);
    expect(Math.abs(listed(shared.listing, 'RELATIVE ERROR CUMULATED'))).toBeLessThan(1e-11);
  });

  test('and the guesses of the primitive equations move with their tiles', async () => {
    const mesh = gridMesh({ width: 800, height: 120, columns: 40, rows: 6, jitter: 0.2 });
    const bottom = (x, y) => -0.02 * x + 6 * ((y - 60) / 60) ** 2;
    const model = {
      mesh,
      bottom,
      initial: (x, y) => ({ depth: x < 100 ? Math.max(0, 4 - bottom(x, y)) : 0 }),
      steering: {
        ...surge(PRIMITIVE).steering,
        ...POROUS,
        ...LIMITED_FLUXES,
        ...implicitation(1),
        ...steps(60, 2),
        'SOLVER ACCURACY': 1e-2,
        'INITIAL GUESS FOR H': 2,
      },
    };
    const { last } = await run(model);
    const ranks = await onRanks({ size: 3, capacity: 500 }, 'timeLoop', loadCase(readSteering(write(model))));
    expect(new Set(ranks[0].owners).size).toBeGreaterThan(1);
    expect(ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b)).toEqual(
      Array.from(last.depth, (depth, node) => [node, depth, last.u[node], last.v[node]]),
    );
  });
});

test.each([
  [['TYPE OF ADVECTION = 2;5'], /line 7: TYPE OF ADVECTION = 2;5.* needs TREATMENT OF THE LINEAR SYSTEM = 1/],
  [['LINEARIZED PROPAGATION = YES'], /MEAN DEPTH FOR LINEARIZATION = 0, but it must be greater than 0/],
  [['NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES = 2', 'TYPE OF ADVECTION = 1;1'], /line 7: .* 5 as its second value/],
  [[`${OPTION} = 2`, 'TYPE OF ADVECTION = 14;5'], /line 7: .* a scheme other than 13 or 14/],
])('%j is refused by name', (lines, message) => {
  expect(() => elements(...lines)).toThrow(message);
});
