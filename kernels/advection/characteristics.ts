// The method of characteristics: a point takes the value found where its water was one step ago. The path is traced
// back in Euler sub-steps, about three to a triangle. These kernels take the fields of the whole subdomain.
import { both, first, second } from '../support/simd';
import { Ints, Scalars, Vectors } from '../support/views';

/** Across a side lies a triangle of this subdomain (from 0), a wall (-1), open water, or (lower) another subdomain. */
export const OPEN = -2;
/** How far outside a triangle, in barycentric coordinates, a point still counts as inside. */
const MARGIN = -1e-6;
const SUBSTEPS_A_TRIANGLE = 3;
/** A path that crosses more sides than this in one sub-step is going round a corner of the boundary for ever. */
const MOST_CROSSINGS = 1000;
const MOST_SUBSTEPS = 1e4;

@final
@unmanaged
export class Triangle {
  a: i32;
  b: i32;
  c: i32;
  acrossAB: i32;
  acrossBC: i32;
  acrossCA: i32;
  /** 1 / (2 area) */
  scale: f64;

  at(index: i32): Triangle {
    return changetype<Triangle>(changetype<usize>(this) + (<usize>index << 5));
  }
}

/** A path on its way from one subdomain to another. All floats, as it travels in a message. */
@final
@unmanaged
export class Path {
  /** The code of the triangle that it is entering; 0 once it has arrived. */
  triangle: f64;
  /** The rank that waits for its values, and their item there. */
  homeRank: f64;
  homeItem: f64;
  substepsLeft: f64;
  substep: f64;
  crossings: f64;
  /** The end of the current sub-step. */
  point: v128;
  move: v128;

  at(index: i32): Path {
    return changetype<Path>(changetype<usize>(this) + <usize>index * offsetof<Path>());
  }
}

/** A velocity that is linear in each triangle. A path can follow any other that has these two methods. */
@final
@unmanaged
class LinearVelocity {
  at(triangle: Triangle, wa: f64, wb: f64, wc: f64): v128 {
    const nodal = changetype<Vectors>(this);
    return both(wa) * nodal[triangle.a] + both(wb) * nodal[triangle.b] + both(wc) * nodal[triangle.c];
  }
  /** What a path without `values` brings back from its foot, where the velocity is `found`. */
  carried(found: v128, _triangle: Triangle, _wa: f64, _wb: f64, _wc: f64): v128 {
    return found;
  }
}

function cross(a: v128, b: v128): f64 {
  const products = a * v128.shuffle<f64>(b, b, 1, 0);
  return first(products) - second(products);
}

function dot(a: v128, b: v128): f64 {
  const products = a * b;
  return first(products) + second(products);
}

function itemOf(field: Vectors, pairs: i32, item: i32): Vectors {
  return changetype<Vectors>(field.address(item * pairs));
}

function interpolate(values: Vectors, pairs: i32, a: i32, b: i32, c: i32, wa: f64, wb: f64, wc: f64, result: Vectors): void {
  for (let k = 0; k < pairs; k++) {
    result[k] = both(wa) * values[a * pairs + k] + both(wb) * values[b * pairs + k] + both(wc) * values[c * pairs + k];
  }
}

/**
 * Follows a path whose current sub-step, `move`, ends at `point`, searching from triangle `index`. Returns true with
 * the `values` at its foot in `result`, or false with its state in `path` when it leaves the subdomain. The values are
 * `pairs` pairs a slot; no pairs stand for the velocity itself, which the path has at hand.
 */
export function follow<Velocity>(
  triangles: Triangle,
  position: Vectors,
  velocity: Velocity,
  values: Vectors,
  pairs: i32,
  result: Vectors,
  index: i32,
  point: v128,
  move: v128,
  substep: f64,
  substepsLeft: i32,
  crossings: i32,
  path: Path,
): bool {
  let triangle = triangles.at(index);
  let toA = position[triangle.a] - point;
  let toB = position[triangle.b] - point;
  let toC = position[triangle.c] - point;
  while (true) {
    const scale = triangle.scale;
    const weightA = cross(toB, toC) * scale;
    const weightB = cross(toC, toA) * scale;
    const weightC = cross(toA, toB) * scale;
    const outside = <i32>(weightA < MARGIN) | (<i32>(weightB < MARGIN) << 1) | (<i32>(weightC < MARGIN) << 2);
    if (outside === 0 || crossings > MOST_CROSSINGS) {
      const wa = outside === 0 ? weightA : 1.0, wb = outside === 0 ? weightB : 0.0, wc = outside === 0 ? weightC : 0.0;
      const found = velocity.at(triangle, wa, wb, wc);
      if (substepsLeft === 0) {
        if (pairs === 0) result[0] = velocity.carried(found, triangle, wa, wb, wc);
        else interpolate(values, pairs, triangle.a, triangle.b, triangle.c, wa, wb, wc, result);
        return true;
      }
      substepsLeft--;
      crossings = 0;
      move = found * both(substep);
      point = point + move;
    } else {
      // Side k runs from corner k to the next. Beyond two sides, the move passes on one side of their common corner.
      let side = outside === 1 ? 1 : outside === 2 ? 2 : 0;
      if (outside === 3) side = cross(move, toC) < 0 ? 2 : 1;
      else if (outside === 6) side = cross(move, toA) < 0 ? 0 : 2;
      else if (outside === 5) side = cross(move, toB) < 0 ? 1 : 0;
      const fields = changetype<Ints>(triangle);
      const across = fields[3 + side];
      crossings++;
      if (across >= 0) {
        triangle = triangles.at(across);
      } else if (across < OPEN) {
        path.triangle = across;
        path.substepsLeft = substepsLeft;
        path.substep = substep;
        path.crossings = crossings;
        path.point = point;
        path.move = move;
        return false;
      } else {
        const start = fields[side];
        const end = fields[side === 2 ? 0 : side + 1];
        const edge = position[end] - position[start];
        const offset = point - position[start];
        if (across === OPEN) {
          // The water came from outside: it takes the value where its path meets the boundary.
          const turn = cross(move, edge);
          const along = abs(turn) > 1e-12 ? max(0.0, min(1.0, cross(move, offset) / turn)) : 0.0;
          const wa = side === 0 ? 1 - along : side === 2 ? along : 0.0;
          const wb = side === 1 ? 1 - along : side === 0 ? along : 0.0;
          const wc = side === 2 ? 1 - along : side === 1 ? along : 0.0;
          if (pairs === 0) result[0] = velocity.carried(velocity.at(triangle, wa, wb, wc), triangle, wa, wb, wc);
          else interpolate(values, pairs, start, end, end, 1 - along, along, 0, result);
          return true;
        }
        // It slides along the wall.
        const squared = dot(edge, edge);
        move = both(dot(move, edge) / squared) * edge;
        point = position[start] + both(dot(offset, edge) / squared) * edge;
      }
    }
    toA = position[triangle.a] - point;
    toB = position[triangle.b] - point;
    toC = position[triangle.c] - point;
  }
}

/** Like follow, from `point` in triangle `start`, where the velocity is u. That triangle sets the number of sub-steps. */
export function launch<Velocity>(
  triangles: Triangle,
  position: Vectors,
  velocity: Velocity,
  values: Vectors,
  pairs: i32,
  result: Vectors,
  timeStep: f64,
  start: i32,
  point: v128,
  u: v128,
  path: Path,
): bool {
  const wanted = SUBSTEPS_A_TRIANGLE * timeStep * sqrt(dot(u, u) * triangles.at(start).scale);
  const substeps = !(wanted >= 2) ? 1 : wanted < MOST_SUBSTEPS ? <i32>wanted : <i32>MOST_SUBSTEPS;
  const substep = -timeStep / substeps;
  const move = u * both(substep);
  return follow<Velocity>(triangles, position, velocity, values, pairs, result, start, point + move, move, substep, substeps - 1, 0, path);
}

function traceSlots(
  firstSlot: i32,
  count: i32,
  timeStep: f64,
  triangles: Triangle,
  starts: Ints,
  position: Vectors,
  velocity: Vectors,
  values: Vectors,
  pairs: i32,
  advected: Vectors,
  paths: Path,
): i32 {
  let leaving = 0;
  for (let slot = firstSlot; slot < firstSlot + count; slot++) {
    const u = velocity[slot], result = itemOf(advected, max(pairs, 1), slot), path = paths.at(leaving);
    if (!(dot(u, u) > 0)) {
      if (pairs === 0) result[0] = u;
      for (let k = 0; k < pairs; k++) result[k] = values[slot * pairs + k];
    } else if (!launch(triangles, position, changetype<LinearVelocity>(velocity), values, pairs, result, timeStep, starts[slot], position[slot], u, path)) {
      path.homeItem = slot;
      leaving++;
    }
  }
  return leaving;
}

/**
 * Traces the paths of `count` slots from `firstSlot`, each from its own start triangle. Those that leave the subdomain
 * are put in `paths`; returns how many.
 */
export function traceCharacteristics(
  firstSlot: i32,
  count: i32,
  timeStep: f64,
  triangles: Triangle,
  starts: Ints,
  position: Vectors,
  velocity: Vectors,
  values: Vectors,
  width: i32,
  advected: Vectors,
  paths: Path,
): i32 {
  return values === velocity
    ? traceSlots(firstSlot, count, timeStep, triangles, starts, position, velocity, values, 0, advected, paths)
    : traceSlots(firstSlot, count, timeStep, triangles, starts, position, velocity, values, width >> 1, advected, paths);
}

/**
 * The same from `pointCount` points in each of `count` triangles. `points` holds three barycentric coordinates for
 * each. The items of `advected` from `item` on get their values, triangle by triangle.
 */
export function tracePoints(
  firstTriangle: i32,
  count: i32,
  points: Scalars,
  pointCount: i32,
  timeStep: f64,
  triangles: Triangle,
  position: Vectors,
  velocity: Vectors,
  values: Vectors,
  width: i32,
  advected: Vectors,
  item: i32,
  paths: Path,
): i32 {
  const pairs = values === velocity ? 0 : width >> 1;
  let leaving = 0;
  for (let t = firstTriangle; t < firstTriangle + count; t++) {
    const a = triangles.at(t).a, b = triangles.at(t).b, c = triangles.at(t).c;
    for (let k = 0; k < 3 * pointCount; k += 3, item++) {
      const wa = points.twice(k), wb = points.twice(k + 1), wc = points.twice(k + 2);
      const point = position[a] + (wb * (position[b] - position[a]) + wc * (position[c] - position[a]));
      const u = wa * velocity[a] + wb * velocity[b] + wc * velocity[c];
      const path = paths.at(leaving);
      if (launch(triangles, position, changetype<LinearVelocity>(velocity), values, pairs, itemOf(advected, width >> 1, item), timeStep, t, point, u, path)) continue;
      path.homeItem = item;
      leaving++;
    }
  }
  return leaving;
}

/**
 * Continues paths from other subdomains, in place. Their `triangle` comes in as an index of this subdomain. Item i of
 * `found` gets the values of path i, if it arrives.
 */
export function resumeCharacteristics(
  count: i32,
  triangles: Triangle,
  position: Vectors,
  velocity: Vectors,
  values: Vectors,
  width: i32,
  found: Vectors,
  paths: Path,
): void {
  const pairs = values === velocity ? 0 : width >> 1;
  for (let i = 0; i < count; i++) {
    const path = paths.at(i), result = itemOf(found, width >> 1, i);
    const index = <i32>path.triangle, left = <i32>path.substepsLeft, crossings = <i32>path.crossings;
    if (follow(triangles, position, changetype<LinearVelocity>(velocity), values, pairs, result, index, path.point, path.move, path.substep, left, crossings, path)) {
      path.triangle = 0;
    }
  }
}
