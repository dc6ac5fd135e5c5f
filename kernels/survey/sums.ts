// Sums over the steps of a period, for DELWAQ. A `count` of slots is even.
import { both, positivePart, root } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/** sums += max(0, before + share x (after - before)) */
export function addWetDepths(count: i32, share: f64, before: Scalars, after: Scalars, sums: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    sums.setPair(i, sums.pair(i) + positivePart(before.pair(i) + both(share) * (after.pair(i) - before.pair(i))));
  }
}

export function addSpeeds(count: i32, velocity: Vectors, sums: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    sums.setPair(i, sums.pair(i) + root(u * u + v * v));
  }
}
