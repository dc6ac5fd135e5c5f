import { any, choose, greater, lesser, root, zero } from '../../support/simd';
import { Riemann, dry, half, one, tiny } from '../riemann';

/** The linearised h* = (hL + hR) (1/2 - (uR - uL) / 4 (cL + cR)). Over hL hR, one division serves both sides. */
export function estimateMiddle(problem: Riemann): void {
  const hL = problem.depthLeft, hR = problem.depthRight;
  const c = problem.celerityLeft + problem.celerityRight;
  const twice = c + c;
  problem.middle = ((hL + hR) * (twice + problem.uLeft - problem.uRight)) / (hL * hR * (twice + twice));
}

/** A wave's speed through the water over the celerity, when it multiplies the depth by `ratio`: 1 for a rarefaction. */
function shockFactor(ratio: v128): v128 {
  const r = greater(ratio, one());
  return root(half() * (r * r + r));
}

/** The speeds of the outer waves, from the depth between them, or of a front on a dry bed (Toro 2001). */
export function estimateWaveSpeeds(problem: Riemann): void {
  const hL = problem.depthLeft, uL = problem.uLeft, cL = problem.celerityLeft;
  const hR = problem.depthRight, uR = problem.uRight, cR = problem.celerityRight;
  const middle = problem.middle;
  let slowest = uL - cL * shockFactor(middle * hR);
  let fastest = uR + cR * shockFactor(middle * hL);
  if (any(lesser(hL, hR) <= dry())) {
    const dryLeft = hL <= dry();
    const dryRight = hR <= dry();
    slowest = choose(dryLeft, uR - cR - cR, choose(dryRight, uL - cL, slowest));
    fastest = choose(dryRight, uL + cL + cL, choose(dryLeft, uR + cR, fastest));
  }
  problem.slowest = slowest;
  problem.fastest = fastest;
}

/**
 * No wave outruns a front on a dry bed. Beside a film the estimates do, by far more than the time step allows for, and at
 * second order the film's velocity then grows without bound.
 */
export function capWaveSpeeds(problem: Riemann): void {
  const uL = problem.uLeft, cL = problem.celerityLeft;
  const uR = problem.uRight, cR = problem.celerityRight;
  problem.slowest = greater(problem.slowest, lesser(uL - cL, uR - cR - cR));
  problem.fastest = lesser(problem.fastest, greater(uR + cR, uL + cL + cL));
}

/**
 * Harten, Lax and van Leer's flux with the contact wave restored (Toro, Spruce and Speares 1994), on a level bottom.
 * Holding the wave speeds to their own side of zero makes one formula serve subcritical and supercritical flow.
 */
export function hllcFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft;
  const hR = problem.depthRight, uR = problem.uRight;
  const slowest = lesser(problem.slowest, zero());
  // Where two torrents collide the estimates may cross, and the left one's flux is then taken.
  const fastest = greater(greater(problem.fastest, problem.slowest), zero());
  // The water that crosses each outer wave into the middle.
  const sweptLeft = hL * (uL - slowest);
  const sweptRight = hR * (fastest - uR);
  const mass = (fastest * sweptLeft + slowest * sweptRight) / (fastest - slowest + tiny());
  const drop = half() * gravity * (hL - hR) * (hL + hR);
  // Water that runs away from a dry bed on the left leaves no flux, yet it is the left side's that counts.
  const rightwards = (mass > zero()) | (slowest >= zero());
  const thrust = choose(rightwards, sweptLeft * uL + slowest * mass, fastest * mass - (sweptRight * uR + drop));
  problem.setFlux(mass, thrust, thrust + drop, mass * choose(rightwards, problem.vLeft, problem.vRight));
}
