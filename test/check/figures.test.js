import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { listed, run, steps } from '../support/run.js';
import { canal, check, ends, GRID } from './canal.js';

const VOLUMES = { EQUATIONS: 'SAINT-VENANT FV', 'FINITE VOLUME SCHEME': 5 };
const [BOTH, FREE] = [
  [5, 5, 5],
  [4, 4, 4],
];

describe('boundaries', () => {
  test('each has its number, type, ends and source', async () => {
    const files = { 'q.liq': 'T Q(2)\ns m3/s\n0 1\n9 1\n' };
    const { boundaries } = await check(canal({ files, steering: { 'LIQUID BOUNDARIES FILE': 'q.liq' } }));
    expect(boundaries).toMatchObject([
      {
        number: 1,
        type: 'level',
        points: 5,
        length: 40,
        from: { node: 21, x: 200, y: 0 },
        to: { node: 105, y: 40 },
        values: [{ quantity: 'level', source: 'PRESCRIBED ELEVATIONS: 3 m' }],
      },
      { number: 2, type: 'discharge', values: [{ source: expect.stringMatching(/^Q\(2\) of .*q.liq/) }] },
    ]);
  });

  // The section is 80 m2 and waves run at sqrt(2 g), so 354 m3/s is critical.
  const flow = (discharge) => ({
    'PRESCRIBED FLOWRATES': [0, discharge],
    'PRESCRIBED ELEVATIONS': [3, 3],
    'TIME STEP': 0.5,
  });
  test.each([
    ['a swapped discharge', { steering: { 'PRESCRIBED FLOWRATES': [20, 0] } }, [/FLOWRATES may be in the wrong order/]],
    [
      'a swapped level',
      { steering: { 'PRESCRIBED ELEVATIONS': [0, 3] } },
      [/ELEVATIONS may be in the wrong/, /1 is always dry/],
    ],
    [
      'both at a slow inflow',
      { codes: ends(BOTH, PRESCRIBED_LEVEL), steering: flow(340) },
      [/2 is over-determined.* 0.96 /],
    ],
    ['both at a fast inflow', { codes: ends(BOTH, PRESCRIBED_LEVEL), steering: flow(370) }, []],
    [
      "both by Thompson's method",
      { codes: ends(BOTH, PRESCRIBED_LEVEL), steering: { ...flow(20), 'OPTION FOR LIQUID BOUNDARIES': [1, 2] } },
      [],
    ],
    ['a discharge at a slow inflow', { steering: flow(340) }, []],
    [
      'a discharge at a fast inflow',
      { steering: flow(370) },
      [/2 is under-determined: it prescribes only the discharge/],
    ],
    [
      'nothing in still water',
      { codes: ends(PRESCRIBED_DISCHARGE, FREE) },
      [/1 is under-determined: it prescribes nothing/],
    ],
    ['nothing at a fast outflow', { codes: ends(WALL, FREE), initial: () => ({ depth: 2, u: 5 }) }, []],
    ['nothing on dry land', { codes: ends(PRESCRIBED_DISCHARGE, FREE), bottom: (x) => x / 50 }, []],
    [
      'a flood that comes later to a dry inflow',
      {
        bottom: (x) => 4 - x / 50,
        files: { 'q.liq': 'T Q(2)\ns m3/s\n0 0\n4 0\n9 5\n' },
        steering: { 'LIQUID BOUNDARIES FILE': 'q.liq' },
      },
      [/2 is dry at the start, and has a discharge after t = 4 s/],
    ],
  ])('%s', async (_, changes, expected) => {
    const { errors, warnings } = await check(canal(changes));
    expect([errors, warnings]).toEqual([[], expected.map((pattern) => expect.stringMatching(pattern))]);
  });
});

describe('the mesh', () => {
  test('a grid of squares has its area, edges and angles', async () => {
    const { mesh } = await check(canal());
    expect(mesh).toMatchObject({ nodes: 105, triangles: 160, area: 8000, thinTriangles: 0 });
    expect(mesh.shortestEdge).toBeCloseTo(10, 12);
    expect(mesh.longestEdge).toBeCloseTo(10 * Math.SQRT2, 12);
    expect(mesh.worstTriangles[0].smallestAngle).toBeCloseTo(45, 12);
    expect(mesh.worstTriangles[0].largestAngle).toBeCloseTo(90, 12);
  });

  test('slivers are counted, and the worst is named', async () => {
    // The columns of cells that end at x = 60 and at x = 100 are squeezed to 15 and 5 cm.
    const warp = (x, y) => [{ 50: 59.85, 90: 99.95 }[Math.round(x)] ?? x, y];
    const { mesh, warnings } = await check(canal({ mesh: gridMesh({ ...GRID, warp }) }));
    const [worst] = mesh.worstTriangles;
    expect(worst.smallestAngle).toBeCloseTo((Math.atan(0.05 / 10) * 180) / Math.PI, 9);
    expect(worst.x).toBeCloseTo(100, 1);
    expect(warnings).toEqual([
      expect.stringMatching(`16 triangles with an angle below 1 .* triangle ${worst.triangle},`),
    ]);
  });

  // Single precision has steps of 0.5 m at a northing of 5,000 km.
  const far = (cell) =>
    gridMesh({ width: 10 * cell, height: 4 * cell, columns: 10, rows: 4, warp: (x, y) => [x, y + 5e6] });
  test.each([
    [2, true, 'SERAFIND', [/geo.slf has its coordinates in single precision, which has steps of 0.5 /]],
    [20, true, 'SERAFIN', []],
    [2, false, 'SERAFIN', [/The results will have their coordinates in single precision/]],
    [2, false, 'SERAFIND', []],
  ])('cells of %d m, single %s, with results in %s', async (cell, singlePrecision, format, expected) => {
    const steering = { 'RESULTS FILE FORMAT': format };
    const { warnings } = await check(canal({ mesh: far(cell), codes: () => WALL, singlePrecision, steering }));
    expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test('a code for missing data in the bottom is noticed', async () => {
    const { warnings } = await check(canal({ bottom: (x, y) => (x === 100 && y === 20 ? -9999 : 1) }));
    expect(warnings).toEqual([expect.stringMatching(/-9999 m at node 53 at \(100, 20\)/)]);
  });
});

describe('against a run', () => {
  const moving = {
    mesh: gridMesh({ ...GRID, jitter: 0.2 }),
    codes: () => WALL,
    initial: (x) => ({ depth: 2, u: x / 100 }),
  };

  test("the Courant number of the flow is the listing's", async () => {
    const model = canal(moving);
    const [{ courant }, { listing }] = await Promise.all([check(model), run(model)]);
    // The listing has seven digits.
    expect(courant.flow.value).toBeCloseTo(listed(listing.split(/ITERATION +4 /)[0], 'MAXIMUM COURANT NUMBER'), 6);
  });

  test.each([1, 5])('the first variable step of scheme %d is foreseen', async (scheme) => {
    const steering = {
      ...VOLUMES,
      'FINITE VOLUME SCHEME': scheme,
      'VARIABLE TIME-STEP': true,
      DURATION: 1,
      'GRAPHIC PRINTOUT PERIOD': 1,
    };
    const model = canal({ ...moving, initial: () => ({ depth: 2 }), steering });
    const [{ courant }, { frames }] = await Promise.all([check(model), run(model)]);
    expect(courant.timeStep).toBeCloseTo(frames[1].time, 12);
  });

  test('steps that are too long are warned of', async () => {
    expect((await check(canal({ steering: VOLUMES }))).warnings).toEqual([
      expect.stringMatching(/Above 1, finite volumes/),
    ]);
    expect((await check(canal({ steering: { ...VOLUMES, 'TIME STEP': 0.1 } }))).warnings).toEqual([]);
    expect((await check(canal({ steering: { 'TIME STEP': 600 } }))).warnings).toEqual([
      expect.stringMatching(/The water crosses/),
    ]);
  });

  test.each([
    { ...steps(7, 1), 'GRAPHIC PRINTOUT PERIOD': 2, 'RESULTS FILE FORMAT': 'SERAFIN' },
    {
      ...steps(9, 1),
      'GRAPHIC PRINTOUT PERIOD': 3,
      'NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS': 6,
      'OUTPUT OF INITIAL CONDITIONS': false,
      'ORIGINAL DATE OF TIME': [0, 0, 0],
    },
  ])('the size of the results is exact: %j', async (steering) => {
    const model = canal({ steering });
    const [{ results }, { bytes, frames }] = await Promise.all([check(model), run(model)]);
    expect(results).toMatchObject({ bytes: bytes.length, frames: frames.length, isExact: true });
  });

  test('results that no disk holds are warned of', async () => {
    const steering = { ...steps(2e9, 1), 'GRAPHIC PRINTOUT PERIOD': 1 };
    const { warnings } = await check(canal({ mesh: gridMesh({ ...GRID, columns: 200, rows: 80 }), steering }));
    expect(warnings).toEqual([expect.stringMatching(/The results will take 1040 TB, and their disk has/)]);
  });
});
