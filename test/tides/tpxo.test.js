import { closeSync, openSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { WALL } from '../../bench/models/write-model.js';
import { openTpxo } from '../../src/formats/tpxo.js';
import { createLocator } from '../../src/model/tides/geography.js';
import { readSteering } from '../../src/steering/steering.js';
import { canal, load } from '../boundaries/canal.js';
import { ELEMENTS, steps, write } from '../support/run.js';
import { DEGREE, SEA, tideAt } from './tide.js';

const REGION = { columns: 8, rows: 6, south: 47, north: 50, west: 354, east: 358 };

function words(method, values, littleEndian) {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, k) => view[method](4 * k, value, littleEndian));
  return Buffer.from(view.buffer);
}

function record(bytes, littleEndian) {
  const marker = words('setInt32', [bytes.length], littleEndian);
  return Buffer.concat([marker, bytes, marker]);
}

function header({ columns, rows, south, north, west, east, littleEndian }, names) {
  const sizes = words('setInt32', [columns, rows, names.length], littleEndian);
  const limits = words('setFloat32', [south, north, west, east], littleEndian);
  return record(
    Buffer.concat([sizes, limits, Buffer.from(names.map((name) => name.padEnd(4)).join(''))]),
    littleEndian,
  );
}

/** `waves` maps a name to a function of longitude and latitude, which gives the real and imaginary parts. */
function database(grid, waves) {
  const { columns, rows, south, north, west, east, littleEndian } = grid;
  const at = (wave, cell, [i, j]) =>
    wave(
      west + ((east - west) * ((cell % columns) + i)) / columns,
      south + ((north - south) * (Math.floor(cell / columns) + j)) / rows,
    );
  const file = (cellValues) =>
    Buffer.concat([
      header(grid, Object.keys(waves)),
      ...Object.values(waves).map((wave) => {
        const values = Array.from({ length: columns * rows }, (_, cell) => cellValues(wave, cell)).flat();
        return record(words('setFloat32', values, littleEndian), littleEndian);
      }),
    ]);
  return {
    'h.bin': file((wave, cell) => at(wave, cell, [0.5, 0.5])),
    'uv.bin': file((wave, cell) => [
      ...at(wave, cell, [0, 0.5]).map((z) => 10 * z),
      ...at(wave, cell, [0.5, 0]).map((z) => -5 * z),
    ]),
  };
}

/** In degrees, 20 m deep, and open to the east. The date starts at midnight, where S2 has the argument zero. */
function shelf(files, steering, west = -4.6) {
  return {
    mesh: gridMesh({ width: 1, height: 1, columns: 3, rows: 3, warp: (x, y) => [x + west, y + 48.1] }),
    bottom: () => -20,
    codes: (x) => (x > west + 0.99 ? SEA : WALL),
    files,
    steering: {
      ...ELEMENTS,
      ...steps(1, 1),
      'OPTION FOR TIDAL BOUNDARY CONDITIONS': 1,
      'TIDAL DATA BASE': 2,
      'BINARY DATABASE 1 FOR TIDE': 'h.bin',
      'BINARY DATABASE 2 FOR TIDE': 'uv.bin',
      'GEOGRAPHIC SYSTEM': 5,
      'SPHERICAL COORDINATES': true,
      'SPATIAL PROJECTION TYPE': 3,
      'ORIGINAL DATE OF TIME': [2014, 6, 12],
      ...steering,
    },
  };
}

/** Leaves the model's coordinates in degrees, so that a test can read them. */
const FLAT = { 'GEOGRAPHIC SYSTEM': 1, 'SPHERICAL COORDINATES': false, 'SPATIAL PROJECTION TYPE': undefined };

const sloping = (longitude, latitude) => [1 + (longitude - 356) / 4, (latitude - 48) / 2];
const SLOPING = database(REGION, { s2: sloping });

test.each([false, true])(
  'a linear field is interpolated exactly on each staggered grid (little-endian: %s)',
  (littleEndian) => {
    const model = load(shelf(database({ ...REGION, littleEndian }, { s2: sloping }), FLAT));
    const points = tideAt(model, 7200);
    expect(points).toHaveLength(4);
    for (const { x, y, level, u, v } of points) {
      const [real, imaginary] = sloping(x + 360, y);
      const expected = real * Math.cos(60 * DEGREE) - imaginary * Math.sin(60 * DEGREE);
      const depth = 20 + expected;
      expect([level, u, v]).toEqual(
        [expected, (10 * expected) / depth, (-5 * expected) / depth].map((z) => expect.closeTo(z, 8)),
      );
    }
  },
);

test('the initial state is the tide at time zero about the mean level', () => {
  const keywords = { 'INITIAL CONDITIONS': 'TPXO SATELLITE ALTIMETRY', 'COEFFICIENT TO CALIBRATE SEA LEVEL': 3 };
  const bottom = (x) => (x < -4.5 ? 9 : x < -4.2 ? 2 : -20);
  const { mesh, initial } = load({ ...shelf(SLOPING, { ...keywords, ...FLAT }), bottom });
  mesh.x.forEach((x, node) => {
    const [level] = sloping(x + 360, mesh.y[node]);
    const depth = Math.max(0, 3 + level - bottom(x));
    expect(initial.depth[node]).toBeCloseTo(depth, 8);
    const speed = depth && Math.min(2, (Math.hypot(10, 5) * level) / depth);
    expect(Math.hypot(initial.u[node], initial.v[node])).toBeCloseTo(speed, 8);
  });
});

test('a mesh in degrees has the same tide on the sphere, and draws a warning off it', () => {
  const [round, flat] = [load(shelf(SLOPING)), load(shelf(SLOPING, FLAT))];
  expect(round.tide.level).toEqual(flat.tide.level);
  expect([round.warnings, flat.warnings]).toEqual([[], [expect.stringMatching(/as if they were metres/)]]);
});

test('land takes no weight, and a global grid closes at Greenwich', () => {
  const coast = database(REGION, { s2: (longitude) => [longitude > 356.5 ? 0 : 0.75, 0] });
  for (const { level } of tideAt(load(shelf(coast)), 0)) expect(level).toBeCloseTo(0.75, 8);
  const globe = { columns: 36, rows: 18, south: -90, north: 90, west: 0, east: 360 };
  const halves = database(globe, { s2: (longitude) => [longitude < 180 ? 2 : 1, 0] });
  for (const { level } of tideAt(load(shelf(halves, {}, 1.5)), 0)) expect(level).toBeCloseTo(1.75, 8);
});

test('minor constituents are inferred, but not those that the database has', () => {
  const only = (major, ...more) =>
    Object.fromEntries(
      ['m2', 's2', 'n2', 'k1', 'o1', 'q1', ...more].map((name) => [name, () => [Number(name === major), 0]]),
    );
  const level = (waves, infers) =>
    tideAt(load(shelf(database(REGION, waves), { 'MINOR CONSTITUENTS INFERENCE': infers })), 5000)[0].level;
  const [twice, mu, nu] = ['2n2', 'mu2', 'nu2'].map((name) => level(only(name, name), false));
  const plain = level(only('n2'), false);
  expect(level(only('n2'), true) - plain).toBeCloseTo(0.264 * twice + 0.298 * mu + 0.165 * nu, 10);
  expect(level(only('n2', '2n2'), true) - plain).toBeCloseTo(0.298 * mu + 0.165 * nu, 10);
  expect(load(shelf(SLOPING, { 'MINOR CONSTITUENTS INFERENCE': true })).warnings).toEqual([
    expect.stringMatching(/lacks Q1, O1/),
  ]);
});

test('a cell is read from beyond 4 GiB of a file', () => {
  const grid = { columns: 10800, rows: 5400, south: -90, north: 90, west: 0, east: 360 };
  const names = ['m2', 's2', 'n2', 'k1', 'o1'];
  const file = join(dirname(write(shelf({}))), 'sparse.bin');
  const [descriptor, length, cell] = [openSync(file, 'w'), 16 * grid.columns * grid.rows, 50_000_000];
  const put = (bytes, position) => writeSync(descriptor, bytes, 0, bytes.length, position);
  let position = put(header(grid, names), 0);
  names.forEach((_, k) => {
    put(words('setInt32', [length]), position);
    put(words('setFloat32', [9, 9, k, -1]), position + 4 + 16 * cell);
    put(words('setInt32', [length]), position + 4 + length);
    position += length + 8;
  });
  closeSync(descriptor);
  expect([...openTpxo(file, 2).read(Int32Array.of(cell), 1)]).toEqual([0, -1, 1, -1, 2, -1, 3, -1, 4, -1]);
});

test.each([
  [
    'a point on land',
    database(REGION, { s2: (_, y) => [Number(y < 48.5), 0] }),
    {},
    /geo.cli, line 6: node 12 .* on land in \S*h.bin/,
  ],
  [
    'a point off the grid',
    database({ ...REGION, east: 356 }, { s2: sloping }),
    {},
    /geo.cli, line 4: .* outside .*longitudes 354 to 356/,
  ],
  ['files swapped', { 'h.bin': SLOPING['uv.bin'], 'uv.bin': SLOPING['h.bin'] }, {}, /h.bin: the file holds transports/],
  [
    'a truncated file',
    { ...SLOPING, 'uv.bin': SLOPING['uv.bin'].subarray(0, 300) },
    {},
    /uv.bin: the file is truncated/,
  ],
  ['a NetCDF file', { ...SLOPING, 'h.bin': 'CDF\x01'.repeat(40) }, {}, /h.bin: this is not a TPXO database/],
  [
    'files of two models',
    { ...SLOPING, 'h.bin': database(REGION, { m2: sloping })['h.bin'] },
    {},
    /uv.bin: the constituents are S2/,
  ],
  ['a value that is no number', database(REGION, { s2: () => [NaN, 0] }), {}, /h.bin: the cell .* not a number/],
  ['no geographic system', SLOPING, { ...FLAT, 'GEOGRAPHIC SYSTEM': undefined }, /without a GEOGRAPHIC SYSTEM/],
  ['no zone', SLOPING, { ...FLAT, 'GEOGRAPHIC SYSTEM': 2 }, /needs a ZONE NUMBER IN GEOGRAPHIC SYSTEM/],
])('%s is refused', (_, files, keywords, message) => {
  expect(() => load(shelf(files, keywords))).toThrow(message);
});

// Each projection's own origin. The NTF datum of the old Lambert zones lies within 100 m, or 0.002 degrees, of WGS84.
test.each([
  [2, 30, [500_000, 0], [-3, 0], 1e-9],
  [3, 56, [500_000, 10_000_000], [153, 0], 1e-9],
  [4, 1, [600_000, 200_000], [2.3372, 49.5], 2e-3],
  [4, 2, [600_000, 200_000], [2.3372, 46.8], 2e-3],
  [4, 3, [600_000, 200_000], [2.3372, 44.1], 2e-3],
  [4, 4, [234.358, 185_861.369], [2.3372, 42.165], 2e-3],
  [4, 22, [600_000, 2_200_000], [2.3372, 46.8], 2e-3],
  [4, 93, [700_000, 6_600_000], [3, 46.5], 1e-9],
  [5, -1, [6_371_000 * DEGREE, 0], [1, 48], 1e-9],
])('geographic system %d, zone %d', (system, zone, [x, y], expected, tolerance) => {
  const steering = readSteering(
    write(canal(WALL, WALL, { 'GEOGRAPHIC SYSTEM': system, 'ZONE NUMBER IN GEOGRAPHIC SYSTEM': zone })),
  );
  const found = createLocator(steering, { x: [x - 1000], y: [y], origin: [1000, 0] })(0);
  expect(Math.hypot(found[0] - expected[0], found[1] - expected[1])).toBeLessThan(tolerance);
});
