import { both, choose, lesser, positivePart, zero } from '../../support/simd';
import { Riemann, pressure } from '../riemann';

function squaresBetween(from: v128, to: v128): v128 {
  return (to - from) * (to + from);
}

function cubesBetween(from: v128, to: v128): v128 {
  return to * to * to - from * from * from;
}

/**
 * The kinetic flux (Audusse and Bristeau 2005), on a level bottom. Each side is a gas whose particles have speeds spread
 * evenly over u - s to u + s, s^2 = 3 g h / 2, with the density h / 2 s = s / 3 g. Those that head for the face cross it.
 * Depths stay positive under the Courant condition on |u| + s.
 */
export function kineticFlux(problem: Riemann, gravity: v128): void {
  const hL = problem.depthLeft, uL = problem.uLeft;
  const hR = problem.depthRight, uR = problem.uRight;
  const sL = both(Math.sqrt(1.5)) * problem.celerityLeft;
  const sR = both(Math.sqrt(1.5)) * problem.celerityRight;
  const fromL = positivePart(uL - sL), toL = positivePart(uL + sL);
  const fromR = lesser(uR - sR, zero()), toR = lesser(uR + sR, zero());
  const mass = (sL * squaresBetween(fromL, toL) + sR * squaresBetween(fromR, toR)) / (both(6) * gravity);
  const momentum = (sL * cubesBetween(fromL, toL) + sR * cubesBetween(fromR, toR)) / (both(9) * gravity);
  const shear = mass * choose(mass > zero(), problem.vLeft, problem.vRight);
  problem.setFlux(mass, momentum - pressure(gravity, hL), momentum - pressure(gravity, hR), shear);
}
