// The faces of cells on the boundary. There are few, so they are taken one at a time.
import { both, first, firsts, seconds, total, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { wallThrust } from './fluxes/roe';
import { Riemann } from './riemann';
import { solveRiemann } from './solve';

/** src/solver/volumes/boundary-faces.ts fills them. */
@final
@unmanaged
export class BoundaryFace {
  /** The outward unit normal. */
  normal: v128;
  length: f64;
  /** A float like the rest, so that the host writes them all through one view. */
  cell: f64;
  /** The state outside an open face. Its velocity is along the normal and across it. */
  velocity: v128;
  depth: f64;
  /** Set by the kernel: the discharge into the domain. */
  inflow: f64;

  at(i: i32): BoundaryFace {
    return changetype<BoundaryFace>(changetype<usize>(this) + <usize>i * offsetof<BoundaryFace>());
  }
  get slot(): i32 {
    return <i32>this.cell;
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
    problem.setRight(both(face.depth), firsts(face.velocity, face.velocity), seconds(face.velocity, face.velocity));
    problem.rise = zero();
    solveRiemann(flux, gravity, problem, 1);
    face.inflow = -face.length * first(problem.mass);
    gains[slot] += face.inflow;
    const force = forces[slot] - both(face.length) * (problem.thrustLeft * face.normal + problem.shear * face.tangent);
    forces[slot] = normalOnly ? both(total(force * face.normal)) * face.normal : force;
  }
}
