import { both, greater } from '../support/simd';
import { Scalars } from '../support/views';

/** Moves the part of each depth that is below the threshold, and below zero, to `deficit`. */
export function splitNegativeDepths(count: i32, depth: Scalars, deficit: Scalars, threshold: f64): void {
  const least = both(threshold < 0 ? threshold : 0);
  for (let i = 0; i < count; i += 2) {
    const h = depth.pair(i), kept = greater(h, least);
    deficit.setPair(i, h - kept);
    depth.setPair(i, kept);
  }
}

/** `count` may be odd, as the padding after the last node must stay dry. */
export function clipDepths(count: i32, least: f64, depth: Scalars): void {
  for (let i = 0; i + 1 < count; i += 2) depth.setPair(i, greater(depth.pair(i), both(least)));
  if (count & 1) depth[count - 1] = max(depth[count - 1], least);
}
