// A v128 is either the values of two nodes, triangles or edges side by side, or the x and y of one vector.
// A comparison gives a mask, so `value & mask` is the value where the comparison holds and zero elsewhere.

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function zero(): v128 {
  return f64x2.splat(0);
}

/** One instruction, unlike f64x2.min. Gives `a` when either is not a number. */
export function lesser(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

/** Gives `a` when either is not a number. */
export function greater(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function positivePart(value: v128): v128 {
  return f64x2.pmax(value, zero());
}

export function magnitude(value: v128): v128 {
  return f64x2.abs(value);
}

export function root(value: v128): v128 {
  return f64x2.sqrt(value);
}

export function choose(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

export function unless(value: v128, mask: v128): v128 {
  return v128.andnot(value, mask);
}

export function any(mask: v128): bool {
  return v128.any_true(mask);
}

export function first(value: v128): f64 {
  return f64x2.extract_lane(value, 0);
}

export function second(value: v128): f64 {
  return f64x2.extract_lane(value, 1);
}

export function total(value: v128): f64 {
  return first(value) + second(value);
}

/** With seconds, a transposition: from two vectors to their two x and two y, or back. */
export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
