// The model of Spalart and Allmaras (1992), as docs/turbulence.md gives it. Its variable is the first of a node's two.
import { WATER_VISCOSITY } from '../physics/friction';
import { inverseCubeRoot } from '../support/functions';
import { any, both, first, greater, lesser, positivePart, root, second, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { bedMixing, spreadScalars } from './algebraic';

const KARMAN = 0.41, SIGMA = 2.0 / 3, C_B1 = 0.1355, C_B2 = 0.622, C_V1 = 7.1, C_W2 = 0.3, C_T3 = 1.2, C_T4 = 0.5;
const C_W1 = C_B1 / (KARMAN * KARMAN) + (1 + C_B2) / SIGMA;
/** C_w3 to the sixth. */
const C_W3_6 = 64.0;
/** u* h over the eddy viscosity of a uniform flow. */
const BED_RATIO = 12.96;

function sixth(x: v128): v128 {
  return x * x * x * (x * x * x);
}

/** f_v1, by which the variable is damped where it is not much greater than the water's viscosity. */
function damping(chi: v128): v128 {
  return (chi * chi * chi) / (chi * chi * chi + both(C_V1 * C_V1 * C_V1));
}

/** The values of a uniform flow, times `shares` unless that is null. */
export function uniformSpalartAllmaras(
  count: i32,
  shares: Scalars,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  values: Vectors,
): void {
  for (let i = 0; i < count; i += 2) {
    const share = changetype<usize>(shares) ? shares.pair(i) : both(1);
    values.setPair(i, greater((share * bedMixing(i, halves, depth, velocity)) / both(BED_RATIO), both(WATER_VISCOSITY)), zero());
  }
}

/** Also sets the variable's own diffusivity, but for the factor 1 / sigma. */
export function spalartAllmarasViscosity(count: i32, constant: f64, values: Vectors, eddy: Scalars, diffusivity: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const value = values.xs(i, i + 1);
    eddy.setPair(i, value * damping(value / both(WATER_VISCOSITY)));
    diffusivity.setPair(i, value + both(constant));
  }
}

/** Sets the integrals of p times the squared vorticity, and of p times the variable's squared gradient. */
export function integrateSpalartAllmaras(tile: Tile, velocity: Vectors, values: Vectors, swirl: Scalars, steepness: Scalars): void {
  swirl.clear(tile.slotCount);
  steepness.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t), third = both(1.0 / 3) * shape.area;
    const vorticity =
      shape.slopeX(velocity.ys(at.a0, at.a1), velocity.ys(at.b0, at.b1), velocity.ys(at.c0, at.c1)) -
      shape.slopeY(velocity.xs(at.a0, at.a1), velocity.xs(at.b0, at.b1), velocity.xs(at.c0, at.c1));
    const a = values.xs(at.a0, at.a1), b = values.xs(at.b0, at.b1), c = values.xs(at.c0, at.c1);
    const x = shape.slopeX(a, b, c), y = shape.slopeY(a, b, c);
    spreadScalars(swirl, at, third * vorticity * vorticity);
    spreadScalars(steepness, at, third * (x * x + y * y));
  }
}

/** Production as `gain`, and the rate of destruction as `loss`. `offset` is added to the distance from the walls. */
export function spalartAllmarasSources(
  count: i32,
  offset: f64,
  area: Scalars,
  distance: Scalars,
  swirl: Scalars,
  steepness: Scalars,
  values: Vectors,
  gain: Vectors,
  loss: Vectors,
): void {
  for (let i = 0; i < count; i += 2) {
    const value = greater(values.xs(i, i + 1), both(WATER_VISCOSITY)), chi = value / both(WATER_VISCOSITY);
    const d = distance.pair(i) + both(offset), rate = value / (both(KARMAN * KARMAN) * d * d);
    const exponent = both(-C_T4) * chi * chi;
    const laminar = any(exponent > both(-750)) ? both(C_T3) * f64x2(Math.exp(first(exponent)), Math.exp(second(exponent))) : zero();
    const vorticity = root(swirl.pair(i) / area.pair(i)) + rate * (both(1) - chi / (both(1) + chi * damping(chi)));
    // Beyond these bounds f_w is at its limit.
    const r = greater(lesser(rate / vorticity, both(10)), both(-10)), g = r + both(C_W2) * (sixth(r) - r);
    const wall = g * root(inverseCubeRoot((sixth(g) + both(C_W3_6)) / both(1 + C_W3_6)));
    const production = both(C_B1) * vorticity * value * (both(1) - laminar);
    gain.setPair(i, production + (both(C_B2 / SIGMA) * steepness.pair(i)) / area.pair(i), zero());
    loss.setPair(i, greater((both(C_W1 * KARMAN * KARMAN) * wall - both(C_B1) * laminar) * rate, both(1e-6)), zero());
  }
}

/** sqrt(|grad f|^2 + 2 f) - |grad f|, where f is the first potential and `alongX`, `alongY` integrate its gradient. */
export function wallDistances(count: i32, area: Scalars, potentials: Vectors, alongX: Vectors, alongY: Vectors, distance: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const x = alongX.xs(i, i + 1) / area.pair(i), y = alongY.xs(i, i + 1) / area.pair(i), squared = x * x + y * y;
    distance.setPair(i, root(squared + both(2) * positivePart(potentials.xs(i, i + 1))) - root(squared));
  }
}
