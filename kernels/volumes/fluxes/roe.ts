import { both, choose, greater, lesser, magnitude, root, unless, zero } from '../../support/simd';
import { DRY, Riemann, TINY, pressure } from '../riemann';

/** A dry bank that stands above the water, and that the water is not running at, counts as level with it. */
function riseSeenByWater(problem: Riemann): v128 {
  const hL = problem.depthLeft, hR = problem.depthRight;
  const bankLeft = (hL <= both(DRY)) & (problem.uRight >= both(-DRY));
  const bankRight = (hR <= both(DRY)) & (problem.uLeft <= both(DRY));
  const rise = choose(bankLeft, greater(problem.rise, hL - hR), problem.rise);
  return choose(bankRight, lesser(rise, hL - hR), rise);
}

/**
 * Roe's flux (1981), with an entropy fix at sonic rarefactions and the bottom slope upwinded along the same waves
 * (Bermudez and Vazquez 1994). It is the flux of the upstream side plus the one wave that may run against the stream.
 * It keeps a lake still, but not depths positive.
 */
export function roeFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft, vL = problem.vLeft;
  const hR = problem.depthRight, uR = problem.uRight, vR = problem.vRight;
  const cL = problem.celerityLeft, cR = problem.celerityRight;
  const shareLeft = cL / greater(cL + cR, both(TINY));
  const u = uR + shareLeft * (uL - uR);
  const v = vR + shareLeft * (vL - vR);
  const squared = both(0.5) * gravity * (hL + hR);
  const c = root(squared);

  const rightwards = u >= zero();
  const against = choose(rightwards, both(-1), both(1));
  const speed = u + against * c;
  const speedLeft = uL + against * cL;
  const speedRight = uR + against * cR;
  const sonic = (speedLeft < zero()) & (speedRight > zero());
  const upstreamSpeed = greater(against * speed, zero()) + ((both(0.25) * magnitude(speedRight - speedLeft)) & sonic);
  const strength = ((c - against * u) * (hR - hL) + against * (hR * uR - hL * uL)) / greater(c + c, both(TINY));
  const rise = riseSeenByWater(problem);
  const wave = -(upstreamSpeed * strength + ((both(0.5) * c * rise) & (upstreamSpeed > zero())));

  const discharge = choose(rightwards, hL * uL, hR * uR);
  const drop = pressure(gravity, hL) - pressure(gravity, hR) - squared * rise;
  const thrust = discharge * choose(rightwards, uL, uR) + wave * speed - unless(drop, rightwards);
  problem.setFlux(discharge + wave, thrust, thrust + drop, discharge * choose(rightwards, vL, vR) + wave * v);
}

/**
 * The pressure on a wall, less the hydrostatic, of water that meets it at the speed u: a rarefaction when the water
 * leaves, a linearised shock when it arrives. Roe's scheme has this where the others turn the velocity along the wall.
 */
export function wallThrust(gravity: v128, depth: v128, u: v128): v128 {
  const froude = u / greater(root(gravity * depth), both(TINY));
  const thinning = greater(both(1) + both(0.5) * froude, zero());
  const squared = thinning * thinning;
  return pressure(gravity, depth) * choose(u > zero(), froude + froude, squared * squared - both(1));
}
