// What is recorded of the flow as a run goes on. A `count` of slots is even.
import { sumInflows } from '../elements/courant';
import { any, both, choose, greater, magnitude, root, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** Shallower water, in metres, sets no record. */
const LEAST_DEPTH = 0.01;

function raise(i: i32, value: v128, wet: v128, time: f64, highest: Scalars, times: Scalars): void {
  const higher = wet & (value > highest.pair(i));
  if (any(higher)) {
    highest.setPair(i, choose(higher, value, highest.pair(i)));
    times.setPair(i, choose(higher, both(time), times.pair(i)));
  }
}

export function raiseHighWater(count: i32, time: f64, depth: Scalars, bottom: Scalars, highest: Scalars, times: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const wet = depth.pair(i) > both(LEAST_DEPTH);
    if (any(wet)) raise(i, depth.pair(i) + bottom.pair(i), wet, time, highest, times);
  }
}

export function raiseTopSpeed(count: i32, time: f64, depth: Scalars, velocity: Vectors, highest: Scalars, times: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const wet = depth.pair(i) > both(LEAST_DEPTH);
    if (!any(wet)) continue;
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    raise(i, root(u * u + v * v), wet, time, highest, times);
  }
}

/** sums += weight x (depth + bottom) */
export function addWeightedSurface(count: i32, weight: f64, depth: Scalars, bottom: Scalars, sums: Scalars): void {
  for (let i = 0; i < count; i += 2) sums.setPair(i, sums.pair(i) + both(weight) * (depth.pair(i) + bottom.pair(i)));
}

/** Copies `count` values over the previous ones, and returns the greatest change. */
export function trackChange(count: i32, values: Scalars, previous: Scalars): f64 {
  let change = zero();
  for (let i = 0; i < count; i += 2) {
    change = greater(change, magnitude(values.pair(i) - previous.pair(i)));
    previous.setPair(i, values.pair(i));
  }
  return max(f64x2.extract_lane(change, 0), f64x2.extract_lane(change, 1));
}

/**
 * The share of a node's area that flows into it in a step: dt / area x the sum over its triangles of
 * max(0, integral of u . grad p). The N and PSI schemes are stable while it is below 1.
 */
export function courantNumbers(tile: Tile, timeStep: f64, area: Scalars, velocity: Vectors, numbers: Scalars): void {
  sumInflows(tile, velocity, numbers);
  for (let i = 0; i < tile.ownedCount; i += 2) numbers.setPair(i, (both(timeStep) * numbers.pair(i)) / area.pair(i));
}
