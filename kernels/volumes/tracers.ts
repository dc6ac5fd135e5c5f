// One tracer, carried by the water that the fluxes move. `values` points at its first value, and has a stride of `width`.
// For each cell, `pulls` sums (Q (T_entering - T), Q) over all the water Q that enters or mixes in.
import { any, both, first, greater, magnitude, positivePart, second, unless, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends } from './faces';
import { dry, tiny } from './riemann';
import { mixingDischarge } from './viscosity';

export function gatherColumn(values: Scalars, width: i32, i: i32, j: i32): v128 {
  return values.gather(width * i, width * j);
}

/** Starts `pulls` with the upwind flux and the diffusion through the faces. */
export function pullThroughFaces(
  diffusivity: f64,
  slotCount: i32,
  faceCount: i32,
  ends: Ends,
  discharges: Scalars,
  conductances: Scalars,
  depth: Scalars,
  values: Scalars,
  width: i32,
  pulls: Vectors,
): void {
  pulls.clear(slotCount);
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f);
    const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
    const discharge = discharges.pair(f);
    const hL = depth.gather(left0, left1), hR = depth.gather(right0, right1);
    const mixing = diffusivity > 0 ? mixingDischarge(diffusivity, conductances.pair(f), hL, hR) : zero();
    const toLeft = mixing + positivePart(-discharge), toRight = mixing + positivePart(discharge);
    if (!any(toLeft | toRight)) continue;
    const jump = gatherColumn(values, width, right0, right1) - gatherColumn(values, width, left0, left1);
    // A flux that does not keep depths positive may draw on an empty cell, whose value belongs to no water.
    pulls.scatter(left0, left1, (toLeft * jump) & (hR > zero()), toLeft);
    pulls.scatter(right0, right1, (-toRight * jump) & (hL > zero()), toRight);
  }
}

/** `inflows` is the water that sources add, or that evaporates, and `loads` the tracer in it, with the stride `width`. */
export function pullFromSources(
  count: i32,
  timeStep: f64,
  inverseArea: Scalars,
  gains: Scalars,
  depth: Scalars,
  inflows: Scalars,
  loads: Scalars,
  values: Scalars,
  width: i32,
  pulls: Vectors,
): void {
  for (let i = 0; i < count; i += 2) {
    const inflow = inflows.pair(i);
    // The last of the water evaporates with its tracer, whose value would have no bound.
    const dries = (inflow < zero()) & (depth.pair(i) + both(timeStep) * inverseArea.pair(i) * gains.pair(i) <= dry());
    const pull = gatherColumn(loads, width, i, i + 1) - inflow * gatherColumn(values, width, i, i + 1);
    pulls.scatter(i, i + 1, unless(pull, dries), positivePart(inflow));
  }
}

/**
 * T' = T + dt pull / V', for the volume V' that the gains will give. That is the conservative update less T times that of
 * the water. A cell that passes on more than it held takes the mean of what enters, and so stays within bounds.
 * Returns whether all the values are finite.
 */
export function advanceTracer(
  count: i32,
  timeStep: f64,
  area: Scalars,
  gains: Scalars,
  depth: Scalars,
  pulls: Vectors,
  values: Scalars,
  width: i32,
): bool {
  const perSecond = both(1 / timeStep);
  let faults = zero();
  for (let i = 0; i < count; i += 2) {
    const volume = area.pair(i) * depth.pair(i) * perSecond + gains.pair(i);
    const change = pulls.xs(i, i + 1) / greater(greater(volume, pulls.ys(i, i + 1)), tiny());
    // Far ahead of a plume the values would fade towards the subnormal numbers, on which many processors crawl.
    const value = gatherColumn(values, width, i, i + 1) + change;
    const flushed = unless(value, magnitude(value) < tiny() * tiny());
    values[width * i] = first(flushed);
    values[width * (i + 1)] = second(flushed);
    faults = faults | (value - value);
  }
  return !any(faults);
}
