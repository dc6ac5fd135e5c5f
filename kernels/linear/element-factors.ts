// Element-by-element preconditioning. An element has three corners a, b, c, which are own slots of its tile, and a
// lower and an upper unit triangular factor. Each is three floats: those that join a and b, a and c, and b and c.
import { SLICE, Tile } from '../support/tile';
import { Indices, Ints, Scalars } from '../support/views';

/** A smaller pivot means an element far from positive. Any other in its place leaves the preconditioner valid. */
const LEAST_PIVOT: f64 = 0.01;

/** target(i, j) += left(i) entries(i, j) right(j) */
export function addScaledEntries(tile: Tile, left: Scalars, entries: Scalars, right: Scalars, target: Scalars): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      target.setPair(e, target.pair(e) + left.pair(i) * right.gather(columns.i0, columns.i1) * entries.pair(e));
    }
  }
}

/** `places` holds, for each pair of corners, its entry below the diagonal and the one above. */
export function shareEntries(
  count: i32,
  places: Ints,
  shares: Scalars,
  entries: Scalars,
  lower: Scalars,
  upper: Scalars,
): void {
  for (let k = 0; k < 3 * count; k++) {
    const share = shares[k];
    lower[k] = share > 0 ? share * entries[places[2 * k]] : 0;
    upper[k] = share > 0 ? share * entries[places[2 * k + 1]] : 0;
  }
}

function safePivot(pivot: f64): f64 {
  return pivot > LEAST_PIVOT ? pivot : 1;
}

/** Turns the halves of each element's matrix into its Crout factors, and multiplies `pivots` by its own. */
export function factoriseElements(count: i32, corners: Indices, lower: Scalars, pivots: Scalars, upper: Scalars): void {
  for (let k = 0; k < 3 * count; k += 3) {
    const l = lower.from(k), u = upper.from(k);
    const second = safePivot(1 - l[0] * u[0]);
    const below = (l[2] - l[1] * u[0]) / second, above = (u[2] - l[0] * u[1]) / second;
    l[2] = below;
    u[2] = above;
    pivots[corners[k + 1]] *= second;
    pivots[corners[k + 2]] *= safePivot(1 - l[1] * u[1] - below * second * above);
  }
}

/** x = (l1 l2 ...)^-1 x */
export function sweepElementsDown(count: i32, corners: Indices, factors: Scalars, x: Scalars): void {
  for (let k = 0; k < 3 * count; k += 3) {
    const slots = corners.from(k), l = factors.from(k), b = slots.i1, c = slots.i2;
    const first = x[slots.i0], second = x[b] - l[0] * first;
    x[b] = second;
    x[c] -= l[1] * first + l[2] * second;
  }
}

/** x = (... u2 u1)^-1 x */
export function sweepElementsUp(count: i32, corners: Indices, factors: Scalars, x: Scalars): void {
  for (let k = 3 * count - 3; k >= 0; k -= 3) {
    const slots = corners.from(k), u = factors.from(k), a = slots.i0, b = slots.i1;
    const third = x[slots.i2], second = x[b] - u[2] * third;
    x[b] = second;
    x[a] -= u[0] * second + u[1] * third;
  }
}
