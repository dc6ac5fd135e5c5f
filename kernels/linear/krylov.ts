// The vector algebra of the Krylov solvers. Counts are even, and a target may be one of the sources.
import { both, choose, magnitude, root, total, unless, zero } from '../support/simd';
import { Scalars } from '../support/views';

export function innerProduct(count: i32, x: Scalars, y: Scalars): f64 {
  // Four sums, so that no addition waits for the one before.
  let a = zero(), b = zero(), c = zero(), d = zero(), i = 0;
  for (; i + 8 <= count; i += 8) {
    a = a + x.pair(i) * y.pair(i);
    b = b + x.nextPair(i) * y.nextPair(i);
    c = c + x.pair(i + 4) * y.pair(i + 4);
    d = d + x.nextPair(i + 4) * y.nextPair(i + 4);
  }
  for (; i < count; i += 2) a = a + x.pair(i) * y.pair(i);
  return total(a + b + (c + d));
}

/** target = a x */
export function combineOne(count: i32, target: Scalars, a: f64, x: Scalars): void {
  const forX = both(a);
  for (let i = 0; i < count; i += 2) target.setPair(i, forX * x.pair(i));
}

/** target = a x + b y */
export function combineTwo(count: i32, target: Scalars, a: f64, x: Scalars, b: f64, y: Scalars): void {
  const forX = both(a), forY = both(b);
  for (let i = 0; i < count; i += 2) target.setPair(i, forX * x.pair(i) + forY * y.pair(i));
}

/** target = a x + b y + c z */
export function combineThree(
  count: i32,
  target: Scalars,
  a: f64,
  x: Scalars,
  b: f64,
  y: Scalars,
  c: f64,
  z: Scalars,
): void {
  const forX = both(a), forY = both(b), forZ = both(c);
  for (let i = 0; i < count; i += 2) target.setPair(i, forX * x.pair(i) + forY * y.pair(i) + forZ * z.pair(i));
}

export function multiplyEach(count: i32, factors: Scalars, x: Scalars, target: Scalars): void {
  for (let i = 0; i < count; i += 2) target.setPair(i, factors.pair(i) * x.pair(i));
}

/** target = |x|^-1/2, or 1 where x is zero. */
export function inverseRoots(count: i32, x: Scalars, target: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    target.setPair(i, choose(f64x2.eq(x.pair(i), zero()), both(1), both(1) / root(magnitude(x.pair(i)))));
  }
}

export function clearScalars(count: i32, target: Scalars): void {
  target.clear(count);
}

/** target = -x / y, or 0 where y is zero. */
export function negatedRatios(count: i32, x: Scalars, y: Scalars, target: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    target.setPair(i, unless((zero() - x.pair(i)) / y.pair(i), f64x2.eq(y.pair(i), zero())));
  }
}
