import { both, first, second } from './simd';

/** y (1 - e)^(-1/3) to third order in e = 1 - x y^3: each use raises the error to its fourth power. */
function refineInverseCubeRoot(x: v128, y: v128): v128 {
  const e = both(1) - x * y * (y * y);
  return y + y * e * (both(1.0 / 3) + e * both(2.0 / 9) + e * e * both(14.0 / 81));
}

/** x^(-1/3) for positive x, to round-off. */
export function inverseCubeRoot(x: v128): v128 {
  // The bits of a float are nearly its logarithm, so minus a third of them is a guess within 4 %.
  let third = i64x2.add(i64x2.shr_u(x, 2), i64x2.shr_u(x, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 8));
  const guess = i64x2.sub(i64x2.splat(0x553e9aba00000000), third);
  return refineInverseCubeRoot(x, refineInverseCubeRoot(x, guess));
}

/** ln x for positive x, to round-off: x = 2^k m with m near 1, and ln m = 2 artanh((m - 1) / (m + 1)). */
export function logarithm(x: v128): v128 {
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(both(1), both(Math.SQRT1_2))), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1));
  const TWO_TO_52: f64 = 4503599627370496;
  const k = (biased | both(TWO_TO_52)) - both(TWO_TO_52 + 1023);
  const s = (m - both(1)) / (m + both(1));
  const s2 = s * s;
  const s4 = s2 * s2;
  const even = both(1) + s4 * (both(1.0 / 5) + s4 * (both(1.0 / 9) + s4 * (both(1.0 / 13) + s4 * both(1.0 / 17))));
  const odd = both(1.0 / 3) + s4 * (both(1.0 / 7) + s4 * (both(1.0 / 11) + s4 * (both(1.0 / 15) + s4 * both(1.0 / 19))));
  return k * both(Math.LN2) + (s + s) * (even + s2 * odd);
}

export function power(x: v128, exponent: f64): v128 {
  return f64x2(Math.pow(first(x), exponent), Math.pow(second(x), exponent));
}
