// Tidal flats by a weight for each triangle: 0 or 1 with masking, and between them with porosity (docs/numerics.md).
import { OPEN, Triangle } from '../advection/characteristics';
import { both, choose, greater, lesser, unless, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Indices, Ints, Scalars } from '../support/views';

const LEAST_POROSITY = 0.3;
const LEAST_DEPTH = 1e-6;

/** Whether a corner is the deepest, and its level lies within the range of the bottom. */
function isShore(depth: v128, bed: v128, deepest: v128, lowest: v128, highest: v128): v128 {
  return f64x2.eq(depth, deepest) & (depth + bed > lowest) & (depth + bed < highest);
}

/** The wet share of each half-dry triangle, and 1 for the others. */
export function wetShares(tile: Tile, depth: Scalars, bottom: Scalars, shares: Scalars): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const ha = depth.gather(at.a0, at.a1), hb = depth.gather(at.b0, at.b1), hc = depth.gather(at.c0, at.c1);
    const za = bottom.gather(at.a0, at.a1), zb = bottom.gather(at.b0, at.b1), zc = bottom.gather(at.c0, at.c1);
    const deepest = greater(greater(ha, hb), hc);
    const lowest = lesser(lesser(za, zb), zc), highest = greater(greater(za, zb), zc);
    const shore =
      isShore(ha, za, deepest, lowest, highest) | isShore(hb, zb, deepest, lowest, highest) | isShore(hc, zc, deepest, lowest, highest);
    const wetShare = greater(deepest / (highest - lowest), both(LEAST_POROSITY));
    shares.setPair(t, choose(shore & (deepest > both(LEAST_DEPTH)), wetShare, both(1)));
  }
}

/** Moves the porosity by `relaxation` of the way to its target. `loss` is how much it fell. */
export function relaxPorosity(count: i32, relaxation: f64, targets: Scalars, porosity: Scalars, loss: Scalars): void {
  for (let t = 0; t < count; t += 2) {
    const fall = both(relaxation) * (porosity.pair(t) - targets.pair(t));
    porosity.setPair(t, porosity.pair(t) - fall);
    loss.setPair(t, fall);
  }
}

/** The integral of p times the weight, which may be null. */
export function weighAreas(tile: Tile, weights: Scalars, areas: Scalars): void {
  areas.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const third = both(1.0 / 3) * tile.shapesAt(t).area;
    const share = changetype<usize>(weights) ? third * weights.pair(t) : third;
    areas.scatter(at.a0, at.a1, share);
    areas.scatter(at.b0, at.b1, share);
    areas.scatter(at.c0, at.c1, share);
  }
}

/** target = values, or `others` where those are zero. */
export function fillZeros(count: i32, values: Scalars, others: Scalars, target: Scalars): void {
  for (let i = 0; i < count; i += 2) target.setPair(i, choose(f64x2.eq(values.pair(i), zero()), others.pair(i), values.pair(i)));
}

/** The weight is 0 where the mean level of a triangle is below its sill, and 1 elsewhere. */
export function maskBelowSills(tile: Tile, sills: Scalars, depth: Scalars, bottom: Scalars, weights: Scalars): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a = depth.gather(at.a0, at.a1) + bottom.gather(at.a0, at.a1);
    const b = depth.gather(at.b0, at.b1) + bottom.gather(at.b0, at.b1);
    const c = depth.gather(at.c0, at.c1) + bottom.gather(at.c0, at.c1);
    weights.setPair(t, unless(both(1), sills.pair(t) > (a + b + c) / both(3)));
  }
}

function cornerSlot(tile: Tile, t: i32, k: i32): i32 {
  return changetype<Indices>(tile.corners)[3 * (t & ~1) + 2 * k + (t & 1)];
}

function isMarked(marks: Scalars, slot: i32, place: i32): bool {
  return <bool>((<i64>marks[slot] >> place) & 1);
}

/**
 * Masks every triangle that a masked one leads `uphill` to (three a triangle, or -1), and returns how many that is.
 * Tiles share their masks through `marks`: each node's has a bit for each triangle round it, at the `places` of the
 * triangle's corners. Unless this is the `first` round, it starts from what the marks in the halo tell.
 */
export function spreadMask(
  tile: Tile,
  count: i32,
  first: bool,
  uphill: Ints,
  places: Ints,
  stack: Ints,
  weights: Scalars,
  marks: Scalars,
): i32 {
  const ownedCount = tile.ownedCount;
  let height = 0, added = 0;
  if (first) marks.clear(ownedCount);
  for (let t = 0; t < count; t++) {
    let starts = first && weights[t] === 0;
    for (let k = 0; k < 3 && !first && weights[t] !== 0; k++) {
      const slot = cornerSlot(tile, t, k);
      if (slot < ownedCount || !isMarked(marks, slot, places[3 * t + k])) continue;
      weights[t] = 0;
      starts = true;
    }
    if (starts) stack[height++] = t;
  }
  while (height > 0) {
    const t = stack[--height];
    for (let k = 0; k < 3; k++) {
      const slot = cornerSlot(tile, t, k), next = uphill[3 * t + k];
      if (slot < ownedCount) marks[slot] += <f64>(<i64>1 << places[3 * t + k]);
      if (next < 0 || weights[next] === 0) continue;
      weights[next] = 0;
      stack[height++] = next;
      added++;
    }
  }
  return added;
}

/**
 * A characteristic ends at any side of a masked triangle, as at an open boundary. `links` holds what lies across each
 * side without a mask, and `twinPlaces` the bit of that triangle in the marks of the side's end, or -1.
 */
export function closeMaskedSides(
  tile: Tile,
  count: i32,
  links: Triangle,
  twinPlaces: Ints,
  weights: Scalars,
  marks: Scalars,
  triangles: Triangle,
): void {
  for (let t = 0; t < count; t++) {
    const whole = changetype<Ints>(links.at(t)), masked = changetype<Ints>(triangles.at(t));
    for (let k = 0; k < 3; k++) {
      const place = twinPlaces[3 * t + k];
      const closed = weights[t] === 0 || (place >= 0 && isMarked(marks, cornerSlot(tile, t, (k + 1) % 3), place));
      masked[3 + k] = closed ? OPEN : whole[3 + k];
    }
  }
}

export function copyTriangleAreas(tile: Tile, areas: Scalars): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) areas.setPair(t, tile.shapesAt(t).area);
}

/** Changes the tile itself: a triangle without area takes no part in any integral. */
export function setTriangleAreas(tile: Tile, areas: Scalars, weights: Scalars): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) tile.shapesAt(t).area = areas.pair(t) * weights.pair(t);
}
