// Four single-precision values side by side. They only ever hold a correction that is then checked in double precision.

export function four(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a + b c */
export function plusProduct(a: v128, b: v128, c: v128): v128 {
  return plus(a, times(b, c));
}

/** Rounds what is below 1e-16 to zero. Products would otherwise become subnormal, which many processors take slowly. */
export function flushed(values: v128): v128 {
  return f32x4.sub(plus(values, four(1e-9)), four(1e-9));
}

/** From two pairs of doubles. */
export function narrowed(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

export function lowPair(values: v128): v128 {
  return f64x2.promote_low_f32x4(values);
}

export function highPair(values: v128): v128 {
  return lowPair(v128.shuffle<f64>(values, values, 1, 1));
}

export function sumOfFour(values: v128): f64 {
  const sums = lowPair(values) + highPair(values);
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** (a0, b0, a1, b1) */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** (a2, b2, a3, b3) */
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** Of two pairs (a, b): (a0, a0, a1, a1). */
export function firstsTwice(pairs: v128): v128 {
  return v128.shuffle<f32>(pairs, pairs, 0, 0, 2, 2);
}

export function secondsTwice(pairs: v128): v128 {
  return v128.shuffle<f32>(pairs, pairs, 1, 1, 3, 3);
}

/** a + factor b for the four pairs (a, b) that `low` and `high` hold. */
export function combinePairs(low: v128, high: v128, factors: v128): v128 {
  return plusProduct(v128.shuffle<f32>(low, high, 0, 2, 4, 6), factors, v128.shuffle<f32>(low, high, 1, 3, 5, 7));
}
