// The conjugate gradient on (1 + matrix) x = b, a system already divided by its diagonal, which weighs the inner
// product. It finds a correction to x in single precision; x and its residual are in double precision.
// With s the residual, p the direction, q = (1 + matrix) p, and the preconditioner B = 1 + aggregates:
//   x += alpha p,  s -= alpha q,  p = B s + beta p.
// The rim of a tile publishes the pairs (B s, B q). From those, x and p are updated on the rim and in the halos that
// copy it by the same arithmetic, so that one exchange serves an iteration.
import { FIRST_PAGE, gatherSingles } from '../support/pages';
import { both, total, zero } from '../support/simd';
import { combinePairs, flushed, four, highPair, lowPair, narrowed, plus, plusProduct } from '../support/singles';
import { sumOfFour, times, zipHigh, zipLow } from '../support/singles';
import { SLICE, Tile } from '../support/tile';
import { Scalars } from '../support/views';
import { Aggregates, addToLeaves, clearSums, combineCorrections, correctOnAggregates } from './aggregates';
import { gatherCorrections, gatherSums } from './aggregates';
import { Entries, Search, Slice } from './packed-system';

function publishRim(tile: Tile, slices: Slice, published: Scalars): void {
  for (let i = tile.innerCount, count = tile.ownedCount; i < count; i += SLICE) {
    const slice = slices.at(i), leaves = slice.leaves;
    published.setPair(i, plus(zipLow(slice.s, slice.q), gatherSums(leaves.i0, leaves.i1)));
    published.setNextPair(i, plus(zipHigh(slice.s, slice.q), gatherSums(leaves.i2, leaves.i3)));
  }
}

function applyCorrection(search: Search, alphas: v128, unit: v128, x: Scalars, i: i32): void {
  const correction = plusProduct(search.x, alphas, search.p);
  x.setPair(i, x.pair(i) + unit * lowPair(correction));
  x.setNextPair(i, x.nextPair(i) + unit * highPair(correction));
  search.x = search.p = zero();
}

/** Takes the last step `alpha`, and moves the correction, in its `unit`, to x: halo included. */
export function finishConjugateGradient(tile: Tile, slices: Slice, alpha: f64, unit: f64, x: Scalars): void {
  const alphas = four(alpha), units = both(unit);
  const ownedCount = tile.ownedCount;
  for (let i = 0; i < ownedCount; i += SLICE) applyCorrection(slices.at(i).search, alphas, units, x, i);
  let search = slices.at(ownedCount).search;
  for (let i = ownedCount, count = tile.slotCount; i < count; i += SLICE, search = search.following) {
    applyCorrection(search, alphas, units, x, i);
  }
}

/**
 * Measures the residual r of x, whose halo must be fresh: `products` gets (r, r) and (b, b) in its places 3 and 6.
 * Leaves s = 0 and q = r, so that a first sweep with alpha = -1 / unit starts from r in that unit.
 */
export function startConjugateGradient(
  tile: Tile,
  aggregates: Aggregates,
  matrix: Scalars,
  weight: Scalars,
  b: Scalars,
  x: Scalars,
  slices: Slice,
  published: Scalars,
  products: Scalars,
): void {
  const neighbours = tile.neighbours;
  clearSums(aggregates);
  let rr = zero(), bb = zero();
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let low = b.pair(i) - x.pair(i);
    let high = b.nextPair(i) - x.nextPair(i);
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      low = low - matrix.pair(e) * x.gather(columns.i0, columns.i1);
      high = high - matrix.nextPair(e) * x.gather(columns.i2, columns.i3);
    }
    rr = rr + (weight.pair(i) * low * low + weight.nextPair(i) * high * high);
    bb = bb + (weight.pair(i) * b.pair(i) * b.pair(i) + weight.nextPair(i) * b.nextPair(i) * b.nextPair(i));
    const slice = slices.at(i);
    slice.s = zero();
    slice.q = narrowed(low, high);
    addToLeaves(slice.leaves, zero(), times(slice.weight, slice.q));
  }
  correctOnAggregates(aggregates, products);
  publishRim(tile, slices, published);
  products[3] = total(rr);
  products[6] = total(bb);
}

/** Also lays the new direction out in the first page, for the product. */
function advance(search: Search, slot: i32, alphas: v128, betas: v128, preconditioned: v128): void {
  const before = search.p;
  const direction = flushed(plusProduct(preconditioned, betas, before));
  search.x = plusProduct(search.x, alphas, before);
  search.p = direction;
  v128.store(slot << 2, direction, FIRST_PAGE);
}

function advanceTile(tile: Tile, aggregates: Aggregates, alpha: f64, beta: f64, slices: Slice, received: Scalars): void {
  const alphas = four(alpha), back = four(-alpha), betas = four(beta);
  combineCorrections(aggregates, back);
  let slice = slices;
  let i = 0;
  for (const count = tile.innerCount; i < count; i += SLICE, slice = slice.at(SLICE)) {
    const residual = (slice.s = flushed(plusProduct(slice.s, back, slice.q)));
    advance(slice.search, i, alphas, betas, plus(residual, gatherCorrections(slice.leaves)));
  }
  const own = received.from(tile.firstSlot);
  for (const count = tile.ownedCount; i < count; i += SLICE, slice = slice.at(SLICE)) {
    slice.s = flushed(plusProduct(slice.s, back, slice.q));
    advance(slice.search, i, alphas, betas, combinePairs(own.pair(i), own.nextPair(i), back));
  }
  const sources = tile.haloSources;
  for (let k = 0, search = slice.search, count = tile.slotCount; i < count; i += SLICE, k += SLICE) {
    const low = received.gather(sources[k], sources[k + 1]), high = received.gather(sources[k + 2], sources[k + 3]);
    advance(search, i, alphas, betas, combinePairs(low, high, back));
    search = search.following;
  }
}

/**
 * One iteration. `received` is what the whole subdomain published in the iteration before, ghosts included.
 * `products` gets (s, B s), (s, B q), (q, B q), (s, s), (s, q), (q, q) and (p, q).
 */
export function conjugateGradientSweep(
  tile: Tile,
  aggregates: Aggregates,
  alpha: f64,
  beta: f64,
  slices: Slice,
  entries: Entries,
  received: Scalars,
  published: Scalars,
  products: Scalars,
): void {
  advanceTile(tile, aggregates, alpha, beta, slices, received);
  clearSums(aggregates);
  let ss = zero(), sq = zero(), qq = zero(), pq = zero();
  const end = changetype<usize>(slices.at(tile.ownedCount));
  for (let slice = slices; changetype<usize>(slice) < end; slice = slice.at(SLICE)) {
    const p = slice.p;
    let q = p;
    for (const last = slice.entriesEnd; changetype<usize>(entries) < last; entries = entries.next) {
      q = plusProduct(q, entries.values, gatherSingles(entries.columns));
    }
    slice.q = q;
    const s = slice.s;
    const ws = times(slice.weight, s), wq = times(slice.weight, q);
    ss = plusProduct(ss, ws, s);
    sq = plusProduct(sq, wq, s);
    qq = plusProduct(qq, wq, q);
    pq = plusProduct(pq, wq, p);
    addToLeaves(slice.leaves, ws, wq);
  }
  products[0] = products[3] = sumOfFour(ss);
  products[1] = products[4] = sumOfFour(sq);
  products[2] = products[5] = sumOfFour(qq);
  products[6] = sumOfFour(pq);
  correctOnAggregates(aggregates, products);
  publishRim(tile, slices, published);
}
