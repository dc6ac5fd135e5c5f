import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { liquidBoundariesText } from '../../bench/models/write-model.js';
import { integral, largest, sum } from '../support/measures.js';
import { LIMITED_FLUXES, listed, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { boundaryWeir, crestWeir, culvert, elements, GRAVITY, mesh, METHODS, nodeAt } from './pools.js';
import { POOL_AREA, pools, rain, sources, tube, volumesOf } from './pools.js';

const gained = ({ first, last }) => sum(volumesOf(last)) - sum(volumesOf(first));
/** Of some 10,000 m3, after a hundred steps or so. */
const ROUND_OFF = 1e-8;

describe.each([
  ['type 1', boundaryWeir],
  ['type 2', crestWeir],
])('a weir of %s', (_, weir) => {
  test.each([
    ['eastward', 'limited fluxes', 0],
    ['westward', 'consistent mass', 1],
    ['westward', 'finite volumes', 1],
  ])('keeps to its rating %s, with %s', async (_, method, donor) => {
    // The donor is deep, so the drawdown beside the weir is small, and it is fed what the rating gives for its level.
    const discharge = 60 * 0.4 * Math.sqrt(2 * GRAVITY) * 0.2 ** 1.5;
    const depths = donor === 0 ? [5.2, 3] : [3, 5.2];
    const feed = sources([donor === 0 ? 10 : 210, 30, discharge]);
    const { last } = await run(pools(depths, METHODS[method](300), weir(5), feed));
    const head = volumesOf(last)[donor] / POOL_AREA - 5;
    // The head relaxes in 80 s. A 3 % error of discharge would move it by 2 %; the seiche and the drawdown are less.
    // But a sink in a cell at a wall lies q / c below its neighbour, and type 2 reads the mean of the two.
    const dip = weir === crestWeir && method === 'finite volumes' ? discharge / 60 / Math.sqrt(GRAVITY * 5.2) / 2 : 0;
    expect(Math.abs((head - dip) / 0.2 - 1)).toBeLessThan(0.02);
  });

  test.each(['limited fluxes', 'finite volumes'])(
    'spills on to dry land and loses no water, with %s',
    async (method) => {
      const result = await run(pools([1.3, 0], METHODS[method](60), weir(1)));
      // dh/dt = -k h^1.5 in a level pool. The pool is not quite level, as a wave crosses it in half a minute.
      const head = (0.3 ** -0.5 + (60 * (60 * 0.4 * Math.sqrt(2 * GRAVITY))) / (2 * POOL_AREA)) ** -2;
      expect(volumesOf(result.last)[1] / (POOL_AREA * (0.3 - head))).toBeCloseTo(1, 0.5);
      expect(Math.abs(gained(result))).toBeLessThan(ROUND_OFF);
      expect(Math.min(...result.last.depth)).toBeGreaterThanOrEqual(0);
    },
  );
});

test('a weir of type 1 may be listed from either end', async () => {
  const depthsWith = async (ys) => (await run(pools([1.3, 0.8], elements(10, 2), boundaryWeir(1, ys)))).last.depth;
  const [north, south] = [await depthsWith([10, 20, 30, 40]), await depthsWith([40, 30, 20, 10])];
  expect(north[nodeAt(120, 20) - 1]).toBeGreaterThan(0.81);
  expect(largest(north.map((depth, node) => depth - south[node]))).toBeLessThan(1e-12);
});

test.each(Object.keys(METHODS))('a culvert levels two pools as Torricelli says, with %s', async (method) => {
  const { last } = await run(pools([6, 5], METHODS[method](400), culvert(2, 90)));
  const [west, east] = volumesOf(last);
  // The root of the fall drops evenly. Local drawdown and one step of lag cost under a hundredth.
  // Cells pass water to a sink down a step of Q / (c x half their perimeter), 3 cm, and the outlet stands as much higher.
  const fall = (1 - (400 * 2 * Math.sqrt((2 * GRAVITY) / 2)) / POOL_AREA) ** 2;
  expect(Math.abs((west - east) / POOL_AREA - fall)).toBeLessThan(method === 'finite volumes' ? 0.03 : 0.01);
});

test.each([
  ['CULVERT 1', 'limited fluxes', culvert()],
  ['WEIR 1', 'consistent mass', boundaryWeir(1)],
  ['WEIR 1', 'finite volumes', crestWeir(1)],
])('the listing gives the discharge of %s that fills the other pool, with %s', async (name, method, part) => {
  const steering = { ...METHODS[method](1), 'VARIABLE TIME-STEP': false, ...steps(1, 1) };
  const { first, last, listing } = await run(pools([0.8, 1.3], steering, part));
  const gain = volumesOf(last)[1] - volumesOf(first)[1];
  expect(gain).toBeLessThan(-1);
  // The listing has seven digits.
  expect(listed(listing, `DISCHARGE OF ${name}`) / gain).toBeCloseTo(1, 5);
});

test('a check valve stops one direction, and the jet of a tube follows the flow', async () => {
  const ends = [nodeAt(190, 20), nodeAt(30, 20)];
  const shut = await run(pools([1, 2], elements(5, 1), tube(2, ends)));
  expect(largest(shut.last.u)).toBeLessThan(1e-12);
  const { last, warnings } = await run(pools([1, 2], elements(5, 1), tube(1, ends)));
  expect(last.u[ends[1] - 1]).toBeLessThan(-0.2);
  expect(warnings.join()).toMatch(/tubes.txt, line 4: .*TELEMAC would turn its jet/);
});

describe.each(Object.keys(METHODS))('with %s', (method) => {
  test('rain raises still water evenly', async () => {
    const { last } = await run(pools([1, 2], METHODS[method](20), rain(8640)));
    expect(largest(last.depth.map((depth, node) => depth - (mesh.x[node] < 110 ? 1.002 : 2.002)))).toBeLessThan(1e-12);
  });

  test('evaporation takes the water that there is, and no more', async () => {
    const { last, listing } = await run(pools([0.001, 1], METHODS[method](20), rain(-8640)));
    expect(largest(last.depth.map((depth, node) => depth - (mesh.x[node] < 110 ? 0 : 0.998)))).toBeLessThan(1e-12);
    expect(listed(listing, 'VOLUME ADDED BY SOURCE TERM')).toBeCloseTo(-0.003 * POOL_AREA, 5);
  });

  test('the volume changes by the rain and the sources alone, with every structure, on any workers', async () => {
    const series = liquidBoundariesText([0, 40], { 'Q(2)': (time) => time / 10 });
    const file = { steering: { 'SOURCES FILE': 'sources.txt' }, files: { 'sources.txt': series } };
    const weir = method === 'consistent mass' ? crestWeir(1.2) : boundaryWeir(1.2);
    const parts = [weir, culvert(), tube(), rain(4320), sources([21, 41, -1.5], [200, 50, 99]), file];
    const model = pools([1.5, 1], METHODS[method](40), ...parts);
    const [alone, shared] = [await run(model), await run(model, { workers: 3 })];
    expect(Math.abs(gained(alone) - (2 * POOL_AREA * 0.002 - 60 + 80))).toBeLessThan(ROUND_OFF);
    expect(Math.abs(listed(alone.listing, 'TOTAL VOLUME LOST'))).toBeLessThan(ROUND_OFF);
    expect(volumesOf(alone.last)[1]).toBeGreaterThan(POOL_AREA + 500);
    expect(shared.bytes.equals(alone.bytes)).toBe(true);
    expect(alone.listing).toContain(`Source 1 is put on node ${nodeAt(20, 40)} at (20, 40), 1.41 m from`);
  });
});

test.each(['limited fluxes', 'finite volumes'])('a sink takes only what reaches it, with %s', async (method) => {
  const result = await run(pools([0.05, 0], METHODS[method](40), sources([50, 30, -20])));
  expect(Math.min(...result.last.depth)).toBeGreaterThanOrEqual(0);
  expect(gained(result)).toBeLessThan(-5);
  expect(Math.abs(listed(result.listing, 'TOTAL VOLUME LOST'))).toBeLessThan(ROUND_OFF);
  expect(result.warnings).toEqual([expect.stringContaining('source 1 lacks the water')]);
});

test('a weir that takes more in a step than its nodes hold creates no water', async () => {
  const result = await run(pools([0.6, 0.1], { ...elements(5, 60), ...LIMITED_FLUXES }, crestWeir(0.1)));
  expect(volumesOf(result.last)[1]).toBeGreaterThan(0.2 * POOL_AREA);
  expect(Math.min(...result.last.depth)).toBeGreaterThanOrEqual(0);
  expect(Math.abs(gained(result))).toBeLessThan(ROUND_OFF);
});

test('with finite volumes a source brings its momentum, and on dry land it shortens the step', async () => {
  const jet = { 'VELOCITIES OF THE SOURCES ALONG X': [3], 'VELOCITIES OF THE SOURCES ALONG Y': [-1] };
  const plain = gridMesh({ width: 200, height: 200, columns: 20, rows: 20 });
  const model = pools([0, 0], volumes('HLLC', 4, { ...jet, 'TIME STEP': 100 }), sources([100, 100, 5]));
  const { last } = await run({ ...model, mesh: plain });
  // No water reaches a wall, and there is no friction. Only the film at the front, which stops below 1e-6 m, loses any.
  const momentum = ['u', 'v'].map((name) =>
    integral(
      plain,
      last.depth.map((depth, node) => depth * last[name][node]),
    ),
  );
  expect(momentum[0] / (4 * 5)).toBeCloseTo(3, 3);
  expect(momentum[1] / (4 * 5)).toBeCloseTo(-1, 3);
  expect(last.depth.filter((depth) => depth > 1e-3).length).toBeGreaterThan(1);
});
