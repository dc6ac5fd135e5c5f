// The coarse part of an additive multilevel preconditioner (Bramble, Pasciak and Xu 1990), within one tile. Nodes are
// grouped in aggregates, and those in larger ones. Each aggregate answers the sum of its nodes' residuals by raising
// them all alike, by gain x sum. Two vectors are treated at once, so an aggregate has a pair of singles. The pairs being
// summed lie in the second page, and an aggregate is named by its offset there.
import { SECOND_PAGE } from '../support/pages';
import { firstsTwice, plus, plusProduct, secondsTwice, times, zipHigh, zipLow } from '../support/singles';
import { zero } from '../support/simd';
import { Indices, Scalars } from '../support/views';

/** The first aggregates are idle. Nodes that take no part are spread over them, so that their sums do not queue. */
export const IDLE = 8;
export const PAIR_BYTES: i16 = 8;

/** src/solver/linear/aggregation.ts builds them, level by level from the smallest, the leaves. Each level is even. */
@final
@unmanaged
export class Aggregates {
  leafCount: i32;
  count: i32;
  /** The leaf of each own slot. */
  leaves: Indices;
  /** 0 on the top level. */
  parents: Indices;
  /** Pairs: the share of its nodes' couplings that leaves each aggregate, and the share of the correction that it makes. */
  shares: Scalars;
  /** Pairs, with the gain twice. */
  gains: Scalars;
  /** Pairs: what all levels together add to the nodes of each leaf. */
  corrections: Scalars;
}

export function aggregatesBytes(): i32 {
  return offsetof<Aggregates>();
}

export function defineAggregates(
  aggregates: Aggregates,
  leafCount: i32,
  count: i32,
  leaves: Indices,
  parents: Indices,
  shares: Scalars,
  gains: Scalars,
  corrections: Scalars,
): void {
  aggregates.leafCount = leafCount;
  aggregates.count = count;
  aggregates.leaves = leaves;
  aggregates.parents = parents;
  aggregates.shares = shares;
  aggregates.gains = gains;
  aggregates.corrections = corrections;
}

function sums(): Scalars {
  return changetype<Scalars>(SECOND_PAGE);
}

export function clearSums(aggregates: Aggregates): void {
  sums().clear(aggregates.count);
}

/** Adds the low pair to one aggregate and the high pair to another. */
function addPairs(to0: usize, to1: usize, pairs: v128): void {
  v128.store64_lane(to0, plus(v128.load64_zero(to0, SECOND_PAGE), pairs), 0, SECOND_PAGE);
  v128.store64_lane(to1, plus(v128.load64_splat(to1, SECOND_PAGE), pairs), 1, SECOND_PAGE);
}

/** The pairs of two aggregates. */
export function gatherSums(from0: usize, from1: usize): v128 {
  return v128.load64_lane(from1, v128.load64_zero(from0, SECOND_PAGE), 1, SECOND_PAGE);
}

/** Adds the (a, b) of four nodes to their leaves. */
export function addToLeaves(leaves: Indices, a: v128, b: v128): void {
  addPairs(leaves.i0, leaves.i1, zipLow(a, b));
  addPairs(leaves.i2, leaves.i3, zipHigh(a, b));
}

/**
 * The leaves' sums are the mass and the stiffness in their nodes' diagonal entries. An aggregate's own diagonal entry
 * is mass + outerShare x stiffness. Where mass prevails the finer levels need no help, so the gain fades.
 */
export function setGains(aggregates: Aggregates): void {
  const parents = aggregates.parents, gains = aggregates.gains;
  for (let k = IDLE, count = aggregates.count; k < count; k += 2) {
    const parts = sums().pair(k);
    addPairs(parents.from(k).i0, parents.from(k).i1, parts);
    const shares = aggregates.shares.pair(k);
    const outer = times(firstsTwice(shares), secondsTwice(parts));
    const diagonal = plus(firstsTwice(parts), outer);
    const gain = f32x4.div(times(secondsTwice(shares), f32x4.div(outer, diagonal)), diagonal);
    gains.setPair(k, gain & f32x4.gt(outer, zero()));
  }
}

/**
 * Turns the sums (a, b) of the leaves into their corrections, which it also keeps. Adds the sums over all aggregates of
 * gain a a, gain a b and gain b b to the first three `products`.
 */
export function correctOnAggregates(aggregates: Aggregates, products: Scalars): void {
  const parents = aggregates.parents, gains = aggregates.gains, corrections = aggregates.corrections;
  const count = aggregates.count, leafCount = aggregates.leafCount;
  let squares = zero();
  let mixed = zero();
  for (let k = IDLE; k < count; k += 2) {
    const sum = sums().pair(k);
    addPairs(parents.from(k).i0, parents.from(k).i1, sum);
    const rise = times(gains.pair(k), sum);
    sums().setPair(k, rise);
    squares = plusProduct(squares, rise, sum);
    mixed = plusProduct(mixed, rise, secondsTwice(sum));
  }
  for (let k = 0; k < IDLE; k += 2) sums().setPair(k, zero());
  for (let k = count - 2; k >= IDLE; k -= 2) {
    const rise = plus(sums().pair(k), gatherSums(parents.from(k).i0, parents.from(k).i1));
    sums().setPair(k, rise);
    if (k < leafCount) corrections.setPair(k, rise);
  }
  products[0] += f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 2);
  products[1] += f32x4.extract_lane(mixed, 0) + f32x4.extract_lane(mixed, 2);
  products[2] += f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 3);
}

/** Makes a + factor b, from each leaf's kept correction (a, b), ready for `gatherCorrections`. */
export function combineCorrections(aggregates: Aggregates, factors: v128): void {
  const corrections = aggregates.corrections;
  for (let k = 0, count = aggregates.leafCount; k < count; k += 2) {
    const pairs = corrections.pair(k);
    sums().setPair(k, plusProduct(pairs, factors, secondsTwice(pairs)));
  }
}

export function gatherCorrections(leaves: Indices): v128 {
  let values = v128.load32_zero(leaves.i0, SECOND_PAGE);
  values = v128.load32_lane(leaves.i1, values, 1, SECOND_PAGE);
  values = v128.load32_lane(leaves.i2, values, 2, SECOND_PAGE);
  return v128.load32_lane(leaves.i3, values, 3, SECOND_PAGE);
}
