// The projection of values at Gauss points on the linear basis, for weak characteristics. Fields have `pairs` pairs a slot.
import { both, first, second, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';

/**
 * means = (integral of p f) / area. `rule` holds, for each point, its weight times the basis function of each corner.
 * `samples` has an item for each point of each of the tile's `count` true triangles.
 */
export function integrateSamples(
  tile: Tile,
  count: i32,
  rule: Scalars,
  pointCount: i32,
  area: Scalars,
  pairs: i32,
  samples: Vectors,
  means: Vectors,
): void {
  means.clear(tile.slotCount * pairs);
  for (let t = 0; t < count; t++) {
    const corners = changetype<Indices>(tile.cornersAt(t & ~1)).from(t & 1), areas = tile.shapesAt(t & ~1).area;
    const size = both(t & 1 ? second(areas) : first(areas));
    for (let k = 0; k < pairs; k++) {
      let a = zero(), b = zero(), c = zero();
      for (let point = 0; point < pointCount; point++) {
        const value = samples[(t * pointCount + point) * pairs + k];
        a = a + rule.twice(3 * point) * value;
        b = b + rule.twice(3 * point + 1) * value;
        c = c + rule.twice(3 * point + 2) * value;
      }
      means.add(corners[0] * pairs + k, size * a);
      means.add(corners[2] * pairs + k, size * b);
      means.add(corners[4] * pairs + k, size * c);
    }
  }
  for (let i = 0, item = 0; i < tile.ownedCount; i++) {
    for (const end = item + pairs; item < end; item++) means[item] = means[item] / area.twice(i);
  }
}

/** A step of Chebyshev's iteration: change = inertia x change + gain x (means - (diagonal + matrix) values). */
export function chebyshevChange(
  tile: Tile,
  inertia: f64,
  gain: f64,
  diagonal: f64,
  matrix: Scalars,
  pairs: i32,
  means: Vectors,
  values: Vectors,
  change: Vectors,
): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    for (let k = 0; k < pairs; k++) {
      const item0 = i * pairs + k, item1 = item0 + pairs;
      let rest0 = means[item0] - both(diagonal) * values[item0], rest1 = means[item1] - both(diagonal) * values[item1];
      for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
        rest0 = rest0 - matrix.twice(e) * values[neighbours.from(e).i0 * pairs + k];
        rest1 = rest1 - matrix.twice(e + 1) * values[neighbours.from(e).i1 * pairs + k];
      }
      change[item0] = (inertia === 0 ? zero() : both(inertia) * change[item0]) + both(gain) * rest0;
      change[item1] = (inertia === 0 ? zero() : both(inertia) * change[item1]) + both(gain) * rest1;
    }
  }
}
