import { any, both, choose, greater, lesser, root, zero } from '../../support/simd';
import { DRY, Riemann, TINY, pressure } from '../riemann';

/** A wave's speed through the water over the celerity, when it multiplies the depth by `ratio`: 1 for a rarefaction. */
function shockFactor(ratio: v128): v128 {
  const r = greater(ratio, both(1));
  return root(both(0.5) * r * (r + both(1)));
}

/** The speeds of the outer waves, from the linearised depth between them, or of a front on a dry bed (Toro 2001). */
export function estimateWaveSpeeds(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft;
  const hR = problem.depthRight, uR = problem.uRight;
  const cL = root(gravity * hL);
  const cR = root(gravity * hR);
  // h* = (hL + hR) (1/2 - (uR - uL) / 4 (cL + cR)). One division gives it over each of the depths.
  const c = cL + cR;
  const middle = ((hL + hR) * (c + c + uL - uR)) / (both(4) * hL * hR * c);
  let slowest = uL - cL * shockFactor(middle * hR);
  let fastest = uR + cR * shockFactor(middle * hL);
  if (any(lesser(hL, hR) <= both(DRY))) {
    const dryLeft = hL <= both(DRY);
    const dryRight = hR <= both(DRY);
    slowest = choose(dryLeft, uR - cR - cR, choose(dryRight, uL - cL, slowest));
    fastest = choose(dryRight, uL + cL + cL, choose(dryLeft, uR + cR, fastest));
  }
  problem.slowest = slowest;
  problem.fastest = fastest;
}

/**
 * Harten, Lax and van Leer's flux with the contact wave restored (Toro, Spruce and Speares 1994), on a level bottom.
 * Holding the wave speeds to their own side of zero makes one formula serve subcritical and supercritical flow.
 */
export function hllcFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft;
  const hR = problem.depthRight, uR = problem.uRight;
  const slowest = lesser(problem.slowest, zero());
  const fastest = greater(problem.fastest, zero());
  // The water that crosses each outer wave into the middle.
  const sweptLeft = hL * (uL - slowest);
  const sweptRight = hR * (fastest - uR);
  const mass = (fastest * sweptLeft + slowest * sweptRight) / (fastest - slowest + both(TINY));
  const thrustLeft = sweptLeft * uL + slowest * mass;
  const thrustRight = fastest * mass - sweptRight * uR;
  const drop = pressure(gravity, hL) - pressure(gravity, hR);
  const rightwards = (mass > zero()) | (slowest >= zero());
  const thrust = choose(rightwards, thrustLeft, thrustRight - drop);
  problem.setFlux(mass, thrust, thrust + drop, mass * choose(rightwards, problem.vLeft, problem.vRight));
}
