// Products with a matrix whose entries off the diagonal are stored row by row (see Tile).
import { both, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Indices, Scalars } from '../support/views';

/** The sum of matrix(i, j) x(j) over the neighbours j, for rows i and i + 1. */
export function neighbourSums(tile: Tile, neighbours: Indices, matrix: Scalars, x: Scalars, i: i32): v128 {
  let sums = zero();
  for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
    const columns = neighbours.from(e);
    sums = sums + matrix.pair(e) * x.gather(columns.i0, columns.i1);
  }
  return sums;
}

/** y = (diagonal + matrix) x */
export function multiply(tile: Tile, diagonal: f64, matrix: Scalars, x: Scalars, y: Scalars): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    y.setPair(i, both(diagonal) * x.pair(i) + neighbourSums(tile, neighbours, matrix, x, i));
  }
}

/** Divides each row of a system by its diagonal. */
export function divideRows(tile: Tile, diagonal: Scalars, matrix: Scalars, b: Scalars): void {
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const inverse = both(1) / diagonal.pair(i);
    b.setPair(i, b.pair(i) * inverse);
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) matrix.setPair(e, matrix.pair(e) * inverse);
  }
}
