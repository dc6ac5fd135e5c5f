// The momentum equation with a lumped mass, in which each node stands alone (docs/numerics.md).
import { both, firsts, magnitude, seconds, total, unless, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/**
 * The velocity that the step would give if the depth did not change, with G(Z) = surfaceIntegrals / area:
 *   predicted = (advected / dt + force - g G(Z)) / (1 / dt + drag).
 * It replaces `advected`. `response` is how much a slope of the depth increment will take off it. `transport` is the
 * velocity that carries water in the continuity equation, less the share of the surface slope, 1 - compatibility,
 * that the continuity equation takes triangle by triangle. Leaves force and drag at zero, for the next tile.
 */
export function predictVelocity(
  count: i32,
  timeStep: f64,
  gravity: f64,
  depthImplicitation: f64,
  velocityImplicitation: f64,
  compatibility: f64,
  area: Scalars,
  surfaceIntegrals: Vectors,
  force: Vectors,
  drag: Scalars,
  velocity: Vectors,
  advected: Vectors,
  transport: Vectors,
  response: Scalars,
): void {
  const frequency = both(1 / timeStep);
  const newShare = both(velocityImplicitation);
  const oldShare = both(1 - velocityImplicitation);
  const withheld = both(1 - compatibility);
  for (let i = 0; i < count; i += 2) {
    const lags = both(1) / (frequency + drag.pair(i));
    const pulls = both(gravity) / area.pair(i);
    response.setPair(i, both(gravity * depthImplicitation) * lags);
    drag.setPair(i, zero());
    for (let k = 0; k < 2; k++) {
      const lag = k === 0 ? firsts(lags, lags) : seconds(lags, lags);
      const pull = (k === 0 ? firsts(pulls, pulls) : seconds(pulls, pulls)) * surfaceIntegrals[i + k];
      const predicted = lag * (frequency * advected[i + k] + force[i + k] - pull);
      advected[i + k] = predicted;
      transport[i + k] = newShare * (predicted + withheld * lag * pull) + oldShare * velocity[i + k];
      force[i + k] = zero();
    }
  }
}

/** Friction shrinks a dry node's velocity by orders of magnitude a step. Cutting it here lets a dry tile fall idle. */
export const NEGLIGIBLE_SPEED = 1e-20;

/**
 * velocity = predicted - response G(dh), with G(dh) = incrementIntegrals / area.
 * Returns zero, or NaN when a velocity is not finite.
 */
export function correctVelocity(
  count: i32,
  area: Scalars,
  incrementIntegrals: Vectors,
  response: Scalars,
  predicted: Vectors,
  velocity: Vectors,
): f64 {
  const negligible = both(NEGLIGIBLE_SPEED);
  let check = zero();
  for (let i = 0; i < count; i += 2) {
    const factors = response.pair(i) / area.pair(i);
    const u0 = predicted[i] - firsts(factors, factors) * incrementIntegrals[i];
    const u1 = predicted[i + 1] - seconds(factors, factors) * incrementIntegrals[i + 1];
    velocity[i] = unless(u0, magnitude(u0) < negligible);
    velocity[i + 1] = unless(u1, magnitude(u1) < negligible);
    check = check + (u0 + u1);
  }
  return total(check) * 0;
}

/** fresh = share x fresh + (1 - share) x old */
export function blendVelocities(count: i32, share: f64, old: Vectors, fresh: Vectors): void {
  for (let i = 0; i < count; i++) fresh[i] = both(share) * fresh[i] + both(1 - share) * old[i];
}
