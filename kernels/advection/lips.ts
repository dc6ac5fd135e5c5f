// LIPS, the locally implicit PSI scheme of docs/advection.md. Each node has its own `implicitness`. An edge is implicit
// and upwind by the greater of its nodes', and explicit PSI for the rest. Fields are as in distributive.ts, and the
// unknowns are the `changes` of the values in a sub-step.
import { both, greater, positivePart, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';
import { NO_FLUX } from './distributive';

/** In m3. A node that holds and receives less keeps its values, as in TELEMAC. */
const NO_WATER = 1e-15;

function depthAt(progress: v128, startDepth: Scalars, endDepth: Scalars, i: i32): v128 {
  return positivePart(startDepth.pair(i) + progress * (endDepth.pair(i) - startDepth.pair(i)));
}

/** The share of the sub-step, which starts at this `progress`, that is beyond the explicit corrector's limit. */
export function chooseImplicitness(
  count: i32,
  subStep: f64,
  progress: f64,
  area: Scalars,
  startDepth: Scalars,
  endDepth: Scalars,
  gain: Scalars,
  drain: Scalars,
  implicitness: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const turnover = gain.pair(i) + drain.pair(i), volume = area.pair(i) * depthAt(both(progress), startDepth, endDepth, i);
    implicitness.setPair(i, positivePart(both(1) - volume / (both(subStep) * turnover)) & (turnover > both(NO_FLUX)));
  }
}

/** The explicit part of each flux, and the `depth` at which each node stores its change. `share` is that of the step. */
export function splitFluxes(
  tile: Tile,
  progress: f64,
  share: f64,
  startDepth: Scalars,
  endDepth: Scalars,
  implicitness: Scalars,
  fluxes: Sides,
  explicitFluxes: Sides,
  depth: Scalars,
): void {
  for (let i = 0, count = tile.slotCount; i < count; i += 2) {
    depth.setPair(i, depthAt(both(progress + share) - both(share) * implicitness.pair(i), startDepth, endDepth, i));
  }
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), along = fluxes.at(t);
    const a = implicitness.gather(at.a0, at.a1), b = implicitness.gather(at.b0, at.b1), c = implicitness.gather(at.c0, at.c1);
    explicitFluxes.at(t).set(along.ab * (both(1) - greater(a, b)), along.bc * (both(1) - greater(b, c)), along.ca * (both(1) - greater(c, a)));
  }
}

/**
 * The `diagonal` in m3/s and its inverse, the `weight`; and for each entry the implicit part of its `intake`, and the
 * `coupling` to the neighbour's change. Lists the pairs of `rows` that have any, and returns their number.
 */
export function assembleImplicit(
  tile: Tile,
  subStep: f64,
  area: Scalars,
  depth: Scalars,
  inflow: Scalars,
  implicitness: Scalars,
  intake: Scalars,
  diagonal: Scalars,
  weight: Scalars,
  implicitIntake: Scalars,
  coupling: Scalars,
  rows: Indices,
): i32 {
  const neighbours = tile.neighbours, frequency = both(1 / subStep);
  let rowCount = 0;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const own = implicitness.pair(i);
    let gain = inflow.pair(i), implicitGain = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const coming = intake.pair(e), other = implicitness.gather(neighbours.from(e).i0, neighbours.from(e).i1);
      gain = gain + coming;
      implicitGain = implicitGain + coming * greater(own, other);
      implicitIntake.setPair(e, coming * greater(own, other));
      coupling.setPair(e, coming * other);
    }
    // Where the depths do not follow from the fluxes, a node could otherwise take in more than it ends with.
    const mixed = greater(frequency * area.pair(i) * depth.pair(i) + own * gain, gain);
    diagonal.setPair(i, mixed);
    weight.setPair(i, (both(1) / mixed) & (mixed > frequency * both(NO_WATER)));
    rows[rowCount] = i;
    rowCount += <i32>v128.any_true(implicitGain > zero());
  }
  return rowCount;
}

/**
 * `known` gets the right side of a prediction or, unless `limited` is null, of a correction of those changes, and
 * `changes` one Jacobi sweep from them. `size` gets the squares by which the system's residual is judged.
 */
export function startImplicit(
  tile: Tile,
  subStep: f64,
  area: Scalars,
  depth: Scalars,
  inflow: Scalars,
  diagonal: Scalars,
  weight: Scalars,
  rowCount: i32,
  rows: Indices,
  implicitIntake: Scalars,
  coupling: Scalars,
  residuals: Vectors,
  pairs: i32,
  loads: Vectors,
  values: Vectors,
  limited: Vectors,
  known: Vectors,
  changes: Vectors,
  size: Vectors,
): void {
  const neighbours = tile.neighbours, frequency = both(1 / subStep), corrects = changetype<usize>(limited) !== 0;
  let squares = zero();
  for (let i = 0, item = 0, count = tile.ownedCount; i < count; i++, item += pairs) {
    let right = loads[item] - inflow.twice(i) * values[item] - residuals[i];
    if (corrects) right = right + frequency * area.twice(i) * depth.twice(i) * limited[item];
    residuals[i] = right;
    changes[item] = weight.twice(i) * right;
    const whole = diagonal.twice(i) * values[item] + right;
    squares = squares + whole * whole;
  }
  size[0] = squares;
  for (let k = 0; k < rowCount; k++) {
    const i = rows[k], item0 = i * pairs, item1 = item0 + pairs;
    const own0 = values[item0], own1 = values[item1];
    let right0 = residuals[i], right1 = residuals[i + 1], brought0 = zero(), brought1 = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const other0 = neighbours.from(e).i0 * pairs, other1 = neighbours.from(e).i1 * pairs;
      right0 = right0 + implicitIntake.twice(e) * (values[other0] - own0);
      right1 = right1 + implicitIntake.twice(e + 1) * (values[other1] - own1);
      if (!corrects) continue;
      brought0 = brought0 + coupling.twice(e) * limited[other0];
      brought1 = brought1 + coupling.twice(e + 1) * limited[other1];
    }
    known[item0] = right0;
    known[item1] = right1;
    changes[item0] = weight.twice(i) * (right0 + brought0);
    changes[item1] = weight.twice(i + 1) * (right1 + brought1);
  }
}

/** A Gauss-Seidel sweep, down the rows or up them. `error` gets the squares of the residuals that it finds. */
export function sweepImplicit(
  tile: Tile,
  backwards: bool,
  diagonal: Scalars,
  weight: Scalars,
  rowCount: i32,
  rows: Indices,
  coupling: Scalars,
  pairs: i32,
  known: Vectors,
  changes: Vectors,
  error: Vectors,
): void {
  const neighbours = tile.neighbours;
  let squares = zero();
  for (let k = 0; k < rowCount; k++) {
    const i = rows[backwards ? rowCount - 1 - k : k], item0 = i * pairs, item1 = item0 + pairs;
    let right0 = known[item0], right1 = known[item1];
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      right0 = right0 + coupling.twice(e) * changes[neighbours.from(e).i0 * pairs];
      right1 = right1 + coupling.twice(e + 1) * changes[neighbours.from(e).i1 * pairs];
    }
    const new0 = weight.twice(i) * right0, new1 = weight.twice(i + 1) * right1;
    const missed0 = diagonal.twice(i) * (new0 - changes[item0]), missed1 = diagonal.twice(i + 1) * (new1 - changes[item1]);
    changes[item0] = new0;
    changes[item1] = new1;
    squares = squares + missed0 * missed0 + missed1 * missed1;
  }
  error[0] = squares;
}

/** departed += subStep x outflow x implicitness x changes, for all the pairs of each slot. */
export function addImplicitDeparted(count: i32, subStep: f64, outflow: Scalars, implicitness: Scalars, pairs: i32, changes: Vectors, departed: Vectors): void {
  for (let i = 0; i < count; i++) {
    if (outflow[i] === 0) continue;
    const volume = both(subStep * outflow[i] * implicitness[i]);
    for (let item = i * pairs, end = item + pairs; item < end; item++) departed.add(item, volume * changes[item]);
  }
}
