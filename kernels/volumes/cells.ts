// What happens in each cell once its fluxes are summed.
import { halfFrictionCoefficient } from '../physics/friction';
import { any, both, first, greater, lesser, magnitude, root, second, total, unless, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { DRY, dry, one, tiny } from './riemann';

/** A depth below this is round-off. */
const TRACE: f64 = 1e-12;

const STRICKLER = 3;
const MANNING = 4;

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

/** force += area x depth x acceleration. Leaves the accelerations at zero, for the next tile. */
export function addAccelerations(count: i32, area: Scalars, depth: Scalars, accelerations: Vectors, forces: Vectors): void {
  for (let i = 0; i < count; i++) {
    forces.add(i, area.twice(i) * depth.twice(i) * accelerations[i]);
    accelerations[i] = zero();
  }
}

/** The depths that advanceCells will give, before it raises any to zero. */
export function nextDepths(count: i32, timeStep: f64, inverseArea: Scalars, gains: Scalars, depth: Scalars, next: Scalars): void {
  for (let i = 0; i < count; i += 2) next.setPair(i, depth.pair(i) + both(timeStep) * inverseArea.pair(i) * gains.pair(i));
}

function dragBy(
  law: i32,
  count: i32,
  timeStep: f64,
  roughness: Scalars,
  inverseArea: Scalars,
  gains: Scalars,
  depth: Scalars,
  velocity: Vectors,
  drags: Scalars,
): void {
  const dt = both(timeStep);
  for (let i = 0; i < count; i += 2) {
    const h = depth.pair(i) + dt * inverseArea.pair(i) * gains.pair(i);
    if (!any(h > dry())) continue;
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    const speed = root(u * u + v * v);
    drags.setPair(i, dt * speed * halfFrictionCoefficient(law, roughness.pair(i), greater(h, dry()), speed));
  }
}

/** drag = dt (Cf / 2) |u|, with the old speed and the new depth, wherever that is wet. */
export function bedDrag(
  law: i32,
  count: i32,
  timeStep: f64,
  roughness: Scalars,
  inverseArea: Scalars,
  gains: Scalars,
  depth: Scalars,
  velocity: Vectors,
  drags: Scalars,
): void {
  // The usual laws, which share a formula, get a loop with no other in it.
  if (law === STRICKLER || law === MANNING) {
    dragBy(STRICKLER, count, timeStep, roughness, inverseArea, gains, depth, velocity, drags);
  } else dragBy(law, count, timeStep, roughness, inverseArea, gains, depth, velocity, drags);
}

/**
 * Advances the depth and the discharge q = h u, in place:
 *   (1 + drag / h') q' - a (q'y, -q'x) = q + dt force / area + a (qy, -qx),   a = f dt / 2.
 * Friction is implicit, so it never reverses the flow; Coriolis is centred, so it does no work.
 * Returns the volume that it adds to raise negative depths to zero.
 */
export function advanceCells(
  count: i32,
  timeStep: f64,
  coriolis: f64,
  inverseArea: Scalars,
  gains: Scalars,
  forces: Vectors,
  drags: Scalars,
  depth: Scalars,
  velocity: Vectors,
): f64 {
  return advanceWith(count, timeStep, coriolis, changetype<Scalars>(0), inverseArea, gains, forces, drags, depth, velocity);
}

/** The same, with a Coriolis parameter for each cell. */
export function advanceCellsByLatitude(
  count: i32,
  timeStep: f64,
  coriolis: Scalars,
  inverseArea: Scalars,
  gains: Scalars,
  forces: Vectors,
  drags: Scalars,
  depth: Scalars,
  velocity: Vectors,
): f64 {
  return advanceWith(count, timeStep, 0, coriolis, inverseArea, gains, forces, drags, depth, velocity);
}

function advanceWith(
  count: i32,
  timeStep: f64,
  coriolis: f64,
  byLatitude: Scalars,
  inverseArea: Scalars,
  gains: Scalars,
  forces: Vectors,
  drags: Scalars,
  depth: Scalars,
  velocity: Vectors,
): f64 {
  const dt = both(timeStep), uniform = both(0.5 * coriolis * timeStep);
  const varies = changetype<usize>(byLatitude) !== 0;
  const turns = varies || coriolis !== 0;
  let added = zero();
  for (let i = 0; i < count; i += 2) {
    const before = depth.pair(i);
    const factor = dt * inverseArea.pair(i);
    const h = before + factor * gains.pair(i);
    const wet = h > dry();
    if (!i64x2.all_true(wet)) {
      if (any(h < zero())) added = added - lesser(h, zero()) / inverseArea.pair(i);
      depth.setPair(i, unless(h, h <= both(TRACE)));
      if (!any(wet)) {
        velocity.setPair(i, zero(), zero());
        continue;
      }
    } else depth.setPair(i, h);

    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    let qx = before * u + factor * forces.xs(i, i + 1);
    let qy = before * v + factor * forces.ys(i, i + 1);
    let inertia = h + drags.pair(i);
    if (turns) {
      const a = varies ? both(0.5 * timeStep) * byLatitude.pair(i) : uniform;
      const x = qx + a * before * v, y = qy - a * before * u;
      const turn = (a * h) / inertia;
      qx = x + turn * y;
      qy = y - turn * x;
      inertia = inertia + turn * a * h;
    }
    // Far ahead of a wave the discharge fades towards the subnormal numbers, on which many processors crawl.
    const moves = unless(wet, magnitude(qx) + magnitude(qy) < tiny());
    const inverse = one() / inertia;
    velocity.setPair(i, (qx * inverse) & moves, (qy * inverse) & moves);
  }
  return total(added);
}

/**
 * The greatest |u| + sqrt(celerityFactor x h) over the size of a cell: the Courant number of a step of one second.
 * It is not finite if any value is not.
 */
export function courantRate(count: i32, celerityFactor: f64, inverseSize: Scalars, depth: Scalars, velocity: Vectors): f64 {
  const factor = both(celerityFactor);
  let rate: f64 = 0, squared = zero();
  for (let i = 0; i < count; i += 2) {
    // Few cells set a record, and the rest need no root: sqrt(a) + sqrt(b) <= r when 2 sqrt(a b) <= r^2 - a - b.
    const inverse = inverseSize.pair(i), scale = inverse * inverse;
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
    const a = (u * u + v * v) * scale, b = factor * depth.pair(i) * scale;
    const slack = squared - (a + b);
    if (i64x2.all_true((a + a) * (b + b) <= slack * magnitude(slack))) continue;
    const rates = root(a) + root(b);
    rate = max(rate, max(first(rates), second(rates)));
    squared = both(rate * rate);
  }
  return rate;
}
