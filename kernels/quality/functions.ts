import { logarithm } from '../support/functions';
import { both, greater, lesser } from '../support/simd';

/** e^x to round-off: x = k ln 2 + r with |r| < 0.35, and Padé's approximant of order 6 for e^r. */
export function exponential(x: v128): v128 {
  const bounded = lesser(greater(x, both(-700)), both(700));
  // Adding 1.5 x 2^52 rounds to a whole number, and leaves it in the lowest bits.
  const ROUNDER: f64 = 6755399441055744;
  const shifted = bounded * both(Math.LOG2E) + both(ROUNDER);
  const k = shifted - both(ROUNDER);
  const r = bounded - k * both(0.6931471803691238) - k * both(1.9082149292705877e-10);
  const r2 = r * r;
  const even = both(665280) + r2 * (both(75600) + r2 * (both(840) + r2));
  const odd = r * (both(332640) + r2 * (both(10080) + r2 * both(42)));
  return i64x2.add((even + odd) / (even - odd), i64x2.shl(shifted, 52));
}

/** x^p y^q, for positive x and y. */
export function powers(x: v128, p: f64, y: v128, q: f64): v128 {
  return exponential(both(p) * logarithm(x) + both(q) * logarithm(y));
}

/** base^(T - 20): a rate at a temperature over that at 20 degrees. Takes the logarithm of the base. */
export function warmed(logBase: f64, temperature: v128): v128 {
  return exponential(both(logBase) * (temperature - both(20)));
}
