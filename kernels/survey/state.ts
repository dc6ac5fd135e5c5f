// Questions about the state of a tile.
import { any, both, total, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

export function waterVolume(tile: Tile, depth: Scalars, area: Scalars): f64 {
  let volume = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) volume = volume + depth.pair(i) * area.pair(i);
  return total(volume);
}

/** Whether any slot, halo included, has a depth or a velocity. */
export function holdsWater(tile: Tile, depth: Scalars, velocity: Vectors): bool {
  for (let i = 0, count = tile.slotCount; i < count; i += 2) {
    if (any(f64x2.ne(depth.pair(i) | velocity[i] | velocity[i + 1], zero()))) return true;
  }
  return false;
}

/** The first of `count` nodes with a value outside its range, or that is not a number; -1 if there is none. */
export function findOutOfRange(
  count: i32,
  depth: Scalars,
  velocity: Vectors,
  minDepth: f64,
  maxDepth: f64,
  minU: f64,
  maxU: f64,
  minV: f64,
  maxV: f64,
): i32 {
  const minVelocity = f64x2(minU, minV);
  const maxVelocity = f64x2(maxU, maxV);
  for (let i = 0; i < count; i++) {
    const h = depth.twice(i);
    const u = velocity[i];
    if (!i64x2.all_true((h >= both(minDepth)) & (h <= both(maxDepth)) & (u >= minVelocity) & (u <= maxVelocity))) return i;
  }
  return -1;
}

/** The greatest speed / sqrt(area) among the nodes deeper than a millimetre. */
export function greatestCourantRate(count: i32, area: Scalars, depth: Scalars, velocity: Vectors): f64 {
  let greatest: f64 = 0;
  for (let i = 0; i < count; i++) {
    if (depth[i] > 1e-3) greatest = max(greatest, total(velocity[i] * velocity[i]) / area[i]);
  }
  return sqrt(greatest);
}
