// The loop over faces that every scheme shares: pose the Riemann problems of a batch, solve them, deliver the fluxes.
// `gains` (m3/s) and `forces` (m4/s2) receive what flows into each cell. Those of halo slots are partial and unused.
import { any, both, firsts, greater, seconds } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces, scatterVectors } from './faces';
import { DRY, Riemann } from './riemann';
import { solveRiemann } from './solve';

/** The faces in a batch: their problems stay in the first-level cache. */
export const BATCH = 64;

/** The size of the `problems` that the sweeps work in. */
export function batchBytes(): usize {
  return changetype<usize>(changetype<Riemann>(0).at(BATCH / 2));
}

/** Sets the states of the cells as they are. Returns false, and sets nothing, when both faces are between dry cells. */
export function poseCells(problem: Riemann, f: i32, ends: Ends, faces: Faces, depth: Scalars, velocity: Vectors): bool {
  const at = ends.at(f);
  const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
  const depthLeft = depth.gather(left0, left1);
  const depthRight = depth.gather(right0, right1);
  const wet = greater(depthLeft, depthRight) > both(DRY);
  if (!any(wet)) return false;
  const face = faces.at(f);
  const nx = face.normalX, ny = face.normalY;
  const l0 = velocity[left0], l1 = velocity[left1], r0 = velocity[right0], r1 = velocity[right1];
  const xLeft = firsts(l0, l1), yLeft = seconds(l0, l1);
  const xRight = firsts(r0, r1), yRight = seconds(r0, r1);
  // A dry face must carry nothing even beside a wet one, for the tile across it may pair it otherwise.
  problem.setLeft(depthLeft & wet, nx * xLeft + ny * yLeft, nx * yLeft - ny * xLeft);
  problem.setRight(depthRight & wet, nx * xRight + ny * yRight, nx * yRight - ny * xRight);
  problem.rise = face.rise;
  problem.face = f;
  return true;
}

export function deliverFluxes(problems: Riemann, count: i32, ends: Ends, faces: Faces, gains: Scalars, forces: Vectors): void {
  for (let i = 0; i < count; i++) {
    const problem = problems.at(i);
    const at = ends.at(problem.face);
    const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
    const face = faces.at(problem.face);
    const length = face.length;
    const x = length * face.normalX, y = length * face.normalY;
    const mass = length * problem.mass;
    const shearX = y * problem.shear, shearY = x * problem.shear;
    const thrustLeft = problem.thrustLeft, thrustRight = problem.thrustRight;
    gains.scatter(left0, left1, -mass);
    gains.scatter(right0, right1, mass);
    scatterVectors(forces, left0, left1, shearX - x * thrustLeft, -(shearY + y * thrustLeft));
    scatterVectors(forces, right0, right1, x * thrustRight - shearX, y * thrustRight + shearY);
  }
}

export function clearRates(slotCount: i32, gains: Scalars, forces: Vectors): void {
  gains.clear(slotCount);
  forces.clear(slotCount);
}

/** The fluxes of a first-order scheme. */
export function sweepFaces(
  flux: i32,
  gravity: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  depth: Scalars,
  velocity: Vectors,
  problems: Riemann,
  gains: Scalars,
  forces: Vectors,
): void {
  for (let f = 0; f < faceCount; ) {
    let count = 0;
    for (const end = min(f + BATCH, faceCount); f < end; f += 2) {
      if (poseCells(problems.at(count), f, ends, faces, depth, velocity)) count++;
    }
    solveRiemann(flux, gravity, problems, count);
    deliverFluxes(problems, count, ends, faces, gains, forces);
  }
}
