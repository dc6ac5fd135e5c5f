import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest, orders, rootMeanSquare, rootOf, sample } from '../support/measures.js';
import { run } from '../support/run.js';
import { ALL, DRYING, GRAVITY as g, regularMesh, volumes } from './schemes.js';

/** The mean over the mesh of |values - exact|. */
function meanError(mesh, values, exact) {
  return (
    integral(mesh, errors(mesh, values, exact).map(Math.abs)) /
    integral(
      mesh,
      sample(mesh, () => 1),
    )
  );
}

describe('a dam break', () => {
  const [LENGTH, DAM, TIME] = [100, 50, 6];
  const channel = (columns) =>
    gridMesh({ width: LENGTH, height: (4 * LENGTH) / columns, columns, rows: 4, jitter: 0.15 });
  const reservoirCelerity = Math.sqrt(g);
  const fan = (speed) => Math.min(1, (2 * reservoirCelerity - speed) ** 2 / (9 * g));

  /** One metre of water stands behind the dam. `exact` gives the depth from (x - DAM) / t. */
  async function expectConvergence(scheme, tailwater, exact, dischargeAtDam, keywords) {
    const found = [];
    for (const columns of [100, 400]) {
      const [mesh, dx] = [channel(columns), LENGTH / columns];
      // The column of nodes on the dam takes the mean, so that the volume is right.
      const behind = (x) => Math.max(0, Math.min(1, 0.5 + (DAM - x) / dx));
      const { first, last } = await run({
        mesh,
        bottom: () => 0,
        initial: (x) => ({ depth: tailwater + (1 - tailwater) * behind(x) }),
        steering: volumes(scheme, TIME, keywords),
      });
      expect(last.time).toBe(TIME);
      expect(integral(mesh, last.depth) / integral(mesh, first.depth)).toBeCloseTo(1, 12);
      const fall = mesh.x.map((x, node) => behind(x) * (first.depth[node] - last.depth[node]));
      // The dam's place is known to within a cell, so the water that has passed it is too.
      expect(Math.abs(integral(mesh, fall) / (4 * dx) - dischargeAtDam * TIME)).toBeLessThan(dx);
      found.push(meanError(mesh, last.depth, (x) => exact((x - DAM) / TIME)));
    }
    // Near a front the error falls as dx^(1/2) at worst. A wrong speed or height would leave one that does not fall.
    expect(found[1]).toBeLessThan(found[0] / 2);
  }

  test.each(ALL)("converges to Stoker's solution on a wet bed by the %s scheme", async (scheme) => {
    const tailwater = 0.2;
    const behindFan = (h) => 2 * (reservoirCelerity - Math.sqrt(g * h));
    const behindBore = (h) => (h - tailwater) * Math.sqrt((g * (h + tailwater)) / (2 * h * tailwater));
    const plateau = rootOf((h) => behindBore(h) - behindFan(h), tailwater, 1);
    const boreSpeed = (plateau * behindFan(plateau)) / (plateau - tailwater);
    const exact = (speed) => (speed > boreSpeed ? tailwater : Math.max(plateau, fan(speed)));
    await expectConvergence(scheme, tailwater, exact, plateau * behindFan(plateau));
  });

  test.each([...DRYING.map((scheme) => [scheme, {}]), ['HLLC', { 'FINITE VOLUME SCHEME SPACE ORDER': 2 }]])(
    "converges to Ritter's solution on a dry bed by the %s scheme with %o",
    async (scheme, keywords) => {
      const exact = (speed) => (speed > 2 * reservoirCelerity ? 0 : fan(speed));
      await expectConvergence(scheme, 0, exact, (8 / 27) * reservoirCelerity, keywords);
    },
  );
});

describe('a lake at rest', () => {
  const mesh = gridMesh({ width: 30, height: 20, columns: 18, rows: 12, jitter: 0.2, warp: (x, y) => [x + y / 2, y] });
  const bottom = (x, y) => 100 + Math.sin(x / 3) * Math.cos(y / 2) + 0.3 * Math.sin(5 * x * y);

  /** One side is open, and meets the walls at a slant. */
  async function expectStill(scheme, level) {
    const { last, summary } = await run({
      mesh,
      bottom,
      codes: (x, y) => (y === 0 ? PRESCRIBED_LEVEL : WALL),
      steering: volumes(scheme, 10, {
        'INITIAL CONDITIONS': 'CONSTANT ELEVATION',
        'INITIAL ELEVATION': level,
        'PRESCRIBED ELEVATIONS': level,
      }),
    });
    expect(summary.steps).toBeGreaterThan(100);
    // Levels near 100 m are known to 1e-14 m, and a hundred steps may each add that much.
    expect(largest(errors(mesh, last.depth, (x, y) => Math.max(0, level - bottom(x, y))))).toBeLessThan(1e-11);
    expect(largest([...last.u, ...last.v])).toBeLessThan(1e-11);
    return last;
  }

  test.each(ALL)('stays still over a rough bed by the %s scheme', (scheme) => expectStill(scheme, 102));

  test.each([...DRYING, 'Roe'])('stays still round islands by the %s scheme', async (scheme) => {
    expect((await expectStill(scheme, 100.6)).depth.filter((h) => h === 0).length).toBeGreaterThan(20);
  });
});

test.each(DRYING)("a tilted surface goes round Thacker's bowl by the %s scheme", async (scheme) => {
  // The bed is DEPTH (r^2 - 1), and the water is a cap of radius 1 whose centre circles at this distance.
  const [DEPTH, OFFSET] = [0.1, 0.3];
  const frequency = Math.sqrt(2 * g * DEPTH);
  const cap = (x, y, angle) =>
    Math.max(0, DEPTH * (1 - (x - OFFSET * Math.cos(angle)) ** 2 - (y - OFFSET * Math.sin(angle)) ** 2));
  const found = [];
  for (const columns of [24, 48]) {
    const warp = (x, y) => [x - 1.5, y - 1.5];
    const mesh = gridMesh({ width: 3, height: 3, columns, rows: columns, jitter: 0.15, warp });
    const { first, last, warnings } = await run({
      mesh,
      bottom: (x, y) => DEPTH * (x * x + y * y - 1),
      initial: (x, y) => ({ depth: cap(x, y, 0), v: OFFSET * frequency }),
      steering: volumes(scheme, Math.PI / frequency),
    });
    expect(warnings).toEqual([]);
    expect(integral(mesh, last.depth) / integral(mesh, first.depth)).toBeCloseTo(1, 10);
    const exact = (x, y) => cap(x, y, Math.PI);
    found.push(meanError(mesh, last.depth, exact) / meanError(mesh, first.depth, exact));
  }
  // As a share of how far the water moves in half a turn. The shoreline makes every scheme of first order at best, and
  // a first-order scheme damps the orbit by about dx / radius = 0.06 in each radian.
  expect(orders(found)[0]).toBeGreaterThan(0.7);
  expect(found[1]).toBeLessThan(0.06 * Math.PI);
});

test('on a smooth wave the second-order schemes converge faster than the first-order ones', async () => {
  // So small a wave is linear, and travels unchanged. Every scheme is of first order in time, so dt shrinks as dx^2.
  const celerity = Math.sqrt(g);
  const hump = (x) => 1e-4 * Math.exp(-(((x - 4) / 1.2) ** 2));
  const order = {};
  for (const scheme of ALL) {
    const found = [];
    for (const columns of [60, 120]) {
      const mesh = regularMesh(10, columns, columns / 10);
      const { last } = await run({
        mesh,
        bottom: () => -1,
        initial: (x) => ({ depth: 1 + hump(x), u: celerity * hump(x) }),
        steering: volumes(scheme, 2 / celerity, { 'DESIRED COURANT NUMBER': 8 / columns }),
      });
      found.push(rootMeanSquare(errors(mesh, last.surface, (x) => hump(x - 2))));
    }
    [order[scheme]] = orders(found);
  }
  // A first-order scheme nears 1 from below. Minmod clips the crest, which leaves a second-order one about 3 / 2.
  const { 'second-order kinetic': muscl, WAF: waf, ...firstOrder } = order;
  expect(Math.min(muscl, waf)).toBeGreaterThan(1.25);
  expect(Math.max(...Object.values(firstOrder))).toBeLessThan(1);
  expect(Math.min(...Object.values(firstOrder))).toBeGreaterThan(0.75);
});
