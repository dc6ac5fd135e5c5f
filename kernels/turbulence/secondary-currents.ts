// The helical flow in bends (Bernard and Schneider 1992), as docs/turbulence.md gives it. Its vorticity is every
// `width`-th of `omega`, and so are its `gain` and `loss`.
import { LEAST_DEPTH, speedsAt } from '../physics/laws';
import { both, firsts, greater, lesser, root, seconds } from '../support/simd';
import { Tile, spreadToCorners } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** 1 / R of the streamlines, from the integrals of `integrateGradients`. R is at least 2 h, and half a node's width. */
export function streamlineCurvatures(
  count: i32,
  area: Scalars,
  depth: Scalars,
  velocity: Vectors,
  alongX: Vectors,
  alongY: Vectors,
  curvature: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1), speed = speedsAt(velocity, i);
    const turning = u * (u * alongX.ys(i, i + 1) + v * alongY.ys(i, i + 1)) - v * (u * alongX.xs(i, i + 1) + v * alongY.xs(i, i + 1));
    const most = both(1) / greater(both(2) * depth.pair(i), both(0.5) * root(area.pair(i)));
    curvature.setPair(i, greater(-most, lesser(most, turning / (area.pair(i) * greater(speed * speed * speed, both(1e-9))))));
  }
}

/** gain += production sqrt(Cf / 2) |u|^2 / (R h (1 + 9 h^2 / R^2)), and loss += dissipation u* / h. */
export function addSecondaryReaction(
  count: i32,
  production: f64,
  dissipation: f64,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  curvature: Scalars,
  width: i32,
  gain: Scalars,
  loss: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const speed = speedsAt(velocity, i), shear = root(halves.pair(i)) * speed, h = depth.pair(i), bend = curvature.pair(i);
    const divisor = greater(h, both(0.01)) * (both(1) + both(9) * h * bend * h * bend);
    gain.scatter(width * i, width * (i + 1), (both(production) * shear * speed * bend) / divisor);
    loss.scatter(width * i, width * (i + 1), (both(dissipation) * shear) / greater(h, both(LEAST_DEPTH)));
  }
}

/** density x h omega u* */
export function secondaryStresses(
  count: i32,
  density: f64,
  halves: Scalars,
  depth: Scalars,
  velocity: Vectors,
  width: i32,
  omega: Scalars,
  stress: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const shear = root(halves.pair(i)) * speedsAt(velocity, i);
    stress.setPair(i, both(density) * depth.pair(i) * omega.gather(width * i, width * (i + 1)) * shear);
  }
}

/** force -= s (2 T / R + n . grad T) / h, where T = h stress / density, s points along the flow and n to its right. */
export function addSecondaryForce(
  tile: Tile,
  density: f64,
  area: Scalars,
  depth: Scalars,
  velocity: Vectors,
  curvature: Scalars,
  stress: Scalars,
  integrals: Vectors,
  force: Vectors,
): void {
  integrals.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t), third = both(1.0 / 3) * shape.area;
    const a = depth.gather(at.a0, at.a1) * stress.gather(at.a0, at.a1), b = depth.gather(at.b0, at.b1) * stress.gather(at.b0, at.b1);
    const c = depth.gather(at.c0, at.c1) * stress.gather(at.c0, at.c1);
    const x = third * shape.slopeX(a, b, c), y = third * shape.slopeY(a, b, c);
    spreadToCorners(integrals, at, firsts(x, y), seconds(x, y));
  }
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const u = velocity.xs(i, i + 1), v = velocity.ys(i, i + 1), speed = greater(speedsAt(velocity, i), both(1e-12)), h = depth.pair(i);
    const across = (integrals.xs(i, i + 1) * v - integrals.ys(i, i + 1) * u) / (area.pair(i) * speed);
    const rate = ((both(2) * h * stress.pair(i) * curvature.pair(i) + across) / (both(density) * h * speed)) & (h >= both(LEAST_DEPTH));
    force.setPair(i, force.xs(i, i + 1) - rate * u, force.ys(i, i + 1) - rate * v);
  }
}
