// The depth-averaged k-epsilon model (Rastogi and Rodi 1978), as docs/turbulence.md gives it. A node holds (k, epsilon).
import { KARMAN } from '../physics/friction';
import { LAYER_SHARE, LEAST_DEPTH, speedsAt } from '../physics/laws';
import { WallPoint, halfWallCoefficient } from '../physics/walls';
import { both, first, greater, lesser, root } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { spreadScalars, squaredStrain } from './algebraic';

const C_MU = 0.09, C_1 = 1.44, C_2 = 1.92;
/** sqrt(e* x Schmidt number / C_mu), where e* = 0.15 is the diffusivity of a dye in a uniform flow, over u* h. */
const BED_ENERGY = 0.9128709291752769;
const LEAST = 1e-8;
/** Shear makes no energy in shallower water. */
const SHALLOW = 0.02;

/** (Cf / 2)^(3/4) */
function threeQuarters(halves: v128): v128 {
  return root(halves * root(halves));
}

/** In a uniform flow. */
function bedEnergy(halves: v128, speed: v128): v128 {
  return both(BED_ENERGY) * threeQuarters(halves) * speed * speed;
}

/** u*^3 / (sqrt(Cf / 2) h), with a floor under the divisor. */
function bedDissipation(halves: v128, speed: v128, depth: v128, floor: f64): v128 {
  const ratio = root(halves);
  return (halves * ratio * speed * speed * speed) / greater(ratio * depth, both(floor));
}

export function startKEpsilon(count: i32, halves: Scalars, depth: Scalars, velocity: Vectors, values: Vectors): void {
  for (let i = 0; i < count; i += 2) {
    const half = halves.pair(i), speed = speedsAt(velocity, i), h = greater(depth.pair(i), both(LEAST_DEPTH));
    values.setPair(i, bedEnergy(half, speed), greater(bedDissipation(half, speed, h, 1e-10), both(LEAST)));
  }
}

/** The values of a uniform flow, plus those of the logarithmic layer where a point has a law of friction. */
export function prescribeKEpsilon(
  pointCount: i32,
  points: WallPoint,
  viscosity: f64,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  prescribed: Vectors,
): void {
  for (let k = 0; k < pointCount; k++) {
    const point = points.at(k), slot = <i32>point.slot, half = halves.twice(slot);
    const speed = sqrt(velocity.x(slot) * velocity.x(slot) + velocity.y(slot) * velocity.y(slot));
    const shear = sqrt(halfWallCoefficient(point, viscosity, depth[slot], speed)) * speed;
    const energy = first(bedEnergy(half, both(speed))) + (shear * shear) / sqrt(C_MU);
    const fromWall = (shear * shear * shear) / (KARMAN * LAYER_SHARE * point.width);
    prescribed[slot] = f64x2(energy, max(first(bedDissipation(half, both(speed), depth.twice(slot), 1e-10)) + fromWall, LEAST));
  }
}

/** C_mu k^2 / epsilon */
export function kEpsilonViscosity(count: i32, values: Vectors, eddy: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const k = values.xs(i, i + 1);
    eddy.setPair(i, (both(C_MU) * k * k) / greater(values.ys(i, i + 1), both(LEAST)));
  }
}

/** Sets the integrals of p S^2. */
export function integrateStrain(tile: Tile, velocity: Vectors, strain: Scalars): void {
  strain.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t);
    const ua = velocity.xs(at.a0, at.a1), ub = velocity.xs(at.b0, at.b1), uc = velocity.xs(at.c0, at.c1);
    const va = velocity.ys(at.a0, at.a1), vb = velocity.ys(at.b0, at.b1), vc = velocity.ys(at.c0, at.c1);
    const squared = squaredStrain(shape.slopeX(ua, ub, uc), shape.slopeY(ua, ub, uc), shape.slopeX(va, vb, vc), shape.slopeY(va, vb, vc));
    spreadScalars(strain, at, both(1.0 / 3) * shape.area * squared);
  }
}

/**
 * What the bed and the shear make, as `gain`, and the rate of dissipation, as `loss`. In one step the bed may add no
 * more than what is dissipated and half of what there is.
 */
export function kEpsilonSources(
  count: i32,
  timeStep: f64,
  area: Scalars,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  viscosity: Scalars,
  strain: Scalars,
  values: Vectors,
  gain: Vectors,
  loss: Vectors,
): void {
  const least = both(LEAST), growth = both(0.5 / timeStep);
  for (let i = 0; i < count; i += 2) {
    const k = values.xs(i, i + 1), epsilon = greater(values.ys(i, i + 1), least);
    const half = halves.pair(i), h = depth.pair(i), speed = speedsAt(velocity, i), squaredShear = half * speed * speed;
    const rate = epsilon / greater(k, least), shear = strain.pair(i) / area.pair(i);
    const energy = lesser(bedDissipation(half, speed, h, 1e-6), epsilon + growth * k);
    const fromBed = (both(C_2 / BED_ENERGY) * squaredShear * squaredShear) / greater(threeQuarters(half) * h * h, both(1e-6));
    const dissipation = lesser(fromBed, (both(C_2) * rate + growth) * epsilon);
    gain.setPair(i, energy + ((viscosity.pair(i) * shear) & (h >= both(SHALLOW))), dissipation + both(C_MU * C_1) * k * shear);
    const decay = rate & (k > least);
    loss.setPair(i, decay, both(C_2) * decay);
  }
}
