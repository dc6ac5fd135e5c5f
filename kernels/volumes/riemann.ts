// The Riemann problem at a face: what the sweeps hand to a flux, and what it gives back (docs/finite-volumes.md).
import { lesser, positivePart, root, zero } from '../support/simd';

/** In metres. Water no deeper than this has no velocity, and does not flow to a cell that is as dry. */
export const DRY: f64 = 1e-6;

/** Keeps 0 / 0 out of the lanes that hold no water. */
export const TINY: f64 = 1e-50;

/** Two faces side by side. The normal points from left to right; u is the velocity along it and v across it. */
@final
@unmanaged
export class Riemann {
  depthLeft: v128;
  uLeft: v128;
  vLeft: v128;
  depthRight: v128;
  uRight: v128;
  vRight: v128;
  /** The bottom on the right less that on the left. */
  rise: v128;

  /** sqrt(g h) on each side. */
  celerityLeft: v128;
  celerityRight: v128;
  /** For the fluxes that need them: the depth between the outer waves over hL hR, and the speeds of those waves. */
  middle: v128;
  slowest: v128;
  fastest: v128;

  /** The fluxes of h and of h v, per metre of face. */
  mass: v128;
  shear: v128;
  /**
   * The flux of h u as each side feels it, with the slope of the bottom, less that side's own pressure g h^2 / 2.
   * A cell's own pressure sums to nothing round it, so water at rest gives exact zeros and a wall needs no flux.
   */
  thrustLeft: v128;
  thrustRight: v128;

  /** The first of its two faces in the tile's list. */
  face: i32;

  at(i: i32): Riemann {
    return changetype<Riemann>(changetype<usize>(this) + <usize>i * RIEMANN_BYTES);
  }
  setLeft(depth: v128, u: v128, v: v128): void {
    this.depthLeft = depth;
    this.uLeft = u;
    this.vLeft = v;
  }
  setRight(depth: v128, u: v128, v: v128): void {
    this.depthRight = depth;
    this.uRight = u;
    this.vRight = v;
  }
  setCelerities(gravity: v128, depthLeft: v128, depthRight: v128): void {
    this.celerityLeft = root(gravity * depthLeft);
    this.celerityRight = root(gravity * depthRight);
  }
  setFlux(mass: v128, thrustLeft: v128, thrustRight: v128, shear: v128): void {
    this.mass = mass;
    this.thrustLeft = thrustLeft;
    this.thrustRight = thrustRight;
    this.shear = shear;
  }
}

const RIEMANN_BYTES: usize = (offsetof<Riemann>() + 15) & ~15;

// V8 builds a constant anew, in three or four instructions, each time round a loop. Loading it takes one.
const CONSTANTS = memory.data<f64>([DRY, DRY, TINY, TINY, 0.5, 0.5, 1, 1], 16);

export function dry(): v128 {
  return v128.load(CONSTANTS);
}
export function tiny(): v128 {
  return v128.load(CONSTANTS, 16);
}
export function half(): v128 {
  return v128.load(CONSTANTS, 32);
}
export function one(): v128 {
  return v128.load(CONSTANTS, 48);
}

export function pressure(gravity: v128, depth: v128): v128 {
  return half() * gravity * depth * depth;
}

/**
 * The hydrostatic reconstruction (Audusse, Bouchut, Bristeau, Klein and Perthame 2004): each side keeps the water that
 * stands above the higher bottom. Any flux that keeps depths positive then does so over any bottom, and keeps a lake still.
 */
export function levelBottoms(problem: Riemann, gravity: v128): void {
  const rise = problem.rise;
  const left = positivePart(problem.depthLeft - positivePart(rise));
  const right = positivePart(problem.depthRight + lesser(rise, zero()));
  problem.depthLeft = left;
  problem.depthRight = right;
  problem.setCelerities(gravity, left, right);
}
