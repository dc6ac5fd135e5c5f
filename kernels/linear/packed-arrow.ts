// The scaled system for (h, u, v), less its unit diagonal, in single precision. A vector holds, for each slice of four
// nodes, their h, their u and their v. Counts are in doubles, as for the other vectors.
import { both, firsts, seconds, zero } from '../support/simd';
import { flushed, highPair, lowPair, narrowed, plus, plusProduct } from '../support/singles';
import { times, zipHigh, zipLow } from '../support/singles';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { Arrow } from './blocks';

/** The coefficients of four rows, for one neighbour each. A slice has those of its own nodes, then its entries. */
@final
@unmanaged
class Coefficients {
  hh: v128;
  hu: v128;
  hv: v128;
  uh: v128;
  uu: v128;
  vh: v128;
  vv: v128;

  get next(): Coefficients {
    return changetype<Coefficients>(changetype<usize>(this) + offsetof<Coefficients>());
  }
}

@final
@unmanaged
class Unknowns {
  h: v128;
  u: v128;
  v: v128;

  /** Those of the slice that starts at a slot. */
  at(slot: i32): Unknowns {
    return changetype<Unknowns>(changetype<usize>(this) + <usize>slot * 12);
  }
}

/** Four values from `place` on, each times the scales of its row and its column, less `shift`. */
function scaled(values: Scalars, place: i32, rows: Scalars, low: v128, high: v128, shift: v128): v128 {
  const first = values.pair(place) * rows.pair(0) * low, second = values.nextPair(place) * rows.nextPair(0) * high;
  return flushed(narrowed(first - shift, second - shift));
}

/** The rows start at `slot`, and their columns are the slots j0 to j3. */
function pack(
  blocks: Arrow,
  place: i32,
  h: Scalars,
  u: Scalars,
  v: Scalars,
  slot: i32,
  j0: i32,
  j1: i32,
  j2: i32,
  j3: i32,
  shift: v128,
  to: Coefficients,
): void {
  const hLow = h.gather(j0, j1), uLow = u.gather(j0, j1), vLow = v.gather(j0, j1);
  const hHigh = h.gather(j2, j3), uHigh = u.gather(j2, j3), vHigh = v.gather(j2, j3);
  to.hh = scaled(blocks.hh, place, h.from(slot), hLow, hHigh, shift);
  to.hu = scaled(blocks.hu, place, h.from(slot), uLow, uHigh, zero());
  to.hv = scaled(blocks.hv, place, h.from(slot), vLow, vHigh, zero());
  to.uh = scaled(blocks.uh, place, u.from(slot), hLow, hHigh, zero());
  to.uu = scaled(blocks.uu, place, u.from(slot), uLow, uHigh, shift);
  to.vh = scaled(blocks.vh, place, v.from(slot), hLow, hHigh, zero());
  to.vv = scaled(blocks.vv, place, v.from(slot), vLow, vHigh, shift);
}

/** h, u and v are the scales of the unknowns, halo included. */
export function packArrow(
  tile: Tile,
  diagonals: Arrow,
  entries: Arrow,
  h: Scalars,
  u: Scalars,
  v: Scalars,
  to: Coefficients,
): void {
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    pack(diagonals, i, h, u, v, i, i, i + 1, i + 2, i + 3, both(1), to);
    to = to.next;
    for (const end = tile.endEntry(i); e < end; e += SLICE, to = to.next) {
      const columns = tile.neighbours.from(e);
      pack(entries, e, h, u, v, i, columns.i0, columns.i1, columns.i2, columns.i3, zero(), to);
    }
  }
}

/** Writes (h, u, v, 0) for each node, so that a neighbour's unknowns take one load. */
export function interleaveUnknowns(count: i32, x: Unknowns, nodes: Vectors): void {
  for (let i = 0; i < count; i += SLICE) {
    const slice = x.at(i), low = zipLow(slice.h, slice.u), high = zipHigh(slice.h, slice.u);
    const lowV = zipLow(slice.v, zero()), highV = zipHigh(slice.v, zero());
    nodes[i] = firsts(low, lowV);
    nodes[i + 1] = seconds(low, lowV);
    nodes[i + 2] = firsts(high, highV);
    nodes[i + 3] = seconds(high, highV);
  }
}

/** y = the packed matrix times x, which `nodes` holds interleaved, halo included. */
export function multiplyPackedArrow(tile: Tile, a: Coefficients, x: Unknowns, nodes: Vectors, y: Unknowns): void {
  let columns = tile.neighbours;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let h = x.at(i).h, u = x.at(i).u, v = x.at(i).v;
    let sumH = plusProduct(plusProduct(times(a.hh, h), a.hu, u), a.hv, v);
    let sumU = plusProduct(times(a.uh, h), a.uu, u), sumV = plusProduct(times(a.vh, h), a.vv, v);
    a = a.next;
    for (const end = tile.endEntry(i); e < end; e += SLICE, a = a.next, columns = columns.from(SLICE)) {
      const n0 = nodes[columns.i0], n1 = nodes[columns.i1], n2 = nodes[columns.i2], n3 = nodes[columns.i3];
      const low = zipLow(n0, n1), high = zipLow(n2, n3);
      h = firsts(low, high);
      u = seconds(low, high);
      v = firsts(zipHigh(n0, n1), zipHigh(n2, n3));
      sumH = plus(sumH, plusProduct(plusProduct(times(a.hh, h), a.hu, u), a.hv, v));
      sumU = plus(sumU, plusProduct(times(a.uh, h), a.uu, u));
      sumV = plus(sumV, plusProduct(times(a.vh, h), a.vv, v));
    }
    const slice = y.at(i);
    slice.h = flushed(sumH);
    slice.u = flushed(sumU);
    slice.v = flushed(sumV);
  }
}

function narrow(factor: v128, x: Scalars, i: i32): v128 {
  return flushed(narrowed(factor * x.pair(i), factor * x.nextPair(i)));
}

/** target = factor (h, u, v), for `count` nodes. */
export function narrowUnknowns(count: i32, factor: f64, h: Scalars, u: Scalars, v: Scalars, target: Unknowns): void {
  for (let i = 0; i < count; i += SLICE) {
    const slice = target.at(i);
    slice.h = narrow(both(factor), h, i);
    slice.u = narrow(both(factor), u, i);
    slice.v = narrow(both(factor), v, i);
  }
}

function widen(factor: v128, values: v128, x: Scalars, i: i32): void {
  x.setPair(i, factor * lowPair(values));
  x.setNextPair(i, factor * highPair(values));
}

/** (h, u, v) = factor source */
export function widenUnknowns(count: i32, factor: f64, source: Unknowns, h: Scalars, u: Scalars, v: Scalars): void {
  for (let i = 0; i < count; i += SLICE) {
    const slice = source.at(i);
    widen(both(factor), slice.h, h, i);
    widen(both(factor), slice.u, u, i);
    widen(both(factor), slice.v, v, i);
  }
}
