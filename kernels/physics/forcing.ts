// What the air, the waves and the sky add to du/dt (docs/forcing.md).
import { isPartlyDry, spreadSlope } from '../elements/surface';
import { both, choose, greater, root, unless, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

export function fillVectors(count: i32, x: f64, y: f64, vectors: Vectors): void {
  const value = f64x2(x, y);
  for (let i = 0; i < count; i++) vectors[i] = value;
}

export function addVectors(count: i32, vectors: Vectors, sums: Vectors): void {
  for (let i = 0; i < count; i++) sums.add(i, vectors[i]);
}

export function divideVectors(count: i32, vectors: Vectors, divisors: Scalars, quotients: Vectors): void {
  for (let i = 0; i < count; i++) quotients[i] = vectors[i] / divisors.twice(i);
}

/** du/dt gains -rates u, component by component. The greater rate is implicit. */
export function addAxialDrag(count: i32, rates: Vectors, velocity: Vectors, force: Vectors, drag: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const j = i + 1, x = rates.xs(i, j), y = rates.ys(i, j), most = greater(x, y);
    drag.setPair(i, drag.pair(i) + most);
    force.setPair(i, force.xs(i, j) + (most - x) * velocity.xs(i, j), force.ys(i, j) + (most - y) * velocity.ys(i, j));
  }
}

/** blended = (1 - weight) before + weight after */
export function blend(count: i32, weight: f64, before: Scalars, after: Scalars, blended: Scalars): void {
  for (let i = 0; i < count; i += 2) blended.setPair(i, both(1 - weight) * before.pair(i) + both(weight) * after.pair(i));
}

/** The drag coefficient of the sea's surface, which rises with the wind speed between 5 and 19.22 m/s. */
function surfaceDrag(speed: v128): v128 {
  const rising = both(0.137e-3) * greater(speed, both(5)) - both(0.12e-3);
  return choose(speed > both(19.22), both(2.513e-3), rising);
}

/** force += coefficient |W| W / h, times the surface's drag if that `varies`, where h is over the threshold. */
export function addWindStress(
  count: i32,
  coefficient: f64,
  varies: bool,
  threshold: f64,
  wind: Vectors,
  depth: Scalars,
  force: Vectors,
): void {
  for (let i = 0; i < count; i += 2) {
    const x = wind.xs(i, i + 1), y = wind.ys(i, i + 1), h = depth.pair(i);
    const speed = root(x * x + y * y);
    const influence = varies ? both(coefficient) * surfaceDrag(speed) : both(coefficient);
    const factor = ((influence * speed) / h) & (h > both(threshold));
    force.setPair(i, force.xs(i, i + 1) + factor * x, force.ys(i, i + 1) + factor * y);
  }
}

/** force -= G(pressure) / density. With `shores`, a triangle that is partly dry takes no part. */
export function addPressureGradient(
  tile: Tile,
  density: f64,
  shores: bool,
  pressure: Scalars,
  depth: Scalars,
  bottom: Scalars,
  area: Scalars,
  integrals: Vectors,
  force: Vectors,
): void {
  integrals.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const dry = shores ? isPartlyDry(at, depth, bottom) : zero();
    const a = pressure.gather(at.a0, at.a1), b = pressure.gather(at.b0, at.b1), c = pressure.gather(at.c0, at.c1);
    const shape = tile.shapesAt(t);
    spreadSlope(tile, t, shape, unless(shape.slopeX(a, b, c), dry), unless(shape.slopeY(a, b, c), dry), integrals);
  }
  for (let i = 0, count = tile.ownedCount; i < count; i++) force.add(i, integrals[i] / (both(-density) * area.twice(i)));
}

/**
 * The pull of a body on the water, less its pull on the Earth, along the surface:
 *   force += strength ((1 - 2 parallax cos z + parallax^2)^(-3/2) - 1) (b . east, b . north),
 * where b is the unit vector towards the body and z its angle from the zenith. Angles come as their cosine and sine.
 */
export function addTidalPull(
  count: i32,
  strength: f64,
  parallax: f64,
  bodyX: f64,
  bodyY: f64,
  bodyZ: f64,
  latitude: Vectors,
  longitude: Vectors,
  force: Vectors,
): void {
  for (let i = 0; i < count; i += 2) {
    const cosLatitude = latitude.xs(i, i + 1), sinLatitude = latitude.ys(i, i + 1);
    const cosLongitude = longitude.xs(i, i + 1), sinLongitude = longitude.ys(i, i + 1);
    const outward = cosLongitude * both(bodyX) + sinLongitude * both(bodyY);
    const east = cosLongitude * both(bodyY) - sinLongitude * both(bodyX);
    const north = cosLatitude * both(bodyZ) - sinLatitude * outward;
    const up = cosLatitude * outward + sinLatitude * both(bodyZ);
    const squared = both(1 + parallax * parallax) - both(2 * parallax) * up;
    const pull = both(strength) / (squared * root(squared)) - both(strength);
    force.setPair(i, force.xs(i, i + 1) + pull * east, force.ys(i, i + 1) + pull * north);
  }
}
