// Two centred fluxes written in terms of the free surface, so that a lake stays still. Neither keeps depths positive.
import { both, greater, magnitude, root } from '../../support/simd';
import { Riemann } from '../riemann';

function surfaceJump(problem: Riemann): v128 {
  return problem.depthRight - problem.depthLeft + problem.rise;
}

/** The mean of the two sides' transport, less `damping` times half the jump, with the pressure that each side feels. */
function centredFlux(problem: Riemann, damping: v128, pressureLeft: v128, pressureRight: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft, vL = problem.vLeft;
  const hR = problem.depthRight, uR = problem.uRight, vR = problem.vRight;
  const fromLeft = both(0.5) * hL * (uL + damping);
  const fromRight = both(0.5) * hR * (uR - damping);
  const mass = both(0.5) * (hL * uL + hR * uR - damping * surfaceJump(problem));
  const momentum = fromLeft * uL + fromRight * uR;
  problem.setFlux(mass, momentum + pressureLeft, momentum + pressureRight, fromLeft * vL + fromRight * vR);
}

/** Zokagoa and Soulaimani (2010): damped by half the fastest wave of the mean state. */
export function zokagoaFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, hR = problem.depthRight;
  const meanSpeed = both(0.5) * magnitude(problem.uLeft + problem.uRight);
  const damping = both(0.5) * (meanSpeed + root(both(0.5) * gravity * (hL + hR)));
  const jump = surfaceJump(problem);
  const slope = both(0.25) * gravity * jump;
  centredFlux(problem, damping, slope * (hL + hL + jump), slope * (jump - hR - hR));
}

/** Tchamen and Kahawita (1998): damped by the fastest wave of either side. */
export function tchamenFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, hR = problem.depthRight;
  const damping = greater(magnitude(problem.uLeft) + problem.celerityLeft, magnitude(problem.uRight) + problem.celerityRight);
  const slope = both(0.5) * gravity * surfaceJump(problem);
  centredFlux(problem, damping, slope * hL, -slope * hR);
}
