// The rows of the implicit stage, for two components at once. A wide field has `pairs` pairs of values a slot, and is
// passed by the address of the pair in question. `diagonal` and `residual` hold that pair alone.
import { pairOf, sumRowsOfPairs } from '../linear/paired-gradient';
import { both, first, greater, second, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** In metres. Sources do not dilute shallower water. */
const LEAST_DILUTED_DEPTH = 1e-3;

/**
 * diagonal = area (1 / dt + loss) + factors x `shared`, in the `lanes` whose bits are set, and 0 in the other.
 * `shared` and `loss` may be null. Clears the residual.
 */
export function beginRows(
  count: i32,
  timeStep: f64,
  lanes: i32,
  area: Scalars,
  factor0: f64,
  factor1: f64,
  shared: Scalars,
  pairs: i32,
  loss: Vectors,
  diagonal: Vectors,
  residual: Vectors,
): void {
  const frequency = both(1 / timeStep), factors = pairOf(factor0, factor1), taken = pairOf(lanes & 1, lanes & 2) > zero();
  for (let i = 0; i < count; i++) {
    let own = area.twice(i) * (changetype<usize>(loss) ? frequency + loss[i * pairs] : frequency);
    if (changetype<usize>(shared)) own = own + factors * shared.twice(i);
    diagonal[i] = own & taken;
    residual[i] = zero();
  }
}

/** blend = a x + b y */
export function blendPairs(count: i32, pairs: i32, a: f64, x: Vectors, b: f64, y: Vectors, blend: Vectors): void {
  for (let i = 0; i < count; i++) blend[i] = both(a) * x[i * pairs] + both(b) * y[i * pairs];
}

/** residual -= factors x (own + entries) x. `sums` is scratch. */
export function subtractProduct(
  tile: Tile,
  factor0: f64,
  factor1: f64,
  own: Scalars,
  entries: Scalars,
  x: Vectors,
  sums: Vectors,
  residual: Vectors,
): void {
  sumRowsOfPairs(tile, entries, x, sums);
  const factors = pairOf(factor0, factor1);
  for (let i = 0, count = tile.ownedCount; i < count; i++) residual[i] = residual[i] - factors * (own.twice(i) * x[i] + sums[i]);
}

/** The term (load - inflow x blend) / depth, where the blend has this `share` of the new values. */
export function addDilution(
  count: i32,
  share: f64,
  depth: Scalars,
  inflow: Scalars,
  pairs: i32,
  load: Vectors,
  blend: Vectors,
  diagonal: Vectors,
  residual: Vectors,
): void {
  for (let i = 0; i < count; i++) {
    if (!(depth[i] >= LEAST_DILUTED_DEPTH)) continue;
    const inverse = both(1 / depth[i]);
    residual.add(i, inverse * (load[i * pairs] - inflow.twice(i) * blend[i]));
    diagonal.add(i, (both(share) * inverse * inflow.twice(i)) & (diagonal[i] > zero()));
  }
}

/** Solves a system that has nothing off its diagonal. */
export function solveDiagonal(count: i32, diagonal: Vectors, residual: Vectors, pairs: i32, values: Vectors): void {
  for (let i = 0; i < count; i++) values.add(i * pairs, (residual[i] / diagonal[i]) & (diagonal[i] > zero()));
}

/**
 * One lane as a system of its own, with its values for a guess. `diagonal` and `residual` point at that lane, and
 * `values` at that column. A slot with no diagonal is cut off from the rest, so that it keeps its value.
 */
export function extractSystem(
  tile: Tile,
  vacant: f64,
  area: Scalars,
  diagonal: Scalars,
  residual: Scalars,
  factor: f64,
  shared: Scalars,
  width: i32,
  values: Scalars,
  own: Scalars,
  entries: Scalars,
  rightSide: Scalars,
  guess: Scalars,
): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i++) {
    const free = diagonal[2 * i] !== 0;
    own[i] = free ? diagonal[2 * i] : vacant * area[i];
    let sum = own[i] * (guess[i] = values[width * i]);
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const j = neighbours[e];
      sum += (entries[e] = free && diagonal[2 * j] !== 0 ? factor * shared[e] : 0) * values[width * j];
    }
    rightSide[i] = free ? sum + residual[2 * i] : sum;
  }
}

export function greatestRatio(count: i32, x: Scalars, y: Scalars): f64 {
  let ratio = zero();
  for (let i = 0; i < count; i += 2) ratio = greater(ratio, x.pair(i) / y.pair(i));
  return max(first(ratio), second(ratio));
}
