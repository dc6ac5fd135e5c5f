import { both, total, zero } from '../support/simd';
import { Scalars } from '../support/views';

/** A higher order must have missed by clearly less, in squares, since it also amplifies the solver's own errors. */
const BETTER = 0.7;

/**
 * Turns a solution `x` into the guess for the next, by Newton's backward differences. `last`, `change` and `bend` hold
 * the solution before and its first two differences. The difference of order k is what the guess of that order would
 * just have missed by, so the tile takes the order that has done best. Where `mask` is zero, everything becomes zero.
 */
export function extrapolateGuess(count: i32, mask: Scalars, last: Scalars, change: Scalars, bend: Scalars, x: Scalars): void {
  let missed1 = zero(), missed2 = zero(), missed3 = zero();
  for (let i = 0; i < count; i += 2) {
    const kept = f64x2.ne(mask.pair(i), zero());
    const value = x.pair(i) & kept;
    const first = (value - last.pair(i)) & kept;
    const second = (first - change.pair(i)) & kept;
    const third = (second - bend.pair(i)) & kept;
    last.setPair(i, value);
    change.setPair(i, first);
    bend.setPair(i, second);
    missed1 = missed1 + first * first;
    missed2 = missed2 + second * second;
    missed3 = missed3 + third * third;
  }
  const linear = total(missed2) < BETTER * total(missed1);
  const quadratic = linear && total(missed3) < BETTER * total(missed2);
  const changes = both(<f64>linear), bends = both(<f64>quadratic);
  for (let i = 0; i < count; i += 2) x.setPair(i, last.pair(i) + changes * change.pair(i) + bends * bend.pair(i));
}
