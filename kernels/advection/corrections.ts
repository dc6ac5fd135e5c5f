// The correctors of the N and PSI schemes. Fields are as in distributive.ts; `changes` are those that are predicted
// for the sub-step.
import { both, first, greater, lesser, second } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { alongside, clamp, cornerAt, cornerResidual, firstSide, limit, proportion } from './residuals';

/** From the depth at the start of a sub-step to that in its middle. */
export function averageDepths(count: i32, endDepth: Scalars, depth: Scalars): void {
  for (let i = 0; i < count; i += 2) depth.setPair(i, both(0.5) * (depth.pair(i) + endDepth.pair(i)));
}

/**
 * The PSI residuals of the triangles, added up at their corners. Unless `changes` is null, each corner's N residual, of
 * values + centring x changes, gains its rate of change before the total is shared out. If `cutFirst` it is PSI's instead.
 */
export function triangleResiduals(
  tile: Tile,
  subStep: f64,
  centring: f64,
  cutFirst: bool,
  fluxes: Scalars,
  depth: Scalars,
  pairs: i32,
  values: Vectors,
  changes: Vectors,
  residuals: Vectors,
): void {
  residuals.clear(tile.slotCount);
  const perArea = both(1 / (3 * subStep)), ahead = both(centring), corrects = changetype<usize>(changes) !== 0;
  for (let t = 0, count = tile.triangleCount; t < count; t++) {
    const side = firstSide(t);
    const i = cornerAt(tile, side), j = cornerAt(tile, side + 2), k = cornerAt(tile, side + 4);
    let a = values[i * pairs], b = values[j * pairs], c = values[k * pairs];
    if (centring !== 0) {
      a = a + ahead * changes[i * pairs];
      b = b + ahead * changes[j * pairs];
      c = c + ahead * changes[k * pairs];
    }
    const ab = fluxes.twice(side), bc = fluxes.twice(side + 2), ca = fluxes.twice(side + 4);
    let atA = cornerResidual(ca, ab, c, a, b), atB = cornerResidual(ab, bc, a, b, c), atC = cornerResidual(bc, ca, b, c, a);
    if (cutFirst || !corrects) {
      const total = atA + atB + atC;
      atA = limit(atA, total);
      atB = limit(atB, total);
      atC = limit(atC, total);
    }
    if (corrects) {
      const areas = tile.shapesAt(t & ~1).area;
      const mass = both(t & 1 ? second(areas) : first(areas)) * perArea;
      atA = atA + mass * depth.twice(i) * changes[i * pairs];
      atB = atB + mass * depth.twice(j) * changes[j * pairs];
      atC = atC + mass * depth.twice(k) * changes[k * pairs];
      const total = atA + atB + atC;
      atA = alongside(atA, total);
      atB = alongside(atB, total);
      atC = alongside(atC, total);
      const factor = proportion(total, atA + atB + atC);
      atA = factor * atA;
      atB = factor * atB;
      atC = factor * atC;
    }
    residuals.add(i, atA);
    residuals.add(j, atB);
    residuals.add(k, atC);
  }
}

/**
 * Cuts the changes back so that a correction stays monotone: to `reach` times the way to the bounds round the node, and
 * if `mirrored` to the whole way to their mirror images. The bounds cover the old values, the node's prediction, what
 * flows in and, if `withNeighbours`, the neighbours' predictions.
 */
export function limitChanges(
  tile: Tile,
  reach: f64,
  mirrored: bool,
  withNeighbours: bool,
  gain: Scalars,
  inflow: Scalars,
  pairs: i32,
  loads: Vectors,
  values: Vectors,
  changes: Vectors,
  limited: Vectors,
): void {
  const neighbours = tile.neighbours;
  for (let i = 0, item = 0, count = tile.ownedCount; i < count; i++, item += pairs) {
    const own = values[item];
    let change = changes[item];
    let least = lesser(own, own + change), most = greater(own, own + change);
    if (inflow[i] > 0) {
      // By its share of all that comes, so that a drizzle does not widen the bounds as a river does.
      const mixed = own + (loads[item] - inflow.twice(i) * own) / gain.twice(i);
      least = lesser(least, mixed);
      most = greater(most, mixed);
    }
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const other = neighbours[e] * pairs, old = values[other];
      const predicted = withNeighbours ? old + changes[other] : old;
      least = lesser(least, lesser(old, predicted));
      most = greater(most, greater(old, predicted));
    }
    if (mirrored) change = clamp(change, own - most, own - least);
    limited[item] = clamp(change, both(reach) * (least - own), both(reach) * (most - own));
  }
}
