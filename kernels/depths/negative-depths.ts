import { both, greater } from '../support/simd';
import { Sides, Tile } from '../support/tile';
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

/** Averaging a depth by the mass matrix moves area / 12 x the difference of its ends along each side of a triangle. */
export function addAveragedVolumes(tile: Tile, depth: Scalars, volumes: Sides): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), along = volumes.at(t), weight = tile.shapesAt(t).area / both(12);
    const a = depth.gather(at.a0, at.a1), b = depth.gather(at.b0, at.b1), c = depth.gather(at.c0, at.c1);
    along.set(along.ab + weight * (a - b), along.bc + weight * (b - c), along.ca + weight * (c - a));
  }
}
