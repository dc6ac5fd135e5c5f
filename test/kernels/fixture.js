// One irregular mesh with an island, and seeded fields on it.
import { expect } from 'vitest';
import { gridMesh, seededRandom } from '../../bench/models/grid-mesh.js';
import { largest } from '../support/measures.js';
import { WholeSubdomain } from '../support/subdomain.js';
import { Space } from './reference.js';

/** Its tiles have every kind of padding: of own slots, of halos, of rows and of triangles. */
export const mesh = gridMesh({
  width: 190,
  height: 130,
  columns: 19,
  rows: 13,
  jitter: 0.24,
  seed: 5,
  keep: (x, y) => Math.hypot(x - 70, y - 60) > 22,
  warp: (x, y) => [x + x ** 2 / 200, y + 15 * Math.sin(x / 40)],
});
export const subdomain = new WholeSubdomain(mesh);
export const space = new Space(mesh);

/** Values between low and high, for each of the `items`. They depend on the seed alone. */
export function scalars(seed, low, high, items = space.nodes) {
  const random = seededRandom(seed);
  return items.map(() => low + (high - low) * random());
}

export function vectors(seed, size, items = space.nodes) {
  const [x, y] = [seed, -seed].map((axisSeed) => scalars(axisSeed, -size, size, items));
  return items.map((_, i) => [x[i], y[i]]);
}

export const bottom = scalars(1, -1, 1);
/** A fifth of the nodes are dry, and a tenth have a negative depth. */
export const depth = scalars(2, -1.2, 2.8).map((h) => (h < -0.8 ? h / 10 : Math.max(0, h)));
export const velocity = vectors(3, 2);

/** Kernel and reference take some tens of roundings in different orders, and slopes cancel a digit or two. */
const ROUND_OFF = 1e-13;

/** Compares arrays of any nesting, relative to the largest value expected. */
export function expectClose(actual, expected, tolerance = ROUND_OFF) {
  const [found, wanted] = [actual, expected].map((values) => Array.from(values).flat(Infinity));
  expect(found.length).toBe(wanted.length);
  expect(largest(found.map((value, k) => value - wanted[k])) / largest(wanted)).toBeLessThan(tolerance);
}
