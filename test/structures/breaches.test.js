import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { onRanks } from '../parallel/ranks.js';
import { integral, largest } from '../support/measures.js';
import { friction, LIMITED_FLUXES, run, write } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { breach, elements } from './pools.js';

// A lake 2 m deep, then a dyke 3 m high at x = 100 and 110, then a dry plain.
const mesh = gridMesh({ width: 400, height: 200, columns: 40, rows: 20 });
const bottom = (x) => (x > 95 && x < 115 ? 3 : x < 100 ? 0 : -x / 100);
const axis = Array.from({ length: 9 }, (_, k) => [105, 22 + 19.5 * k]);
const nodeAt = (x, y) => mesh.x.findIndex((at, node) => Math.hypot(at - x, mesh.y[node] - y) < 1e-9);

function dyke(steering, options) {
  const part = breach({ width: 18, duration: 0, floor: 0.5, axis, ...options });
  const initial = (x) => ({ depth: x < 95 ? 2 : 0 });
  return { mesh, bottom, initial, steering: { ...steering, ...part.steering }, files: part.files };
}
const byElements = (count) => ({ ...elements(count, 2), ...LIMITED_FLUXES });
const crestOf = (frame) => [20, 30, 70, 100, 130, 170, 180].map((y) => Number(frame.BOTTOM[nodeAt(100, y)].toFixed(9)));

test('a breach lowers the dyke evenly in time, from the start of each step', async () => {
  const { last } = await run(dyke(byElements(11), { start: [1, 4], duration: 40 }));
  expect(crestOf(last)).toEqual([3, 2, 2, 2, 2, 2, 3]);
  expect(largest(last.surface.map((level, node) => level - last.depth[node] - last.BOTTOM[node]))).toBeLessThan(1e-12);
});

test('a breach that widens deepens in a tenth of its time, and spreads from its middle', async () => {
  const steering = { ...byElements(54), 'GRAPHIC PRINTOUT PERIOD': 3 };
  const { frames } = await run(dyke(steering, { start: [1, 2], duration: 100, growth: 2 }));
  expect(crestOf(frames[1])).toEqual([3, 3, 3, 2.5, 3, 3, 3]);
  expect(crestOf(frames[9])).toEqual([3, 3, 0.5, 0.5, 0.5, 3, 3]);
  expect(crestOf(frames[18])).toEqual([3, 0.5, 0.5, 0.5, 0.5, 0.5, 3]);
});

test.each([
  ['at a node', [3, nodeAt(50, 100) + 1, 2.0105]],
  ['of the wet nodes', [2, 2.0105]],
])('a breach waits for the level %s', async (_, start) => {
  // Sources raise the lake by 1 mm a second, and the breach is a trench in its bed.
  const model = dyke(byElements(8), { start, floor: -1, axis: axis.map(([, y]) => [55, y]) });
  const lake = [...mesh.x.keys()].filter((node) => mesh.x[node] < 95);
  const share = (node) => (mesh.x[node] === 0 ? 0.5 : 1) * (mesh.y[node] % 200 === 0 ? 0.5 : 1);
  Object.assign(model.steering, {
    'ABSCISSAE OF SOURCES': lake.map((node) => mesh.x[node]),
    'ORDINATES OF SOURCES': lake.map((node) => mesh.y[node]),
    'WATER DISCHARGE OF SOURCES': lake.map((node) => 0.1 * share(node)),
  });
  const { last, listing, warnings } = await run(model);
  expect(warnings).toEqual([]);
  expect(listing).toMatch(/LEVEL OF BREACH 1: +-1.000000 +M, OPEN SINCE: +12.00000 +S/);
  expect(last.BOTTOM[nodeAt(50, 100)]).toBe(-1);
});

test('a breach that starts at time 0 never opens, and the user is told', async () => {
  const { last, warnings } = await run(dyke(byElements(3), { start: [1, 0] }));
  expect(last.BOTTOM[nodeAt(100, 100)]).toBe(3);
  expect(warnings).toEqual([expect.stringMatching(/breaches.txt, line 5: breach 1 never opens/)]);
});

test.each(['HLLC', 'second-order kinetic'])(
  'with the %s scheme a breach acts as a lower bottom would',
  async (scheme) => {
    const fixedSteps = (duration) => volumes(scheme, duration, { 'VARIABLE TIME-STEP': false, 'TIME STEP': 0.25 });
    const breached = await run(dyke(fixedSteps(21), { start: [1, 0.9] }));
    const lowered = (x, y) => breached.last.BOTTOM[nodeAt(x, y)];
    const { last } = await run({ ...dyke({}, { start: [1, 1] }), bottom: lowered, steering: fixedSteps(20) });
    expect(last.depth[nodeAt(130, 100)]).toBeGreaterThan(0.1);
    expect(largest(last.depth.map((depth, node) => depth - breached.last.depth[node]))).toBeLessThan(1e-12);
  },
);

test.each([
  ['finite elements', byElements(70)],
  ['finite volumes', volumes('second-order kinetic', 100, friction(3, 30))],
])('with %s a breach keeps the volume, and the bytes while tiles move', async (_, steering) => {
  const model = dyke(steering, { start: [1, 1], duration: 90, growth: 2 });
  const { first, last } = await run(model);
  expect(integral(mesh, last.depth) / integral(mesh, first.depth)).toBeCloseTo(1, 12);
  const ranks = await onRanks({ size: 3 }, 'timeLoop', loadCase(readSteering(write(model))));
  expect(new Set(ranks[0].owners).size).toBeGreaterThan(1);
  expect(ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b)).toEqual(
    Array.from(last.depth, (depth, node) => [node, depth, last.u[node], last.v[node]]),
  );
});
