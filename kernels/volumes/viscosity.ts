import { both, greater } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends } from './faces';
import { TINY } from './riemann';

/** In m3/s. The depth is the harmonic mean, so that deep water cannot drag a film faster than itself. */
export function mixingDischarge(diffusivity: f64, conductance: v128, hL: v128, hR: v128): v128 {
  return (conductance * both(2 * diffusivity) * hL * hR) / greater(hL + hR, both(TINY));
}

/** Adds the integral of div(h viscosity grad u) over each cell. */
export function diffuseMomentum(
  viscosity: f64,
  faceCount: i32,
  ends: Ends,
  conductances: Scalars,
  depth: Scalars,
  velocity: Vectors,
  forces: Vectors,
): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f);
    const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
    const hL = depth.gather(left0, left1), hR = depth.gather(right0, right1);
    const weight = mixingDischarge(viscosity, conductances.pair(f), hL, hR);
    const x = weight * (velocity.xs(right0, right1) - velocity.xs(left0, left1));
    const y = weight * (velocity.ys(right0, right1) - velocity.ys(left0, left1));
    forces.scatter(left0, left1, x, y);
    forces.scatter(right0, right1, -x, -y);
  }
}
