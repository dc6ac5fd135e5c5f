// Second order in space (Audusse and Bristeau 2005): each side of a face has its own surface, bottom and velocity,
// extrapolated from the node with limited slopes. The steps are in docs/finite-volumes.md.
import { any, both, choose, first, greater, lesser, magnitude, positivePart, root, second, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces } from './faces';
import { MINMOD, limitGently, limitSharply } from './limiters';
import { DRY, Riemann, TINY } from './riemann';
import { emptyBelt, onBelt, poseCells, turnBelt } from './sweep';

/** One side of two faces. measureStencils sets the first three members. */
@final
@unmanaged
class Side {
  /** From the node to the middle of the face. */
  x: v128;
  y: v128;
  /** Of the triangle between the node and the face. */
  area: v128;
  /** The values at the face less those at the node. */
  bottom: v128;
  surface: v128;
  u: v128;
  v: v128;
}

/** What two faces need for the extrapolation. Their left and right sides follow it. */
@final
@unmanaged
export class Stencils {
  /** The weights of the right node and of a third in the linear interpolation at the middle of the face. */
  rightWeight: v128;
  thirdWeight: v128;
  third0: i32;
  third1: i32;
  spare: i64;

  at(f: i32): Stencils {
    return changetype<Stencils>(changetype<usize>(this) + <usize>f * (offsetof<Stencils>() / 2 + offsetof<Side>()));
  }
  get left(): Side {
    return changetype<Side>(changetype<usize>(this) + offsetof<Stencils>());
  }
  get right(): Side {
    return changetype<Side>(changetype<usize>(this.left) + offsetof<Side>());
  }
  third(field: Scalars): v128 {
    return field.gather(this.third0, this.third1);
  }
  /** The value at the middle of the face less that at the left node. */
  change(left: v128, right: v128, third: v128): v128 {
    return this.rightWeight * (right - left) + this.thirdWeight * (third - left);
  }
}

/** `excess` sums, for each cell, the volume that the extrapolation adds (x) and the volume that it takes away (y). */
export function tally(excess: Vectors, i: i32, j: i32, area: v128, change: v128): void {
  excess.scatter(i, j, area * positivePart(change), area * positivePart(-change));
}

/** Shrinks the changes of whichever sign outweighs the other in their cell, so that the cell keeps its volume. */
export function balanced(excess: Vectors, i: i32, j: i32, change: v128): v128 {
  const added = excess.xs(i, j), taken = excess.ys(i, j);
  return (change * lesser(added, taken)) / greater(choose(change > zero(), added, taken), both(TINY));
}

/** The bottom at each side, before it is balanced. Done once, like balanceBottom. */
export function extrapolateBottom(
  faceCount: i32,
  ends: Ends,
  stencils: Stencils,
  bottom: Scalars,
  ofBottom: Vectors,
  excess: Vectors,
): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), stencil = stencils.at(f), left = stencil.left, right = stencil.right;
    const zL = at.left(bottom), zR = at.right(bottom);
    const change = stencil.change(zL, zR, stencil.third(bottom));
    left.bottom = limitSharply(MINMOD, at.projectLeft(ofBottom, left.x, left.y), change);
    right.bottom = limitSharply(MINMOD, at.projectRight(ofBottom, right.x, right.y), change + zL - zR);
    tally(excess, at.left0, at.left1, left.area, left.bottom);
    tally(excess, at.right0, at.right1, right.area, right.bottom);
  }
}

export function balanceBottom(faceCount: i32, ends: Ends, stencils: Stencils, excess: Vectors): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), left = stencils.at(f).left, right = stencils.at(f).right;
    left.bottom = balanced(excess, at.left0, at.left1, left.bottom);
    right.bottom = balanced(excess, at.right0, at.right1, right.bottom);
  }
}

/** Where the water covers both nodes, and is deep beside the changes of the bottom. Elsewhere the order is one. */
export function isSubmerged(at: Ends, stencil: Stencils, bottom: Scalars, depth: Scalars): v128 {
  const hL = at.left(depth), hR = at.right(depth), zL = at.left(bottom), zR = at.right(bottom);
  const relief = greater(magnitude(stencil.left.bottom), magnitude(stencil.right.bottom));
  return (greater(zL, zR) < lesser(zL + hL, zR + hR)) & (relief + relief < lesser(hL, hR));
}

/** The Courant number of a step of one second in the triangle between a node and a face. */
function sideRate(side: Side, length: v128, celerityFactor: f64, depth: v128, u: v128): v128 {
  const celerity = root(both(celerityFactor) * positivePart(depth + side.surface - side.bottom));
  return (length * (celerity + magnitude(u + side.u))) / side.area;
}

function raiseTo(rates: Scalars, i: i32, j: i32, values: v128): void {
  rates[i] = max(rates[i], first(values));
  rates[j] = max(rates[j], second(values));
}

/** The changes of surface and velocity at each side, their `excess`, and the greatest of each cell's sideRate. */
export function extrapolateFlow(
  surfaceLimiter: i32,
  velocityLimiter: i32,
  celerityFactor: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  stencils: Stencils,
  bottom: Scalars,
  depth: Scalars,
  velocity: Vectors,
  ofSurface: Vectors,
  ofU: Vectors,
  ofV: Vectors,
  excess: Vectors,
  rates: Scalars,
): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), stencil = stencils.at(f), left = stencil.left, right = stencil.right;
    const submerged = isSubmerged(at, stencil, bottom, depth);
    if (!any(submerged)) continue;
    const hL = at.left(depth), hR = at.right(depth);
    const surfaceL = hL + at.left(bottom), surfaceR = hR + at.right(bottom);
    // A dry bank at the third node must not tilt the surface, or a lake would not stay still.
    const h3 = stencil.third(depth), z3 = stencil.third(bottom);
    const surface3 = choose(h3 > both(DRY), h3 + z3, lesser(z3, greater(surfaceL, surfaceR)));
    const change = stencil.change(surfaceL, surfaceR, surface3);
    left.surface = limitSharply(surfaceLimiter, at.projectLeft(ofSurface, left.x, left.y), change) & submerged;
    right.surface = limitSharply(surfaceLimiter, at.projectRight(ofSurface, right.x, right.y), change + surfaceL - surfaceR) & submerged;
    tally(excess, at.left0, at.left1, left.area, left.surface);
    tally(excess, at.right0, at.right1, right.area, right.surface);

    const face = faces.at(f);
    const nx = face.normalX, ny = face.normalY;
    const x3 = velocity.xs(stencil.third0, stencil.third1), y3 = velocity.ys(stencil.third0, stencil.third1);
    const uL = at.projectLeft(velocity, nx, ny), uR = at.projectRight(velocity, nx, ny);
    const vL = at.projectLeft(velocity, -ny, nx), vR = at.projectRight(velocity, -ny, nx);
    const du = stencil.change(uL, uR, nx * x3 + ny * y3), dv = stencil.change(vL, vR, nx * y3 - ny * x3);
    const dxL = at.projectLeft(ofU, left.x, left.y), dyL = at.projectLeft(ofV, left.x, left.y);
    const dxR = at.projectRight(ofU, right.x, right.y), dyR = at.projectRight(ofV, right.x, right.y);
    left.u = limitGently(velocityLimiter, nx * dxL + ny * dyL, du);
    left.v = limitGently(velocityLimiter, nx * dyL - ny * dxL, dv);
    right.u = limitGently(velocityLimiter, nx * dxR + ny * dyR, du + uL - uR);
    right.v = limitGently(velocityLimiter, nx * dyR - ny * dxR, dv + vL - vR);
    raiseTo(rates, at.left0, at.left1, sideRate(left, face.length, celerityFactor, hL, uL) & submerged);
    raiseTo(rates, at.right0, at.right1, sideRate(right, face.length, celerityFactor, hR, uR) & submerged);
  }
}

/** |u| + sqrt(celerityFactor x h) of cells i and i + 1. */
function signalSpeed(i: i32, celerityFactor: f64, depth: Scalars, velocity: Vectors): v128 {
  const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
  return root(u * u + v * v) + root(both(celerityFactor) * depth.pair(i));
}

/** The greatest of the `rates` of extrapolateFlow, each with its cell's boundary face, of `exposure` = length / area. */
export function extrapolatedCourantRate(
  count: i32,
  celerityFactor: f64,
  rates: Scalars,
  exposure: Scalars,
  depth: Scalars,
  velocity: Vectors,
): f64 {
  let rate = zero();
  for (let i = 0; i < count; i += 2) {
    rate = greater(rate, rates.pair(i) + exposure.pair(i) * signalSpeed(i, celerityFactor, depth, velocity));
  }
  return max(first(rate), second(rate));
}

/** The fluxes between the extrapolated states, and the force of the surface slope between each node and its faces. */
export function sweepExtrapolatedFaces(
  flux: i32,
  gravity: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  stencils: Stencils,
  bottom: Scalars,
  depth: Scalars,
  velocity: Vectors,
  excess: Vectors,
  belt: Riemann,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): i32 {
  let count = 0;
  for (let f = 0; f < faceCount; f += 2) {
    const problem = onBelt(belt, count);
    if (!poseCells(problem, f, ends, faces, depth, velocity)) continue;
    const at = ends.at(f), face = faces.at(f), stencil = stencils.at(f), left = stencil.left, right = stencil.right;
    const submerged = isSubmerged(at, stencil, bottom, depth);
    const surfaceL = balanced(excess, at.left0, at.left1, left.surface) & submerged;
    const surfaceR = balanced(excess, at.right0, at.right1, right.surface) & submerged;
    const bottomL = left.bottom & submerged, bottomR = right.bottom & submerged;
    const hL = positivePart(problem.depthLeft + surfaceL - bottomL);
    const hR = positivePart(problem.depthRight + surfaceR - bottomR);
    const weight = both(0.5 * gravity) * face.length;
    const pushL = -weight * (problem.depthLeft + hL) * surfaceL;
    const pushR = weight * (problem.depthRight + hR) * surfaceR;
    forces.scatter(at.left0, at.left1, pushL * face.normalX, pushL * face.normalY);
    forces.scatter(at.right0, at.right1, pushR * face.normalX, pushR * face.normalY);
    problem.setLeft(hL, problem.uLeft + (left.u & submerged), problem.vLeft + (left.v & submerged));
    problem.setRight(hR, problem.uRight + (right.u & submerged), problem.vRight + (right.v & submerged));
    problem.rise = problem.rise + bottomR - bottomL;
    turnBelt(count, count + 1, flux, both(gravity), belt, ends, faces, gains, forces, discharges);
    count++;
  }
  emptyBelt(count, flux, gravity, belt, ends, faces, gains, forces, discharges);
  return 2 * count;
}
