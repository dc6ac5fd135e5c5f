// The faces of cells on the boundary. There are few, so they are taken one at a time.
import { both, first, total, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { wallThrust } from './fluxes/roe';
import { DRY, Riemann } from './riemann';
import { solveRiemann } from './solve';

/** src/solver/volumes/boundary-faces.ts fills them. */
@final
@unmanaged
export class BoundaryFace {
  /** The outward unit normal. */
  normal: v128;
  length: f64;
  slot: i32;
  /** Which of the two are prescribed. */
  hasDepth: bool;
  hasVelocity: bool;
  /** What is prescribed at present. */
  velocity: v128;
  depth: f64;
  /** Set by the kernel: the discharge into the domain. */
  inflow: f64;

  at(i: i32): BoundaryFace {
    return changetype<BoundaryFace>(changetype<usize>(this) + <usize>i * offsetof<BoundaryFace>());
  }
  /** The normal turned a quarter anticlockwise. */
  get tangent(): v128 {
    return v128.shuffle<f64>(-this.normal, this.normal, 1, 2);
  }
}

/** Takes out of each wall cell's velocity the part that points through the wall. */
export function turnAlongWalls(walls: BoundaryFace, count: i32, velocity: Vectors): void {
  for (let i = 0; i < count; i++) {
    const wall = walls.at(i);
    const u = velocity[wall.slot];
    velocity[wall.slot] = u - both(total(u * wall.normal)) * wall.normal;
  }
}

export function pressOnWalls(walls: BoundaryFace, count: i32, gravity: f64, depth: Scalars, velocity: Vectors, forces: Vectors): void {
  for (let i = 0; i < count; i++) {
    const wall = walls.at(i);
    const thrust = wallThrust(both(gravity), depth.twice(wall.slot), both(total(velocity[wall.slot] * wall.normal)));
    forces.add(wall.slot, both(-wall.length) * thrust * wall.normal);
  }
}

/** The state outside: what is prescribed, completed by the invariant u + 2 c that the outgoing wave carries. */
function poseOutside(problem: Riemann, face: BoundaryFace, gravity: f64, h: f64, u: f64, v: f64): void {
  const c = Math.sqrt(gravity * h);
  let depth = h;
  let uOutside = total(face.velocity * face.normal);
  let vOutside = total(face.velocity * face.tangent);
  if (face.hasDepth && u < c + DRY) {
    depth = face.depth;
    if (depth <= DRY) uOutside = vOutside = 0;
    else if (u > -c) {
      uOutside = u + 2 * (c - Math.sqrt(gravity * depth));
      vOutside = v;
    }
  } else if (face.hasVelocity && !face.hasDepth) {
    const celerity = max(0, c + 0.5 * (u - uOutside));
    depth = (celerity * celerity) / gravity;
  } else {
    uOutside = u;
    vOutside = v;
  }
  problem.setRight(both(depth), both(uOutside), both(vOutside));
}

/** Adds the fluxes through open faces. With `normalOnly`, the force on their cells then keeps only its normal part. */
export function crossOpenFaces(
  flux: i32,
  gravity: f64,
  normalOnly: bool,
  openings: BoundaryFace,
  count: i32,
  depth: Scalars,
  velocity: Vectors,
  problem: Riemann,
  gains: Scalars,
  forces: Vectors,
): void {
  for (let i = 0; i < count; i++) {
    const face = openings.at(i);
    const slot = face.slot;
    const u = total(velocity[slot] * face.normal);
    const v = total(velocity[slot] * face.tangent);
    problem.setLeft(depth.twice(slot), both(u), both(v));
    poseOutside(problem, face, gravity, depth[slot], u, v);
    problem.rise = zero();
    solveRiemann(flux, gravity, problem, 1);
    face.inflow = -face.length * first(problem.mass);
    gains[slot] += face.inflow;
    const force = forces[slot] - both(face.length) * (problem.thrustLeft * face.normal + problem.shear * face.tangent);
    forces[slot] = normalOnly ? both(total(force * face.normal)) * face.normal : force;
  }
}
