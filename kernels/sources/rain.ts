// A "rise" is the speed, in m/s, at which a source raises the water at a node. Evaporation is a negative rise.
import { both, choose, greater, lesser, positivePart, total, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/** In metres. TELEMAC mixes rain into no less water than this. */
const LEAST_MIXING_DEPTH: f64 = 1e-4;

/** rises = max(rate, -depth / dt), in the halo too. `rates` may replace the rate. Returns the discharge of the own slots. */
export function limitEvaporation(
  ownedCount: i32,
  slotCount: i32,
  rate: f64,
  rates: Scalars,
  timeStep: f64,
  area: Scalars,
  depth: Scalars,
  rises: Scalars,
): f64 {
  const perDepth = both(-1 / timeStep);
  let discharge = zero();
  for (let i = 0; i < slotCount; i += 2) {
    const least = changetype<usize>(rates) ? lesser(rates.pair(i), zero()) : both(rate);
    rises.setPair(i, greater(least, perDepth * positivePart(depth.pair(i))));
  }
  for (let i = 0; i < ownedCount; i += 2) discharge = discharge + area.pair(i) * rises.pair(i);
  return total(discharge);
}

/** discharges += area x rises */
export function addRises(count: i32, area: Scalars, rises: Scalars, discharges: Scalars): void {
  for (let i = 0; i < count; i += 2) discharges.setPair(i, discharges.pair(i) + area.pair(i) * rises.pair(i));
}

/** Of this much rain, (P - r S)^2 / (P - r S + S) runs off once P exceeds r S, where S is the soil's retention. */
function runoff(rain: f64, ratio: f64, retention: v128): v128 {
  const excess = both(rain) - both(ratio) * retention;
  return ((excess * excess) / (excess + retention)) & (excess > zero());
}

/** The rises of a step in which the rain that has fallen grows from `before` to `after`. */
export function runOff(count: i32, before: f64, after: f64, timeStep: f64, ratio: f64, retention: Scalars, rises: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const held = retention.pair(i);
    rises.setPair(i, positivePart(runoff(after, ratio, held) - runoff(before, ratio, held)) / both(timeStep));
  }
}

/** Lowers the depth by the negative rises, but not below zero. Leaves the real rises, and returns their discharge. */
export function evaporate(count: i32, timeStep: f64, area: Scalars, rises: Scalars, depth: Scalars): f64 {
  const dt = both(timeStep);
  let volume = zero();
  for (let i = 0; i < count; i += 2) {
    const h = depth.pair(i);
    const change = greater(dt * rises.pair(i), zero() - positivePart(h));
    depth.setPair(i, h + change);
    rises.setPair(i, change / dt);
    volume = volume + area.pair(i) * change;
  }
  return total(volume) / timeStep;
}

/** Rain brings no momentum, and evaporation takes none: force -= u rise / (h + dt rise), by at most u in a step. */
export function diluteVelocity(
  count: i32,
  timeStep: f64,
  rises: Scalars,
  depth: Scalars,
  velocity: Vectors,
  force: Vectors,
): void {
  const dt = both(timeStep), most = both(1 / timeStep), least = both(-1 / timeStep);
  for (let i = 0; i < count; i += 2) {
    const rise = rises.pair(i), j = i + 1;
    const mixed = greater(depth.pair(i) + dt * rise, both(LEAST_MIXING_DEPTH));
    const share = greater(least, lesser(most, rise / mixed));
    force.setPair(i, force.xs(i, j) - share * velocity.xs(i, j), force.ys(i, j) - share * velocity.ys(i, j));
  }
}

/**
 * For finite volumes, after all the fluxes. A cell loses at most the water that those leave in it, with that water's
 * share of its momentum, so that a drying film keeps its speed. Leaves the real rises, and returns their discharge.
 */
export function evaporateFromCells(
  count: i32,
  timeStep: f64,
  area: Scalars,
  rises: Scalars,
  depth: Scalars,
  velocity: Vectors,
  gains: Scalars,
  forces: Vectors,
): f64 {
  const frequency = both(1 / timeStep);
  let discharge = zero();
  for (let i = 0; i < count; i += 2) {
    const j = i + 1, held = area.pair(i) * depth.pair(i) * frequency;
    const left = positivePart(held + gains.pair(i));
    const added = greater(area.pair(i) * rises.pair(i), zero() - left);
    gains.setPair(i, gains.pair(i) + added);
    rises.setPair(i, added / area.pair(i));
    discharge = discharge + added;
    const share = choose(added < zero(), added / left, zero());
    const x = forces.xs(i, j), y = forces.ys(i, j);
    forces.setPair(i, x + share * (x + held * velocity.xs(i, j)), y + share * (y + held * velocity.ys(i, j)));
  }
  return total(discharge);
}
