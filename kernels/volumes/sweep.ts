// The loop over faces that every scheme shares: Riemann problems are put on a belt, solved in stages, and delivered.
// `gains` (m3/s) and `forces` (m4/s2) receive what flows into each cell. Those of halo slots are partial and unused.
// `discharges`, unless it is null, receives the water (m3/s) that crosses each wet face from left to right.
// A sweep returns how many faces it worked on, for it passes over those between dry cells.
import { any, both, first, firsts, greater, second, seconds } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces } from './faces';
import { Riemann, dry } from './riemann';
import { HLLC, KINETIC, STAGES, runStage } from './solve';

/** The pairs of faces that the belt holds, and how many of them each stage is ahead of the next. */
export const PLACES = 16;
const LEAD = 2;

/** The size of the belt, on which the sweeps work. */
export function beltBytes(): usize {
  return changetype<usize>(changetype<Riemann>(0).at(PLACES));
}

export function onBelt(belt: Riemann, i: i32): Riemann {
  return belt.at(i & (PLACES - 1));
}

/** Sets the states of the cells as they are. Returns false, and sets nothing, when both faces are between dry cells. */
export function poseCells(problem: Riemann, f: i32, ends: Ends, faces: Faces, depth: Scalars, velocity: Vectors): bool {
  const at = ends.at(f);
  const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
  const depthLeft = depth.gather(left0, left1);
  const depthRight = depth.gather(right0, right1);
  const wet = greater(depthLeft, depthRight) > dry();
  if (!any(wet)) return false;
  const face = faces.at(f);
  const nx = face.normalX, ny = face.normalY;
  const l0 = velocity[left0], l1 = velocity[left1], r0 = velocity[right0], r1 = velocity[right1];
  const xLeft = firsts(l0, l1), yLeft = seconds(l0, l1);
  const xRight = firsts(r0, r1), yRight = seconds(r0, r1);
  // A dry face must carry nothing even beside a wet one, for the tile across it may pair it otherwise.
  problem.setLeft(depthLeft & wet, nx * xLeft + ny * yLeft, nx * yLeft - ny * xLeft);
  problem.setRight(depthRight & wet, nx * xRight + ny * yRight, nx * yRight - ny * xRight);
  problem.rise = face.rise & wet;
  problem.face = f;
  return true;
}

export function deliverFlux(problem: Riemann, ends: Ends, faces: Faces, gains: Scalars, forces: Vectors, discharges: Scalars): void {
  const at = ends.at(problem.face);
  const left0: i32 = at.left0, left1: i32 = at.left1, right0: i32 = at.right0, right1: i32 = at.right1;
  const face = faces.at(problem.face);
  const length = face.length;
  const x = length * face.normalX, y = length * face.normalY;
  const mass = length * problem.mass;
  if (changetype<usize>(discharges) !== 0) discharges.setPair(problem.face, mass);
  const shearX = y * problem.shear, shearY = x * problem.shear;
  const thrustLeft = problem.thrustLeft, thrustRight = problem.thrustRight;
  gains[left0] -= first(mass);
  gains[left1] -= second(mass);
  gains.scatter(right0, right1, mass);
  const lostX = x * thrustLeft - shearX, lostY = y * thrustLeft + shearY;
  forces[left0] = forces[left0] - firsts(lostX, lostY);
  forces[left1] = forces[left1] - seconds(lostX, lostY);
  forces.scatter(right0, right1, x * thrustRight - shearX, y * thrustRight + shearY);
}

/**
 * One turn of the belt, on which `count` pairs have been put. Every stage runs, each on another pair, so that none waits
 * for the one before, and the divider works while states are gathered and fluxes scattered.
 */
export function turnBelt(
  turn: i32,
  count: i32,
  flux: i32,
  gravity: v128,
  belt: Riemann,
  ends: Ends,
  faces: Faces,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): void {
  if (isWithin(turn - LEAD, count)) runStage(0, flux, gravity, onBelt(belt, turn - LEAD));
  if (isWithin(turn - 2 * LEAD, count)) runStage(1, flux, gravity, onBelt(belt, turn - 2 * LEAD));
  if (isWithin(turn - 3 * LEAD, count)) runStage(2, flux, gravity, onBelt(belt, turn - 3 * LEAD));
  if (isWithin(turn - 4 * LEAD, count)) runStage(3, flux, gravity, onBelt(belt, turn - 4 * LEAD));
  if (isWithin(turn - 5 * LEAD, count)) deliverFlux(onBelt(belt, turn - 5 * LEAD), ends, faces, gains, forces, discharges);
}

function isWithin(i: i32, count: i32): bool {
  return <u32>i < <u32>count;
}

/** Turns the belt until its last pair is delivered. */
export function emptyBelt(
  count: i32,
  flux: i32,
  gravity: f64,
  belt: Riemann,
  ends: Ends,
  faces: Faces,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): void {
  for (let turn = count; turn < count + (STAGES + 1) * LEAD; turn++) {
    turnBelt(turn, count, flux, both(gravity), belt, ends, faces, gains, forces, discharges);
  }
}

export function clearRates(slotCount: i32, gains: Scalars, forces: Vectors): void {
  gains.clear(slotCount);
  forces.clear(slotCount);
}

function sweepWith(
  flux: i32,
  gravity: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  depth: Scalars,
  velocity: Vectors,
  belt: Riemann,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): i32 {
  const g = both(gravity);
  let count = 0;
  for (let f = 0; f < faceCount; f += 2) {
    if (!poseCells(onBelt(belt, count), f, ends, faces, depth, velocity)) continue;
    turnBelt(count, count + 1, flux, g, belt, ends, faces, gains, forces, discharges);
    count++;
  }
  emptyBelt(count, flux, gravity, belt, ends, faces, gains, forces, discharges);
  return 2 * count;
}

/** The fluxes of a first-order scheme. Without tracers, the two most used get a loop with nothing else in it. */
export function sweepFaces(
  flux: i32,
  gravity: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  depth: Scalars,
  velocity: Vectors,
  belt: Riemann,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): i32 {
  if (changetype<usize>(discharges) === 0) {
    const none = changetype<Scalars>(0);
    if (flux === HLLC) return sweepWith(HLLC, gravity, faceCount, ends, faces, depth, velocity, belt, gains, forces, none);
    if (flux === KINETIC) return sweepWith(KINETIC, gravity, faceCount, ends, faces, depth, velocity, belt, gains, forces, none);
  }
  return sweepWith(flux, gravity, faceCount, ends, faces, depth, velocity, belt, gains, forces, discharges);
}
