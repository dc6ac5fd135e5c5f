// What keeps the transported variables in bounds. A node holds two of them.
import { both, greater, lesser, positivePart } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/** In water less deep than `shallow`, scales the first variable and its gain by (h / shallow)^2. */
export function dampInShallows(count: i32, shallow: f64, depth: Scalars, values: Vectors, gain: Vectors): void {
  for (let i = 0; i < count; i += 2) {
    const ratio = lesser(positivePart(depth.pair(i)) * both(1 / shallow), both(1)), kept = ratio * ratio;
    values.setPair(i, kept * values.xs(i, i + 1), values.ys(i, i + 1));
    gain.setPair(i, kept * gain.xs(i, i + 1), gain.ys(i, i + 1));
  }
}

/** A value that is not a number stays so. */
export function clipPairs(count: i32, leastX: f64, leastY: f64, most: f64, values: Vectors): void {
  const least = f64x2(leastX, leastY);
  for (let i = 0; i < count; i++) values[i] = lesser(greater(values[i], least), both(most));
}
