// The algebra of krylov.ts for vectors of singles. A count is still that of doubles, and a multiple of six.
import { zero } from '../support/simd';
import { four, plusProduct, sumOfFour, times } from '../support/singles';
import { Scalars } from '../support/views';

export function innerProductOfSingles(count: i32, x: Scalars, y: Scalars): f64 {
  let a = zero(), b = zero(), c = zero();
  for (let i = 0; i < count; i += 6) {
    const xs = x.from(i), ys = y.from(i);
    a = plusProduct(a, xs.pair(0), ys.pair(0));
    b = plusProduct(b, xs.nextPair(0), ys.nextPair(0));
    c = plusProduct(c, xs.nextPair(2), ys.nextPair(2));
  }
  return sumOfFour(a) + sumOfFour(b) + sumOfFour(c);
}

export function combineOneOfSingles(count: i32, target: Scalars, a: f64, x: Scalars): void {
  const forX = four(a);
  for (let i = 0; i < count; i += 2) target.setPair(i, times(forX, x.pair(i)));
}

export function combineTwoOfSingles(count: i32, target: Scalars, a: f64, x: Scalars, b: f64, y: Scalars): void {
  const forX = four(a), forY = four(b);
  for (let i = 0; i < count; i += 2) target.setPair(i, plusProduct(times(forX, x.pair(i)), forY, y.pair(i)));
}

export function combineThreeOfSingles(
  count: i32,
  target: Scalars,
  a: f64,
  x: Scalars,
  b: f64,
  y: Scalars,
  c: f64,
  z: Scalars,
): void {
  const forX = four(a), forY = four(b), forZ = four(c);
  for (let i = 0; i < count; i += 2) {
    target.setPair(i, plusProduct(plusProduct(times(forX, x.pair(i)), forY, y.pair(i)), forZ, z.pair(i)));
  }
}
