// What happens in each cell once its fluxes are summed.
import { halfFrictionCoefficient } from '../physics/friction';
import { any, both, first, greater, lesser, root, second, total, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { DRY } from './riemann';

/** A depth below this is round-off. */
const TRACE: f64 = 1e-12;

/** Newmark: rates = share x rates + (1 - share) x previous, and previous = rates. Serves vectors as twice the count. */
export function blendRates(count: i32, share: f64, rates: Scalars, previous: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const rate = rates.pair(i);
    rates.setPair(i, both(share) * rate + both(1 - share) * previous.pair(i));
    previous.setPair(i, rate);
  }
}

/**
 * Before advanceCells, for a flux that pushes on dry cells. Their velocity is zero, so `held` keeps their discharge
 * until they are wet again, and momentum is conserved.
 */
export function holdDryMomentum(
  count: i32,
  timeStep: f64,
  inverseArea: Scalars,
  gains: Scalars,
  depth: Scalars,
  velocity: Vectors,
  held: Vectors,
  forces: Vectors,
): void {
  for (let i = 0; i < count; i++) {
    const factor = timeStep * inverseArea[i];
    if (depth[i] + factor * gains[i] <= DRY) {
      held.add(i, depth.twice(i) * velocity[i] + both(factor) * forces[i]);
    } else if (depth[i] <= DRY) {
      forces.add(i, held[i] / both(factor));
      held[i] = zero();
    }
  }
}

/**
 * Advances the depth and the discharge q = h u, in place:
 *   (1 + k) q' - a (q'y, -q'x) = q + dt force / area + a (qy, -qx),   k = dt (Cf / 2) |u| / h',   a = f dt / 2.
 * Friction is implicit, so it never reverses the flow; Coriolis is centred, so it does no work. The friction `law` is
 * 0 for none. Returns the volume that it adds to raise negative depths to zero.
 */
export function advanceCells(
  count: i32,
  timeStep: f64,
  law: i32,
  coriolis: f64,
  roughness: Scalars,
  inverseArea: Scalars,
  gains: Scalars,
  forces: Vectors,
  depth: Scalars,
  velocity: Vectors,
): f64 {
  const dt = both(timeStep);
  let added = zero();
  for (let i = 0; i < count; i += 2) {
    const before = depth.pair(i);
    const factor = dt * inverseArea.pair(i);
    const h = before + factor * gains.pair(i);
    const wet = h > both(DRY);
    if (any(h <= both(DRY))) {
      if (any(h < zero())) added = added - lesser(h, zero()) / inverseArea.pair(i);
      depth.setPair(i, v128.andnot(h, h <= both(TRACE)));
      if (!any(wet)) {
        velocity.setPair(i, zero(), zero());
        continue;
      }
    } else depth.setPair(i, h);

    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    let qx = before * u + factor * forces.xs(i, i + 1);
    let qy = before * v + factor * forces.ys(i, i + 1);
    let inertia = h;
    if (law) {
      const speed = root(u * u + v * v);
      inertia = h + dt * speed * halfFrictionCoefficient(law, roughness.pair(i), greater(h, both(DRY)), speed);
    }
    if (coriolis) {
      const a = both(0.5 * coriolis * timeStep);
      const x = qx + a * before * v, y = qy - a * before * u;
      const turn = (a * h) / inertia;
      qx = x + turn * y;
      qy = y - turn * x;
      inertia = inertia + turn * a * h;
    }
    const inverse = both(1) / inertia;
    velocity.setPair(i, (qx * inverse) & wet, (qy * inverse) & wet);
  }
  return total(added);
}

/** |u| + sqrt(celerityFactor x h) of cells i and i + 1. */
export function signalSpeed(i: i32, celerityFactor: f64, depth: Scalars, velocity: Vectors): v128 {
  const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
  return root(u * u + v * v) + root(both(celerityFactor) * depth.pair(i));
}

/**
 * The greatest signal speed over the size of a cell, which is the Courant number of a step of one second.
 * It is not finite if any value is not.
 */
export function courantRate(count: i32, celerityFactor: f64, inverseSize: Scalars, depth: Scalars, velocity: Vectors): f64 {
  let rate = zero(), speeds = zero();
  for (let i = 0; i < count; i += 2) {
    const speed = signalSpeed(i, celerityFactor, depth, velocity);
    rate = greater(rate, speed * inverseSize.pair(i));
    speeds = speeds + speed;
  }
  return isFinite(total(speeds)) ? max(first(rate), second(rate)) : NaN;
}
