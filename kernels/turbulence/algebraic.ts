// The eddy viscosities that follow from the flow alone (docs/turbulence.md). `halves` holds Cf / 2 of the bed.
import { halfFrictionCoefficient } from '../physics/friction';
import { LEAST_DEPTH, LEAST_SPEED, speedsAt } from '../physics/laws';
import { both, firsts, greater, lesser, positivePart, root, seconds, zero } from '../support/simd';
import { Corners, Tile, spreadToCorners } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { TENSOR } from './stiffness';

const SMAGORINSKY = 0.1;

/** Cf / 2 by a `BedLaw` of src/physics/bed-laws.ts. */
export function halfCoefficients(count: i32, law: i32, roughness: Scalars, depth: Scalars, velocity: Vectors, halves: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const h = greater(depth.pair(i), both(LEAST_DEPTH));
    halves.setPair(i, halfFrictionCoefficient(law, roughness.pair(i), h, speedsAt(velocity, i)));
  }
}

/** u* h, at nodes i and i + 1. */
export function bedMixing(i: i32, halves: Scalars, depth: Scalars, velocity: Vectors): v128 {
  return root(halves.pair(i)) * speedsAt(velocity, i) * positivePart(depth.pair(i));
}

/** Adds each of two triangles' values to its three corners. */
export function spreadScalars(sums: Scalars, at: Corners, values: v128): void {
  sums.scatter(at.a0, at.a1, values);
  sums.scatter(at.b0, at.b1, values);
  sums.scatter(at.c0, at.c1, values);
}

/** Adds the integrals of p d(u, v)/dx and of p d(u, v)/dy. */
export function integrateGradients(tile: Tile, velocity: Vectors, alongX: Vectors, alongY: Vectors): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t), third = shape.area * both(1.0 / 3);
    const b0 = velocity[at.b0] - velocity[at.a0], c0 = velocity[at.c0] - velocity[at.a0];
    const b1 = velocity[at.b1] - velocity[at.a1], c1 = velocity[at.c1] - velocity[at.a1];
    const bx = third * shape.bx, cx = third * shape.cx, by = third * shape.by, cy = third * shape.cy;
    spreadToCorners(alongX, at, firsts(bx, bx) * b0 + firsts(cx, cx) * c0, seconds(bx, bx) * b1 + seconds(cx, cx) * c1);
    spreadToCorners(alongY, at, firsts(by, by) * b0 + firsts(cy, cy) * c0, seconds(by, by) * b1 + seconds(cy, cy) * c1);
  }
}

/** S^2 = 2 ux^2 + 2 vy^2 + (uy + vx)^2 */
export function squaredStrain(ux: v128, uy: v128, vx: v128, vy: v128): v128 {
  return both(2) * (ux * ux + vy * vy) + (uy + vx) * (uy + vx);
}

/** (area x S)^2 at nodes i and i + 1, from those integrals. */
function integratedStrain(i: i32, alongX: Vectors, alongY: Vectors): v128 {
  return squaredStrain(alongX.xs(i, i + 1), alongY.xs(i, i + 1), alongX.ys(i, i + 1), alongY.ys(i, i + 1));
}

/** The tensor that is `along` x u* h along the flow, and `across` x u* h across it (Elder 1959). */
export function elderViscosity(
  count: i32,
  along: f64,
  across: f64,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  eddy: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const mixing = bedMixing(i, halves, depth, velocity), speed = greater(speedsAt(velocity, i), both(LEAST_SPEED));
    const cosine = velocity.xs(i, i + 1) / speed, sine = velocity.ys(i, i + 1) / speed;
    const excess = both(along - across) * mixing * cosine;
    const xx = both(across) * mixing + excess * cosine, yy = both(along) * mixing - excess * cosine, xy = excess * sine;
    const tensors = changetype<Vectors>(eddy.from(TENSOR * i));
    tensors[0] = firsts(xx, yy);
    tensors[1] = firsts(xy, zero());
    tensors[2] = seconds(xx, yy);
    tensors[3] = seconds(xy, zero());
  }
}

/** constant + share x the trace of each of Elder's tensors. */
export function elderDispersion(count: i32, constant: f64, share: f64, tensors: Scalars, dispersion: Scalars): void {
  for (let i = 0; i < count; i++) dispersion[i] = constant + share * (tensors[TENSOR * i] + tensors[TENSOR * i + 1]);
}

/** Cs^2 x area x S (Smagorinsky 1963). */
export function smagorinskyViscosity(count: i32, alongX: Vectors, alongY: Vectors, eddy: Scalars): void {
  for (let i = 0; i < count; i += 2) eddy.setPair(i, both(SMAGORINSKY * SMAGORINSKY) * root(integratedStrain(i, alongX, alongY)));
}

/** sqrt((vertical x u* h)^2 + (l^2 S)^2), where l is `horizontal` x h, but no more than `longest`. */
export function mixingLengthViscosity(
  count: i32,
  horizontal: f64,
  vertical: f64,
  longest: Scalars,
  area: Scalars,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  alongX: Vectors,
  alongY: Vectors,
  eddy: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const fromBed = both(vertical) * bedMixing(i, halves, depth, velocity);
    const length = lesser(both(horizontal) * positivePart(depth.pair(i)), longest.pair(i));
    const share = (length * length) / area.pair(i);
    eddy.setPair(i, root(fromBed * fromBed + share * share * integratedStrain(i, alongX, alongY)));
  }
}

/** sums = values + constant */
export function addConstant(count: i32, constant: f64, values: Scalars, sums: Scalars): void {
  for (let i = 0; i < count; i += 2) sums.setPair(i, values.pair(i) + both(constant));
}
