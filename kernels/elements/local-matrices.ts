// The 3 x 3 matrices of a tile's triangles, which need not be symmetric, and their assembly into rows. They are three
// lists of sides: the entries from each side's start to its end, those back again, and the diagonal at its start.
import { both, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Scalars } from '../support/views';

const FORWARD = 0, BACKWARD = 1, OWN = 2;

@final
@unmanaged
export class LocalMatrices {
  list(tile: Tile, which: i32): Sides {
    return changetype<Sides>(changetype<Scalars>(this).address(which * (3 * tile.triangleCount + 2)));
  }
  /** Those of triangles t and t + 1, row by row. */
  set(tile: Tile, t: i32, aa: v128, ab: v128, ac: v128, ba: v128, bb: v128, bc: v128, ca: v128, cb: v128, cc: v128): void {
    this.list(tile, FORWARD).at(t).set(ab, bc, ca);
    this.list(tile, BACKWARD).at(t).set(ba, cb, ac);
    this.list(tile, OWN).at(t).set(aa, bb, cc);
  }
}

/** y += factor x matrices x f, at all slots. f is every `width`-th of the values. */
export function addLocalProduct(
  tile: Tile,
  factor: f64,
  matrices: LocalMatrices,
  values: Scalars,
  width: i32,
  y: Scalars,
): void {
  const forwards = matrices.list(tile, FORWARD), backwards = matrices.list(tile, BACKWARD), owns = matrices.list(tile, OWN);
  const scale = both(factor);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const a = values.gather(width * a0, width * a1), b = values.gather(width * b0, width * b1);
    const c = values.gather(width * c0, width * c1);
    const forward = forwards.at(t), backward = backwards.at(t), own = owns.at(t);
    y.scatter(a0, a1, scale * (own.ab * a + forward.ab * b + backward.ca * c));
    y.scatter(b0, b1, scale * (own.bc * b + forward.bc * c + backward.ab * a));
    y.scatter(c0, c1, scale * (own.ca * c + forward.ca * a + backward.bc * b));
  }
}

/** Assembles the rows. A row that comes out with a zero diagonal gets vacant x area there. */
export function gatherLocalMatrices(
  tile: Tile,
  matrices: LocalMatrices,
  vacant: f64,
  area: Scalars,
  diagonal: Scalars,
  entries: Scalars,
): void {
  const forward = matrices.list(tile, FORWARD), backward = matrices.list(tile, BACKWARD), own = matrices.list(tile, OWN);
  tile.close(forward);
  tile.close(backward);
  tile.close(own);
  const sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let low = zero(), high = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const out = sidesOut.from(e), into = sidesIn.from(e);
      entries.setPair(e, forward.gather(out) + backward.gather(into));
      entries.setNextPair(e, forward.gatherNext(out) + backward.gatherNext(into));
      low = low + own.gather(out);
      high = high + own.gatherNext(out);
    }
    diagonal.setPair(i, low + ((both(vacant) * area.pair(i)) & f64x2.eq(low, zero())));
    diagonal.setNextPair(i, high + ((both(vacant) * area.nextPair(i)) & f64x2.eq(high, zero())));
  }
}
