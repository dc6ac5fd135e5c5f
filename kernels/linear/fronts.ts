// The dense work of the multifrontal method. A front has `size` rows, each of `size` coefficients, its right-hand side,
// and padding up to `stride`, which is at least size + 2. Its first `pivotCount` unknowns are the ones to eliminate.
import { both } from '../support/simd';
import { Ints, Scalars } from '../support/views';

/** Pivots are applied this many at a time, so that a row is read and written once for all. */
const PANEL = 4;
/** A row stays the pivot row unless another offers a pivot this many times larger. */
const PIVOT_PREFERENCE: f64 = 10;

/** `pairs` holds the place in `values` of each coefficient, then its place in the front. */
export function assembleFront(count: i32, pairs: Ints, values: Scalars, front: Scalars): void {
  for (let k = 0; k < 2 * count; k += 2) front[pairs[k + 1]] = values[pairs[k]];
}

/** Adds the `count` rows that a child leaves over. `places` holds the row of each in the front, then its size. */
export function addChildFront(
  count: i32,
  places: Ints,
  child: Scalars,
  childStride: i32,
  front: Scalars,
  stride: i32,
): void {
  for (let i = 0; i < count; i++) {
    const from = child.from(i * childStride), to = front.from(places[i] * stride);
    for (let j = 0; j <= count; j++) to[places[j]] += from[j];
  }
}

function choosePivot(front: Scalars, stride: i32, pivotCount: i32, k: i32): void {
  let best = k, largest = PIVOT_PREFERENCE * abs(front[k * stride + k]);
  for (let i = k + 1; i < pivotCount; i++) {
    const candidate = abs(front[i * stride + k]);
    if (candidate > largest) {
      largest = candidate;
      best = i;
    }
  }
  const row = front.from(k * stride), other = front.from(best * stride);
  for (let j = 0; best !== k && j < stride; j += 2) {
    const kept = row.pair(j);
    row.setPair(j, other.pair(j));
    other.setPair(j, kept);
  }
  // An unknown that no equation holds. The residual will tell if that matters.
  if (row[k] === 0) row[k] = 1;
}

/** Eliminates within columns `first` to before `end`, and leaves the multipliers there. */
function eliminatePanel(front: Scalars, stride: i32, size: i32, pivotCount: i32, first: i32, end: i32): void {
  for (let k = first; k < end; k++) {
    choosePivot(front, stride, pivotCount, k);
    const pivotRow = front.from(k * stride), inverse = 1 / pivotRow[k];
    for (let i = k + 1; i < size; i++) {
      const row = front.from(i * stride), multiplier = row[k] * inverse;
      row[k] = multiplier;
      for (let j = k + 1; j < end; j++) row[j] -= multiplier * pivotRow[j];
    }
  }
}

/** From column `end` on, subtracts from a row the pivot rows `first` to before `last`. */
function updateRow(front: Scalars, stride: i32, size: i32, i: i32, first: i32, last: i32, end: i32): void {
  const row = front.from(i * stride);
  for (let k = first; k < last; k++) {
    const pivotRow = front.from(k * stride), multiplier = both(row[k]);
    for (let j = end; j <= size; j += 2) row.setPair(j, row.pair(j) - multiplier * pivotRow.pair(j));
  }
}

/** The same for two rows and a whole panel. */
function updateTwoRows(front: Scalars, stride: i32, size: i32, i: i32, first: i32): void {
  const a = front.from(i * stride), b = a.from(stride);
  const p = front.from(first * stride), q = p.from(stride), r = q.from(stride), s = r.from(stride);
  const ap = a.twice(first), aq = a.twice(first + 1), ar = a.twice(first + 2), aS = a.twice(first + 3);
  const bp = b.twice(first), bq = b.twice(first + 1), br = b.twice(first + 2), bS = b.twice(first + 3);
  for (let j = first + PANEL; j <= size; j += 2) {
    const pj = p.pair(j), qj = q.pair(j), rj = r.pair(j), sj = s.pair(j);
    a.setPair(j, a.pair(j) - (ap * pj + aq * qj + (ar * rj + aS * sj)));
    b.setPair(j, b.pair(j) - (bp * pj + bq * qj + (br * rj + bS * sj)));
  }
}

/** Gaussian elimination of the pivots, whose rows are then upper triangular. The other rows are left for the parent. */
export function eliminateFront(front: Scalars, stride: i32, size: i32, pivotCount: i32): void {
  for (let first = 0; first < pivotCount; first += PANEL) {
    const end = min(first + PANEL, pivotCount);
    eliminatePanel(front, stride, size, pivotCount, first, end);
    let i = first + 1;
    for (; i < end; i++) updateRow(front, stride, size, i, first, i, end);
    if (end === first + PANEL) for (; i + 1 < size; i += 2) updateTwoRows(front, stride, size, i, first);
    for (; i < size; i++) updateRow(front, stride, size, i, first, end, end);
  }
}

/** Finds the first `pivotCount` values of x from the rest, and the rows of the pivots. */
export function substituteFront(rows: Scalars, stride: i32, size: i32, pivotCount: i32, x: Scalars): void {
  for (let i = pivotCount - 1; i >= 0; i--) {
    const row = rows.from(i * stride);
    let sum = row[size];
    for (let j = size - 1; j > i; j--) sum -= row[j] * x[j];
    x[i] = sum / row[i];
  }
}
