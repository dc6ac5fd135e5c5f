// Products with a matrix whose entries off the diagonal are stored row by row (see Tile).
import { both } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars } from '../support/views';

/** y = (diagonal + matrix) x */
export function multiply(tile: Tile, diagonal: f64, matrix: Scalars, x: Scalars, y: Scalars): void {
  const neighbours = tile.neighbours;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let y01 = both(diagonal) * x.pair(i), y23 = both(diagonal) * x.nextPair(i);
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      y01 = y01 + matrix.pair(e) * x.gather(columns.i0, columns.i1);
      y23 = y23 + matrix.nextPair(e) * x.gather(columns.i2, columns.i3);
    }
    y.setPair(i, y01);
    y.setNextPair(i, y23);
  }
}

/** Divides each row of a system by its diagonal. */
export function divideRows(tile: Tile, diagonal: Scalars, matrix: Scalars, b: Scalars): void {
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    const inverse01 = both(1) / diagonal.pair(i), inverse23 = both(1) / diagonal.nextPair(i);
    b.setPair(i, b.pair(i) * inverse01);
    b.setNextPair(i, b.nextPair(i) * inverse23);
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      matrix.setPair(e, matrix.pair(e) * inverse01);
      matrix.setNextPair(e, matrix.nextPair(e) * inverse23);
    }
  }
}
