// The receding procedure: a film that is perched above a deeper neighbour falls into it at once. An edge counts once
// for each of its triangles. A node that receives is deeper than the threshold, so it never gives.
import { any, both, choose, unless, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Indices, Scalars } from '../support/views';

/** Of a pair of row entries: how many triangles their edges have. */
function triangleCounts(tile: Tile, e: i32): v128 {
  return existing(tile, tile.sidesOut.from(e)) + existing(tile, tile.sidesIn.from(e));
}

function existing(tile: Tile, sides: Indices): v128 {
  const end = 3 * tile.triangleCount;
  return f64x2(<f64>(sides.i0 < end), <f64>(sides.i1 < end));
}

function fallsInto(threshold: v128, upperBottom: v128, lowerBottom: v128, lowerDepth: v128): v128 {
  return (upperBottom > lowerDepth + lowerBottom + threshold) & (lowerDepth > threshold);
}

/** `gift` gets the volume that each node sends down each of its ways: zero if it keeps its water. */
export function measureFilms(tile: Tile, threshold: f64, area: Scalars, bottom: Scalars, depth: Scalars, gift: Scalars): void {
  const limit = both(threshold);
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const h = depth.pair(i), thin = (h > zero()) & (h <= limit);
    let ways = zero();
    for (let e = tile.firstEntry(i), end = any(thin) ? tile.endEntry(i) : 0; e < end; e += SLICE) {
      const j0 = tile.neighbours.from(e).i0, j1 = tile.neighbours.from(e).i1;
      ways = ways + (triangleCounts(tile, e) & fallsInto(limit, bottom.pair(i), bottom.gather(j0, j1), depth.gather(j0, j1)));
    }
    gift.setPair(i, choose(thin & (ways > zero()), (h * area.pair(i)) / ways, zero()));
  }
}

export function dropFilms(tile: Tile, threshold: f64, area: Scalars, bottom: Scalars, gift: Scalars, depth: Scalars): void {
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const h = depth.pair(i);
    let received = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const j0 = tile.neighbours.from(e).i0, j1 = tile.neighbours.from(e).i1;
      const gifts = gift.gather(j0, j1);
      if (!any(gifts)) continue;
      received = received + ((triangleCounts(tile, e) * gifts) & fallsInto(both(threshold), bottom.gather(j0, j1), bottom.pair(i), h));
    }
    depth.setPair(i, unless(h + received / area.pair(i), gift.pair(i) > zero()));
  }
}

function fallenAlong(threshold: v128, bottom: Scalars, gift: Scalars, depth: Scalars, i0: i32, i1: i32, j0: i32, j1: i32): v128 {
  const atStart = bottom.gather(i0, i1), atEnd = bottom.gather(j0, j1);
  const forth = gift.gather(i0, i1) & fallsInto(threshold, atStart, atEnd, depth.gather(j0, j1));
  return forth - (gift.gather(j0, j1) & fallsInto(threshold, atEnd, atStart, depth.gather(i0, i1)));
}

/** Before `dropFilms`: adds the volume that is about to fall along each side. */
export function addFallingFilms(tile: Tile, threshold: f64, bottom: Scalars, gift: Scalars, depth: Scalars, volumes: Sides): void {
  const limit = both(threshold);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), along = volumes.at(t);
    along.set(
      along.ab + fallenAlong(limit, bottom, gift, depth, at.a0, at.a1, at.b0, at.b1),
      along.bc + fallenAlong(limit, bottom, gift, depth, at.b0, at.b1, at.c0, at.c1),
      along.ca + fallenAlong(limit, bottom, gift, depth, at.c0, at.c1, at.a0, at.a1),
    );
  }
}
