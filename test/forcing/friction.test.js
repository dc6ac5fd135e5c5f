import { describe, expect, test } from 'vitest';
import { bedFriction } from '#dist/src/physics/friction.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, largest, rootOf, sample } from '../support/measures.js';
import { friction, steps } from '../support/run.js';
import { WholeSubdomain } from '../support/subdomain.js';
import { advance, GRAVITY as g, IMPLICIT, load, VOLUMES, zoned } from './helpers.js';

const [KARMAN, VISCOSITY] = [0.4, 1e-6];
const VEGETATION = { 'NON-SUBMERGED VEGETATION FRICTION': true };

// Cf / 2 by the equations of docs/friction.md, each solved by bisection.
const manning = (n, h) => (g * n * n) / Math.cbrt(h);
function colebrook(k, h, u) {
  const misfit = (x) => x + 2.03 * Math.log10((4.4 * x * VISCOSITY) / (4 * u * h) + k / (14.84 * h));
  return 1 / (8 * rootOf(misfit, 0.1, 20) ** 2);
}
function smoothLogLaw(distance, u) {
  return (rootOf((shear) => (shear / KARMAN) * Math.log((9 * distance * shear) / VISCOSITY) - u, 1e-4, 1) / u) ** 2;
}
function withStems(bed, d, s, h, u) {
  const reynolds = (u * d) / VISCOSITY;
  const single = reynolds <= 800 ? 3.07 / reynolds ** 0.168 : Math.min(1.2, Math.max(1, 1 + (reynolds - 6000) / 25000));
  const total = (drag) => bed + (drag * h * d) / (2 * s * s);
  const [froude2, open] = [(u * u) / (g * h), (1 - d / s) / 2];
  const misfit = (drag) => {
    const length = rootOf(
      (l) => l - single * d * (30 / (1 + (2 * l * (bed + total(drag))) / h) ** 1.5) ** 1.429,
      0,
      1e3,
    );
    const width = 0.24 * length ** 0.59 * (single * d) ** 0.41;
    const ratio = rootOf((r) => (froude2 + open) * r * r - froude2 * (1 - (d * drag) / (2 * s)) * r ** 3 - open, 0, 1);
    const approach = 1.151 * (length / s) ** -0.483 + 0.5 * (width / s) ** 1.1;
    return drag - 1.3124 * single * approach - (2 * (1 - ratio)) / froude2;
  };
  return total(rootOf(misfit, 0.01, 20));
}

describe('a river between two levels runs at its normal speed', () => {
  const [LENGTH, DEPTH, SLOPE] = [1000, 1.5, 1e-3];
  const mesh = gridMesh({ width: LENGTH, height: 100, columns: 10, rows: 10 });
  const bottom = (x) => SLOPE * (LENGTH - x);
  const normalSpeed = (half) => rootOf((u) => half(u) * u * u - g * DEPTH * Math.sin(Math.atan(SLOPE)), 0.01, 10);
  function misfit(keywords, files, halfAt) {
    const steering = {
      ...{ ...IMPLICIT, ...steps(400, 10), ...keywords },
      'INITIAL CONDITIONS': 'CONSTANT DEPTH',
      'INITIAL DEPTH': DEPTH,
      'PRESCRIBED ELEVATIONS': [DEPTH, bottom(0) + DEPTH],
    };
    const codes = (x) => (x === 0 || x === LENGTH ? PRESCRIBED_LEVEL : WALL);
    const { u } = advance(load({ mesh, bottom, codes, steering, files }));
    const speeds = new Map([...new Set(mesh.y)].map((y) => [y, normalSpeed((speed) => halfAt(y, speed))]));
    return largest(u.map((speed, node) => speed / speeds.get(mesh.y[node]) - 1));
  }
  // The iterated laws stop at a change of 1e-6, and vegetation at 1e-3 of its share of Cf, of which u is the root.
  const [ITERATED, STEMS] = [2e-6, 5e-4];

  test.each([
    ['the law of the wall, on a smooth bed', friction(6, 0), (u) => smoothLogLaw(0.33 * DEPTH, u)],
    ['the law of the wall, on a rough bed', friction(6, 0.1), () => (KARMAN / (Math.log(3.3 * DEPTH) + 8.5)) ** 2],
    ['Colebrook and White', friction(7, 2), (u) => colebrook(2, DEPTH, u)],
    ["Manning's default, under roughness lower than the depth", friction(7, 1), () => manning(0.02, DEPTH)],
  ])('by %s', (_, keywords, half) => {
    expect(misfit(keywords, {}, (_, u) => half(u))).toBeLessThan(ITERATED);
  });

  test('through uniform vegetation', () => {
    const stems = { 'DIAMETER OF ROUGHNESS ELEMENTS': 0.05, 'SPACING OF ROUGHNESS ELEMENTS': 1.5 };
    const half = (_, u) => withStems(manning(0.02, DEPTH), 0.05, 1.5, DEPTH, u);
    expect(misfit({ ...friction(4, 0.02), ...VEGETATION, ...stems }, {}, half)).toBeLessThan(STEMS);
  });

  test('in each of its zones', () => {
    const table =
      '* strips\n7 CHEZ 20\nFROM 1 TO 9 STRI 25\nDE 5 A 8 MANN 0.05\n2 NIKU 9\n2 COWH 3 0.02\nEND\n9 CHEZ 5';
    const laws = { 2: (u) => colebrook(3, DEPTH, u), 3: () => manning(1 / 25, DEPTH), 7: () => g / 400 };
    Object.assign(laws, { 8: () => manning(0.05, DEPTH), 9: laws[3] });
    const codeAt = (y) => [2, 3, 7, 8, 9][Math.floor(y / 21)];
    const { keywords, files } = zoned(mesh, table, (_, y) => codeAt(y));
    expect(misfit(keywords, files, (y, u) => laws[codeAt(y)](u))).toBeLessThan(ITERATED);
  });
});

test("vegetation follows Lindner's equations, from reeds to trees and from a seep to a torrent", () => {
  const mesh = gridMesh({ width: 15, height: 11, columns: 15, rows: 11 });
  const STEMS = [
    [0.004, 0.05],
    [0.02, 0.4],
    [0.1, 1.2],
    [0.5, 5],
  ];
  const codeAt = (x) => Math.round(x) % 4;
  const flowAt = (x, y) => ({ depth: [0.2, 0.7, 2, 5][Math.round(x) >> 2], u: 0.01 * 1.55 ** y });
  const { keywords, files } = zoned(
    mesh,
    STEMS.map((stems, code) => `${code} CHEZ 40 ${stems.join(' ')}\n`).join(''),
    codeAt,
  );
  const steering = { ...IMPLICIT, ...keywords, ...VEGETATION };
  const { subdomain, read } = advance({
    ...load({ mesh, bottom: () => 0, initial: flowAt, steering, files }),
    stepCount: 0,
  });
  const shears = read(subdomain.outputs.get('frictionVelocity')());
  const exact = sample(mesh, (x, y) => {
    const { depth, u } = flowAt(x, y);
    return u * Math.sqrt(withStems(g / 1600, ...STEMS[codeAt(x)], depth, u));
  });
  // The drag is iterated to 1e-3, and u* is the root of it.
  expect(largest(shears.map((shear, node) => shear / exact[node] - 1))).toBeLessThan(5e-4);
});

test('finite volumes slow a current by the law of each zone', () => {
  const mesh = gridMesh({ width: 4e4, height: 4e4, columns: 30, rows: 30 });
  const { keywords, files } = zoned(mesh, '1 MANN 0.03\n2 COWH 0.1 0.05\n3 NOFR', (_, y) => 1 + Math.floor(y / 13400));
  const steering = { ...VOLUMES, ...steps(4, 5), ...keywords };
  const { u } = advance(load({ mesh, bottom: () => 0, initial: () => ({ depth: 2, u: 1 }), steering, files }));
  [0.03, 0.05, 0].forEach((n, zone) => {
    // In four steps nothing gets from an edge of a zone to its middle. The step is exact for this equation.
    const inMiddle = (x, y) => Math.abs(x - 2e4) < 1e4 && Math.abs(y - (4e4 * (zone + 0.5)) / 3) < 1e3;
    expect(largest(errors(mesh, u, () => 1 / (1 + (manning(n, 2) * 20) / 2), inMiddle))).toBeLessThan(1e-12);
  });
});

describe('a wall takes its stress from the water beside it', () => {
  const [CELL, DEPTH, SPEED, STEP, EDDY] = [10, 3, 2, 1e-3, 1e-3];
  const mesh = gridMesh({ width: 20 * CELL, height: 4 * CELL, columns: 20, rows: 4 });
  const wall = (law, roughness) => ({
    'LAW OF FRICTION ON LATERAL BOUNDARIES': law,
    'ROUGHNESS COEFFICIENT OF BOUNDARIES': roughness,
  });
  const smooth = rootOf((r) => r * (5.5 + Math.log((0.33 * CELL * SPEED * r) / EDDY) / KARMAN) - 1, 1e-3, 1) ** 2;
  const column7 = Array.from(mesh.boundaryNodes, (node, k) => `2 2 2 0 0 0 15 2 0 0 0 ${node + 1} ${k + 1}\n`).join('');

  test.each([
    ['Chezy', wall(2, 12), g / 144],
    ['Strickler', wall(3, 10), manning(0.1, DEPTH)],
    ['Nikuradse', wall(5, 0.2), (KARMAN / Math.log((11.036 * DEPTH) / 0.2)) ** 2],
    ['the law of the wall', wall(6, 0), smoothLogLaw(0.33 * CELL, SPEED)],
    ['Colebrook and White', wall(7, 4), colebrook(4, DEPTH, SPEED)],
    ['the smooth regime', { 'TURBULENCE MODEL FOR SOLID BOUNDARIES': 1 }, smooth],
    ['column 7', wall(2, 12), g / 225, { 'geo.cli': column7 }],
  ])('by %s', (_, keywords, half, files) => {
    const viscous = { 'DIFFUSION OF VELOCITY': true, 'VELOCITY DIFFUSIVITY': EDDY, 'MASS-LUMPING ON H': 1 };
    const steering = { ...IMPLICIT, ...steps(1, STEP), ...viscous, ...keywords };
    const initial = () => ({ depth: DEPTH, u: SPEED });
    const { u, subdomain, read } = advance(load({ mesh, bottom: () => 0, initial, steering, files }));
    const area = read(subdomain.area);
    const stresses = u.map((speed, node) => ((SPEED - speed) * area[node]) / (STEP * CELL * half * SPEED ** 2));
    const onWall = (x, y) => Number(y === 0 || y === 4 * CELL);
    // The step takes off less than 1e-4 of the speed, and so is explicit to that.
    expect(largest(errors(mesh, stresses, onWall, (x) => Math.abs(x - 10 * CELL) < 5 * CELL))).toBeLessThan(1e-4);
  });
});

test('friction acts on the area of the bed, as a breach changes it', () => {
  const mesh = gridMesh({ width: 10, height: 10, columns: 10, rows: 10, jitter: 0.2 });
  const model = load({ mesh, bottom: () => -1, steering: { ...IMPLICIT, ...friction(2, 10) } });
  const subdomain = new WholeSubdomain(mesh);
  const [depth, velocity] = [subdomain.load(model.initial.depth), subdomain.load(model.initial.depth, model.initial.v)];
  const [bottom, drags] = [subdomain.nodeField(1), subdomain.nodeField(1)];
  const drag = subdomain.scratch((tile) => tile.ownedCount);
  const addTerm = bedFriction({ model, subdomain, depth, velocity, bottom, drag });
  bottom.values.set(subdomain.load(sample(mesh, (x) => 0.75 * x)).values);
  for (const tile of subdomain.tiles) {
    for (const listen of subdomain.bottomListeners) listen(tile);
    const sums = subdomain.heap.floatsAt(drag, tile.ownedCount).fill(0);
    addTerm(tile);
    drags.block(tile).set(sums);
  }
  expect(largest(subdomain.readNodes(drags).map((value) => value - (1.25 * g) / 100))).toBeLessThan(1e-14);
});
