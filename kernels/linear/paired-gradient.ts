// The conjugate gradient for two systems at once, one in each lane: (diagonal + factors x entries) x = b. They share
// their entries. Where a diagonal is zero the unknown keeps its value. With s the residual over the diagonal, p the
// direction and q the product of the matrix and p over the diagonal: x += alpha p, s -= alpha q, p = s + beta p.
// A tile advances s and p in its halo too, by the same arithmetic, so only q is exchanged.
// x has `pairs` pairs a slot. Products are weighted by the diagonal, and stored in pairs.
import { both, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(both(first), 1, second);
}

/** Divides the residual, which `s` holds, by the diagonal. `products` gets (x, x) in its fifth place. */
export function startPairs(count: i32, diagonal: Vectors, pairs: i32, x: Vectors, s: Vectors, products: Vectors): void {
  let xx = zero();
  for (let i = 0; i < count; i++) {
    const weight = diagonal[i], value = x[i * pairs];
    s[i] = (s[i] / weight) & (weight > zero());
    xx = xx + weight * value * value;
  }
  products[4] = xx;
}

/** Sets q from p, whose halo must be fresh. `products` gets (s, s), (s, q), (q, q) and (p, q). */
export function multiplyPairs(
  tile: Tile,
  factor0: f64,
  factor1: f64,
  entries: Scalars,
  diagonal: Vectors,
  s: Vectors,
  p: Vectors,
  q: Vectors,
  products: Vectors,
): void {
  sumRowsOfPairs(tile, entries, p, q);
  const factors = pairOf(factor0, factor1);
  let ss = zero(), sq = zero(), qq = zero(), pq = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i++) {
    const weight = diagonal[i], direction = p[i], residual = s[i];
    const product = (q[i] = (direction + (factors * q[i]) / weight) & (weight > zero()));
    const weighted = weight * product;
    ss = ss + weight * residual * residual;
    sq = sq + weighted * residual;
    qq = qq + weighted * product;
    pq = pq + weighted * direction;
  }
  products[0] = ss;
  products[1] = sq;
  products[2] = qq;
  products[3] = pq;
}

/** sums = entries x, without the diagonal. */
export function sumRowsOfPairs(tile: Tile, entries: Scalars, x: Vectors, sums: Vectors): void {
  const neighbours = tile.neighbours;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let sum0 = zero(), sum1 = zero(), sum2 = zero(), sum3 = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e), row = entries.address(e);
      sum0 = sum0 + v128.load64_splat(row) * x[columns.i0];
      sum1 = sum1 + v128.load64_splat(row, 8) * x[columns.i1];
      sum2 = sum2 + v128.load64_splat(row, 16) * x[columns.i2];
      sum3 = sum3 + v128.load64_splat(row, 24) * x[columns.i3];
    }
    sums[i] = sum0;
    sums[i + 1] = sum1;
    sums[i + 2] = sum2;
    sums[i + 3] = sum3;
  }
}

/** x += alpha p */
export function stepPairs(count: i32, alpha0: f64, alpha1: f64, p: Vectors, pairs: i32, x: Vectors): void {
  const alphas = pairOf(alpha0, alpha1);
  for (let i = 0; i < count; i++) x.add(i * pairs, alphas * p[i]);
}

/** The next residual and direction. */
export function turnPairs(count: i32, alpha0: f64, alpha1: f64, beta0: f64, beta1: f64, q: Vectors, s: Vectors, p: Vectors): void {
  const alphas = pairOf(alpha0, alpha1), betas = pairOf(beta0, beta1);
  for (let i = 0; i < count; i++) p[i] = (s[i] = s[i] - alphas * q[i]) + betas * p[i];
}
