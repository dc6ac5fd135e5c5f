import { both, choose, greater, lesser, magnitude, positivePart, zero } from '../../support/simd';
import { DRY, Riemann, TINY, pressure } from '../riemann';

/**
 * How far a wave leans the average towards its upwind side: sign(c) (1 - (1 - |c|) minmod(1, r)), for the Courant
 * number c and the lesser ratio r of the jumps `before` and `after` the face to the jump at it (Yee 1987).
 */
function lean(courant: v128, before: v128, jump: v128, after: v128): v128 {
  const rightwards = courant > zero();
  const ratio = lesser(before * jump, after * jump) / (jump * jump + both(TINY));
  const weight = both(1) - (both(1) - magnitude(courant)) * lesser(positivePart(ratio), both(1));
  return choose(rightwards, weight, -weight);
}

/**
 * Toro's weighted average flux (1992; Ata, Pavan, Khelladi and Toro 2013), which turns the HLLC flux that the problem
 * already holds into its average over the step. `pace` is the time step over the size of the cells. The other
 * arguments are the jumps of the surface and of v one edge before the face and one edge after it.
 */
export function wafFlux(
  problem: Riemann,
  gravity: v128,
  pace: v128,
  surfaceBefore: v128,
  surfaceAfter: v128,
  vBefore: v128,
  vAfter: v128,
): void {
  const hL = problem.depthLeft, uL = problem.uLeft, vL = problem.vLeft;
  const hR = problem.depthRight, uR = problem.uRight, vR = problem.vRight;
  // At the edge of the water the flux stays of first order, which keeps depths positive.
  const wet = lesser(hL, hR) > both(DRY);
  const left = (both(0.5) + both(0.5) * lean(pace * problem.slowest, surfaceBefore, hR - hL, surfaceAfter)) & wet;
  const right = (both(0.5) - both(0.5) * lean(pace * problem.fastest, surfaceBefore, hR - hL, surfaceAfter)) & wet;
  const middle = both(1) - left - right;
  const mass = left * hL * uL + middle * problem.mass + right * hR * uR;
  const drop = pressure(gravity, hL) - pressure(gravity, hR);
  const thrust = left * hL * uL * uL + middle * problem.thrustLeft + right * (hR * uR * uR - drop);

  const celerities = problem.celerityLeft + problem.celerityRight;
  const contact = both(0.5) * (uL + uR) - ((hR - hL) * celerities) / greater(hL + hR, both(TINY));
  const v = both(0.5) * (vL + vR - lean(pace * contact, vBefore, vR - vL, vAfter) * (vR - vL));
  problem.setFlux(mass, thrust, thrust + drop, choose(wet, mass * v, problem.shear));
}
