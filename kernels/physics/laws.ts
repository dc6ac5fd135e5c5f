// Friction node by node, for zones, walls and the laws that must be iterated (docs/friction.md).
import { both, first, greater, root } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { KARMAN, WATER_VISCOSITY, halfFrictionCoefficient } from './friction';

const NO_FRICTION = 0;
const STRICKLER = 3;
const LOGARITHMIC = 6;
const COLEBROOK_WHITE = 7;
export const LEAST_DEPTH = 1e-4;
export const LEAST_SPEED = 1e-6;
/** The velocity of a node stands for that at this share of the depth, or of the width of the triangle on a wall. */
export const LAYER_SHARE = 0.33;
/** In viscous lengths. */
const SUBLAYER = 11.0;
const MOST_ITERATIONS = 50;
const PRECISION = 1e-6;

/** karman u / u* at a distance from a wall that is smooth, or between smooth and rough, for a trial u*. */
function wallProfile(roughness: f64, distance: f64, shear: f64): f64 {
  const reynolds = (roughness * shear) / WATER_VISCOSITY;
  if (reynolds < 3.32) return Math.log(9 * max(SUBLAYER, (distance * shear) / WATER_VISCOSITY));
  return Math.log(distance / roughness) + (3.32 * Math.log(reynolds) - 9.96 * KARMAN) / reynolds + 8.5 * KARMAN;
}

/** (u* / u)^2 by the law of the wall. */
function logarithmicLaw(roughness: f64, distance: f64, speed: f64): f64 {
  const smooth = roughness < 1e-9;
  let shear = smooth ? (100 * WATER_VISCOSITY) / distance : (KARMAN * speed) / (Math.log(distance / roughness) + 8.5);
  if (smooth || roughness * shear < 70 * WATER_VISCOSITY) {
    for (let k = 0, before = 0.0; k < MOST_ITERATIONS && abs(shear - before) > PRECISION * abs(shear); k++) {
      before = shear;
      shear = (KARMAN * speed) / wallProfile(roughness, distance, shear);
    }
  }
  const viscous = distance * shear < SUBLAYER * WATER_VISCOSITY;
  return viscous ? WATER_VISCOSITY / (distance * speed) : (shear * shear) / (speed * speed);
}

/** lambda / 8, where 1 / sqrt(lambda) = -2.03 log10(4.4 / (Re sqrt(lambda)) + k / 14.84 h). `manning` is g n^2. */
function colebrookWhite(roughness: f64, manning: f64, depth: f64, speed: f64): f64 {
  const reynolds = (4 * speed * depth) / WATER_VISCOSITY;
  if (reynolds <= 500) return 8 / max(reynolds, 100.0);
  if (roughness < depth) return first(halfFrictionCoefficient(STRICKLER, both(manning), both(depth), both(speed)));
  let inverseRoot = 2.5;
  for (let k = 0, before = 0.0; k < MOST_ITERATIONS && abs(inverseRoot - before) > PRECISION * abs(inverseRoot); k++) {
    before = inverseRoot;
    inverseRoot = -2.03 * Math.log10((4.4 * before) / reynolds + roughness / (14.84 * depth));
  }
  return 0.125 / max(inverseRoot * inverseRoot, 1e-12);
}

/** Cf / 2 by any law. `span` is the depth over a bed, and the width of the first triangle beside a wall. */
export function halfCoefficientBy(law: i32, roughness: f64, manning: f64, span: f64, depth: f64, speed: f64): f64 {
  if (law === NO_FRICTION) return 0;
  if (law === LOGARITHMIC) return logarithmicLaw(roughness, LAYER_SHARE * span, speed);
  if (law === COLEBROOK_WHITE) return colebrookWhite(roughness, manning, depth, speed);
  return first(halfFrictionCoefficient(law, both(roughness), both(depth), both(speed)));
}

export function speedsAt(velocity: Vectors, i: i32): v128 {
  const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1);
  return root(u * u + v * v);
}

/** Cf / 2 at each node by its own law. Two nodes with the same explicit law are taken together. */
export function bedCoefficients(
  count: i32,
  laws: Scalars,
  roughness: Scalars,
  manning: Scalars,
  depth: Scalars,
  velocity: Vectors,
  halves: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const law = <i32>laws[i];
    const speeds = greater(speedsAt(velocity, i), both(LEAST_SPEED));
    if (law === <i32>laws[i + 1] && law !== NO_FRICTION && law < LOGARITHMIC) {
      halves.setPair(i, halfFrictionCoefficient(law, roughness.pair(i), greater(depth.pair(i), both(LEAST_DEPTH)), speeds));
      continue;
    }
    halves.setPair(i, speeds);
    for (let j = i; j < i + 2; j++) {
      const h = max(depth[j], LEAST_DEPTH);
      halves[j] = halfCoefficientBy(<i32>laws[j], roughness[j], manning[j], h, h, halves[j]);
    }
  }
}

/** u* = sqrt(Cf / 2) |u| */
export function frictionVelocities(count: i32, halves: Scalars, velocity: Vectors, shears: Scalars): void {
  for (let i = 0; i < count; i += 2) shears.setPair(i, root(halves.pair(i)) * speedsAt(velocity, i));
}
