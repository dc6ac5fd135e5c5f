import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { errors, largest, sum } from '../support/measures.js';
import { implicitation, run, steps } from '../support/run.js';
import { ALL, SCHEMES } from '../volumes/schemes.js';
import { advance, GRAVITY as g, IMPLICIT, load, VOLUMES } from './helpers.js';

const [RADIUS, DEGREE, DEPTH] = [6_370_000, Math.PI / 180, 4000];
const SPHERE = { 'SPHERICAL COORDINATES': true, 'SPATIAL PROJECTION TYPE': 3 };
const by = (scheme, more) => ({ ...VOLUMES, ...SPHERE, 'FINITE VOLUME SCHEME': SCHEMES[scheme], ...more });
const patch = (west, south, width, height, columns, rows, jitter = 0) =>
  gridMesh({ width, height, columns, rows, jitter, warp: (x, y) => [west + x, south + y] });
const ocean = (mesh, steering, more) => advance(load({ mesh, bottom: () => -DEPTH, steering, ...more }));

test.each(ALL)('%s leaves still water still, and keeps the volume of a wave', (scheme) => {
  const mesh = patch(0, 30, 30, 40, 10, 12, 0.2);
  const bottom = (x, y) => -DEPTH + 1000 * Math.sin(x / 5) * Math.cos(y / 7);
  const steering = by(scheme, { ...steps(30, 50), CORIOLIS: true });
  const still = ocean(mesh, steering, { bottom, initial: (x, y) => ({ depth: -bottom(x, y) }) });
  // Round-off in a depth of 4 km.
  expect(Math.max(largest(still.u), largest(still.v))).toBeLessThan(1e-11);

  const initial = (x, y) => ({ depth: (y > 50 ? 10 : 0) - bottom(x, y) });
  const model = load({ mesh, bottom, steering, initial });
  const { depth, v, subdomain, read } = advance(model);
  const volume = (depths) => sum(read(subdomain.area).map((area, node) => area * depths[node]));
  expect(largest(v)).toBeGreaterThan(0.05);
  expect(Math.abs(volume(depth) / volume(model.initial.depth) - 1)).toBeLessThan(1e-13);
});

test.each(
  ['HLLC', 'second-order kinetic', 'WAF'].flatMap((scheme) => [
    [scheme, 'a parallel', patch(0, 59.5, 20, 1, 80, 8), (x) => x / 20, 20 * Math.cos(60 * DEGREE)],
    [scheme, 'a meridian', patch(0, -1, 0.2, 2, 8, 80), (x, y) => (y + 1) / 2, 2],
  ]),
)('with %s a wave has the speed sqrt(g h) along %s', (scheme, _, mesh, share, arc) => {
  const period = (2 * RADIUS * arc * DEGREE) / Math.sqrt(g * DEPTH);
  const initial = (x, y) => ({ depth: DEPTH + Math.cos(Math.PI * share(x, y)) });
  const { depth } = ocean(mesh, by(scheme, steps(400, period / 1600)), { initial });
  // After a quarter of the period the surface is flat. A speed wrong by 1 % would leave 16 mm.
  expect(largest(depth.map((h) => h - DEPTH))).toBeLessThan(0.016);
});

test('a current turns at the inertial frequency of its latitude, in both hemispheres', () => {
  const mesh = patch(0, -60, 40, 120, 8, 24);
  // With next to no gravity or speed, each cell oscillates alone.
  const steering = by('HLLC', { ...steps(200, 100), CORIOLIS: true, 'GRAVITY ACCELERATION': 1e-12 });
  const { u, v } = ocean(mesh, steering, { initial: () => ({ depth: DEPTH, u: 1e-4 }) });
  const turns = u.map((_, node) => Math.atan2(-v[node], u[node]));
  const angle = (x, y) => 2 * 7.2921e-5 * Math.sin(y * DEGREE) * 20_000;
  // A centred step lags by (f dt)^3 / 12, or 3e-5 in all.
  expect(largest(errors(mesh, turns, angle, (x, y) => x > 6 && x < 34 && Math.abs(y) < 54))).toBeLessThan(1e-4);
});

test('the tide that the Moon and the Sun raise in a basin tends to that of finite elements', () => {
  const tide = { 'TIDE GENERATING FORCE': true, 'ORIGINAL DATE OF TIME': [2010, 3, 30] };
  const [coarse, fine] = [16, 32].map((cells) => {
    const mesh = patch(-30, 35, 30, 25, cells, cells);
    const elements = { ...IMPLICIT, ...SPHERE, ...implicitation(0.5), ...tide, ...steps(200, 30) };
    const [expected, found] = [elements, by('WAF', { ...tide, ...steps(300, 20) })].map((steering) =>
      ocean(mesh, steering).depth.map((h) => h - DEPTH),
    );
    const size = (values) => Math.hypot(...values);
    return size(found.map((rise, node) => rise - expected[node])) / size(expected);
  });
  // The walls and the forcing are of first order. Without the metric, the basin would be half as wide again.
  expect(fine).toBeLessThan(0.6 * coarse);
  expect(fine).toBeLessThan(0.05);
});

test('a viscous inflow has the same bytes on any workers', async () => {
  const model = {
    mesh: patch(10, 50, 4, 4, 50, 50, 0.2),
    bottom: () => -100,
    codes: (x, y) => (y === 54 && x > 10 && x < 14 ? PRESCRIBED_DISCHARGE : WALL),
    steering: by('second-order kinetic', {
      ...steps(20, 10),
      'PRESCRIBED FLOWRATES': [1e6],
      'TIDE GENERATING FORCE': true,
      'DIFFUSION OF VELOCITY': true,
      'VELOCITY DIFFUSIVITY': 100,
    }),
  };
  const { last, bytes } = await run(model);
  expect(largest(last.v)).toBeGreaterThan(0.01);
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});
