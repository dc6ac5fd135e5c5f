// Products with the blocks of a nodal system, and their transposition. Entries are stored row by row (see Tile).
import { zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Ints, Scalars } from '../support/views';

/** y = (diagonal + entries) x, added to what y holds if `adding`. */
export function multiplyBlock(
  tile: Tile,
  diagonal: Scalars,
  entries: Scalars,
  x: Scalars,
  y: Scalars,
  adding: bool,
): void {
  const neighbours = tile.neighbours;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let low = (adding ? y.pair(i) : zero()) + diagonal.pair(i) * x.pair(i);
    let high = (adding ? y.nextPair(i) : zero()) + diagonal.nextPair(i) * x.nextPair(i);
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      low = low + entries.pair(e) * x.gather(columns.i0, columns.i1);
      high = high + entries.nextPair(e) * x.gather(columns.i2, columns.i3);
    }
    y.setPair(i, low);
    y.setNextPair(i, high);
  }
}

/** y += diagonal x */
export function addDiagonalProduct(count: i32, diagonal: Scalars, x: Scalars, y: Scalars): void {
  for (let i = 0; i < count; i += 2) y.setPair(i, y.pair(i) + diagonal.pair(i) * x.pair(i));
}

/** The addresses of a tile's blocks in a system for (h, u, v) in which u and v are coupled to h alone. */
@final
@unmanaged
export class Arrow {
  hh: Scalars;
  hu: Scalars;
  hv: Scalars;
  uh: Scalars;
  uu: Scalars;
  vh: Scalars;
  vv: Scalars;
}

/** The product with all seven blocks of an arrow, which gathers each unknown once. */
export function multiplyArrow(
  tile: Tile,
  diagonals: Arrow,
  entries: Arrow,
  h: Scalars,
  u: Scalars,
  v: Scalars,
  forH: Scalars,
  forU: Scalars,
  forV: Scalars,
): void {
  const neighbours = tile.neighbours;
  const hh = entries.hh, hu = entries.hu, hv = entries.hv;
  const uh = entries.uh, uu = entries.uu, vh = entries.vh, vv = entries.vv;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    let hs = h.pair(i), us = u.pair(i), vs = v.pair(i);
    let sumH = diagonals.hh.pair(i) * hs + diagonals.hu.pair(i) * us + diagonals.hv.pair(i) * vs;
    let sumU = diagonals.uh.pair(i) * hs + diagonals.uu.pair(i) * us;
    let sumV = diagonals.vh.pair(i) * hs + diagonals.vv.pair(i) * vs;
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e), j = columns.i0, k = columns.i1;
      hs = h.gather(j, k);
      us = u.gather(j, k);
      vs = v.gather(j, k);
      sumH = sumH + (hh.pair(e) * hs + hu.pair(e) * us + hv.pair(e) * vs);
      sumU = sumU + (uh.pair(e) * hs + uu.pair(e) * us);
      sumV = sumV + (vh.pair(e) * hs + vv.pair(e) * vs);
    }
    forH.setPair(i, sumH);
    forU.setPair(i, sumU);
    forV.setPair(i, sumV);
  }
}

/** target[k] = source[places[k]] */
export function gatherEntries(count: i32, places: Ints, source: Scalars, target: Scalars): void {
  for (let k = 0; k < count; k++) target[k] = source[places[k]];
}

/** target[places[k]] = source[k] */
export function scatterEntries(count: i32, places: Ints, source: Scalars, target: Scalars): void {
  for (let k = 0; k < count; k++) target[places[k]] = source[k];
}
