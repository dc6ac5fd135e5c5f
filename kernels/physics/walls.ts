// Friction on the side walls: the stress is rho a u, with a = (Cf / 2) |u| (docs/friction.md).
import { both } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { KARMAN } from './friction';
import { LAYER_SHARE, LEAST_DEPTH, LEAST_SPEED, halfCoefficientBy } from './laws';

const SMOOTH = -1;

/** src/physics/forcing/wall-friction.ts fills these records, which are all floats. */
@final
@unmanaged
export class WallPoint {
  slot: f64;
  law: f64;
  roughness: f64;
  manning: f64;
  /** The height of the triangle on the side that starts here. */
  width: f64;
  /** Of that side: its length, or zero if it is no wall of this tile, and the index of the point at its end. */
  length: f64;
  next: f64;
  /** a, worked out in each step. */
  rate: f64;

  at(index: i32): WallPoint {
    return changetype<WallPoint>(changetype<usize>(this) + <usize>index * offsetof<WallPoint>());
  }
}

/** (u* / u)^2 where u / u* = 5.5 + ln(y+) / karman, and 13.8 nearer than y+ = 30. `reynolds` is u y / viscosity. */
function smoothWall(reynolds: f64): f64 {
  let ratio = 0.06;
  for (let k = 0; k < 5; k++) ratio = reynolds * ratio < 30 ? 0.0725 : 1 / (5.5 + Math.log(reynolds * ratio) / KARMAN);
  return ratio * ratio;
}

/** Cf / 2 by the point's law. */
export function halfWallCoefficient(point: WallPoint, viscosity: f64, depth: f64, speed: f64): f64 {
  const law = <i32>point.law, least = max(speed, LEAST_SPEED);
  if (law === SMOOTH) return smoothWall((LAYER_SHARE * point.width * least) / viscosity);
  return halfCoefficientBy(law, point.roughness, point.manning, point.width, max(depth, LEAST_DEPTH), least);
}

/**
 * force -= (integral along the walls of p a u) / area, with a and u linear on each side. As with the viscosity, a share
 * `implicit` of the diagonal acts on the new velocity.
 */
export function addWallFriction(
  pointCount: i32,
  points: WallPoint,
  ownedCount: i32,
  viscosity: f64,
  implicit: f64,
  area: Scalars,
  depth: Scalars,
  velocity: Vectors,
  force: Vectors,
  drag: Scalars,
): void {
  for (let k = 0; k < pointCount; k++) {
    const point = points.at(k), slot = <i32>point.slot;
    const speed = sqrt(velocity.x(slot) * velocity.x(slot) + velocity.y(slot) * velocity.y(slot));
    point.rate = halfWallCoefficient(point, viscosity, depth[slot], speed) * speed;
  }
  for (let k = 0; k < pointCount; k++) {
    const start = points.at(k), end = points.at(<i32>start.next);
    for (let turn = 0; turn < 2; turn++) {
      const here = turn === 0 ? start : end, there = turn === 0 ? end : start, slot = <i32>here.slot;
      if (slot >= ownedCount) continue;
      const weight = start.length / (12 * area[slot]);
      const own = weight * (3 * here.rate + there.rate), shared = weight * (here.rate + there.rate);
      force[slot] = force[slot] - both((1 - implicit) * own) * velocity[slot] - both(shared) * velocity[<i32>there.slot];
      drag[slot] += implicit * own;
    }
  }
}

/** (x, y) += area x force, and resistance += area x drag. Leaves force and drag at zero, for the next tile. */
export function addLoads(count: i32, area: Scalars, force: Vectors, drag: Scalars, x: Scalars, y: Scalars, resistance: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    x.setPair(i, x.pair(i) + area.pair(i) * force.xs(i, i + 1));
    y.setPair(i, y.pair(i) + area.pair(i) * force.ys(i, i + 1));
    resistance.setPair(i, resistance.pair(i) + area.pair(i) * drag.pair(i));
  }
  force.clear(count);
  drag.clear(count);
}
