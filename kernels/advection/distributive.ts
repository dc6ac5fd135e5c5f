// Explicit residual distribution, as docs/advection.md derives it. A sub-step
// is f += weight (load - inflow f - residual). A field has `pairs` pairs of values a slot. A kernel takes one pair of
// each slot, the one at which its `values` point, in the two lanes.
import { both, first, greater, lesser, positivePart, second, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { cornerAt, cornerResidual, firstSide, scaleByDirection } from './residuals';

/** A node that loses less, in m3/s, sets no limit to the sub-step. */
export const NO_FLUX = 1e-20;

/**
 * `intake` gets the flux that comes along each entry of a row, `gain` all that comes to a node, and `drain` all that
 * leaves it. If `netted`, the two triangles of an edge first cancel what they send in opposite directions.
 */
export function planUpwind(
  tile: Tile,
  netted: bool,
  fluxes: Sides,
  inflow: Scalars,
  outflow: Scalars,
  intake: Scalars,
  gain: Scalars,
  drain: Scalars,
): void {
  tile.close(fluxes);
  const sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    let gained = positivePart(inflow.pair(i)), lost = outflow.pair(i) + positivePart(-inflow.pair(i));
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const out = fluxes.gather(sidesOut.from(e)), into = fluxes.gather(sidesIn.from(e));
      const coming = netted ? positivePart(into - out) : positivePart(into) + positivePart(-out);
      intake.setPair(e, coming);
      gained = gained + coming;
      lost = lost + (coming - (into - out));
    }
    gain.setPair(i, gained);
    drain.setPair(i, lost);
  }
}

/**
 * For a sub-step that ends at this `progress` through the step: the `depth` then, halo included, and the `weight`,
 * subStep / volume. Returns the greatest `turnover` / volume, which limits the next sub-step.
 */
export function weighNodes(
  tile: Tile,
  subStep: f64,
  progress: f64,
  area: Scalars,
  startDepth: Scalars,
  endDepth: Scalars,
  gain: Scalars,
  turnover: Scalars,
  depth: Scalars,
  weight: Scalars,
): f64 {
  for (let i = 0, count = tile.slotCount; i < count; i += 2) {
    depth.setPair(i, positivePart(startDepth.pair(i) + both(progress) * (endDepth.pair(i) - startDepth.pair(i))));
  }
  let rate = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const volume = area.pair(i) * depth.pair(i);
    // Where the depths do not follow from the fluxes, a node could otherwise take in more than it ends with.
    const mixed = greater(volume, both(subStep) * gain.pair(i));
    weight.setPair(i, (both(subStep) / mixed) & (mixed > both(1e-100)));
    rate = greater(rate, (turnover.pair(i) / volume) & (turnover.pair(i) > both(NO_FLUX)));
  }
  return max(first(rate), second(rate));
}

/** The N scheme: the residual is the sum of intake x (own value - neighbour's). */
export function upwindResiduals(tile: Tile, intake: Scalars, pairs: i32, values: Vectors, residuals: Vectors): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const own0 = values[i * pairs], own1 = values[(i + 1) * pairs];
    let sum0 = zero(), sum1 = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      sum0 = sum0 + intake.twice(e) * (own0 - values[neighbours.from(e).i0 * pairs]);
      sum1 = sum1 + intake.twice(e + 1) * (own1 - values[neighbours.from(e).i1 * pairs]);
    }
    residuals[i] = sum0;
    residuals[i + 1] = sum1;
  }
}

/** The share of its N residual that a corner keeps in the PSI scheme: none against the total, and no more than it. */
function keptShare(residual: v128, total: v128): v128 {
  return lesser(greater(zero(), total / residual), both(1));
}

/** The PSI scheme: the N scheme on fluxes that each triangle cuts back. `reduced` is scratch for a pair on each side. */
export function psiResiduals(tile: Tile, fluxes: Scalars, pairs: i32, values: Vectors, reduced: Vectors, residuals: Vectors): void {
  for (let t = 0, count = tile.triangleCount; t < count; t++) {
    const side = firstSide(t);
    const a = values[cornerAt(tile, side) * pairs], b = values[cornerAt(tile, side + 2) * pairs], c = values[cornerAt(tile, side + 4) * pairs];
    const ab = fluxes.twice(side), bc = fluxes.twice(side + 2), ca = fluxes.twice(side + 4);
    const atA = cornerResidual(ca, ab, c, a, b), atB = cornerResidual(ab, bc, a, b, c), atC = cornerResidual(bc, ca, b, c, a);
    const total = atA + atB + atC;
    const shareA = keptShare(atA, total), shareB = keptShare(atB, total), shareC = keptShare(atC, total);
    // A flux is cut back by the share of the corner that it goes to.
    reduced[side] = scaleByDirection(ab, shareB, shareA);
    reduced[side + 2] = scaleByDirection(bc, shareC, shareB);
    reduced[side + 4] = scaleByDirection(ca, shareA, shareC);
  }
  reduced[3 * tile.triangleCount] = zero();
  const neighbours = tile.neighbours, sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, count = tile.ownedCount; i < count; i++) {
    const own = values[i * pairs];
    let sum = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      sum = sum + positivePart(reduced[sidesIn[e]] - reduced[sidesOut[e]]) * (own - values[neighbours[e] * pairs]);
    }
    residuals[i] = sum;
  }
}

/** result = base + weight (load - inflow (values + centring x base) - residuals), where a null `base` is zero. */
export function applyResiduals(
  count: i32,
  centring: f64,
  weight: Scalars,
  inflow: Scalars,
  residuals: Vectors,
  pairs: i32,
  loads: Vectors,
  values: Vectors,
  base: Vectors,
  result: Vectors,
): void {
  for (let i = 0, item = 0; i < count; i++, item += pairs) {
    const start = changetype<usize>(base) ? base[item] : zero();
    result[item] = start + weight.twice(i) * (loads[item] - inflow.twice(i) * (values[item] + both(centring) * start) - residuals[i]);
  }
}

/** departed += duration x outflow x values, for all the pairs of each slot. */
export function addDeparted(count: i32, duration: f64, outflow: Scalars, pairs: i32, values: Vectors, departed: Vectors): void {
  for (let i = 0, item = 0; i < count; i++) {
    const volume = both(duration) * outflow.twice(i);
    for (const end = item + pairs; item < end; item++) departed.add(item, volume * values[item]);
  }
}
