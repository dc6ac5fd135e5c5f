// The method of characteristics: a node takes the value found where its water was one step ago. The path is traced
// back in Euler sub-steps, about three to a triangle. These kernels take the fields of the whole subdomain.
import { both, first, second } from '../support/simd';
import { Ints, Vectors } from '../support/views';

/** Across a side lies a triangle of this subdomain (from 0), a wall (-1), open water, or (lower) another subdomain. */
const OPEN = -2;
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
  /** The rank and slot that wait for its value. */
  homeRank: f64;
  homeSlot: f64;
  /** The code of the triangle that it is entering; 0 once it has arrived. */
  triangle: f64;
  substepsLeft: f64;
  substep: f64;
  crossings: f64;
  /** The end of the current sub-step; once it has arrived, the value found. */
  point: v128;
  move: v128;

  at(index: i32): Path {
    return changetype<Path>(changetype<usize>(this) + <usize>index * offsetof<Path>());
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

/**
 * Follows a path whose current sub-step, `move`, ends at `point`, searching from triangle `index`. Returns true with
 * the velocity at its foot in path.point, or false with its state in `path` when it leaves the subdomain.
 */
function follow(
  triangles: Triangle,
  position: Vectors,
  velocity: Vectors,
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
      const found =
        outside === 0
          ? both(weightA) * velocity[triangle.a] + both(weightB) * velocity[triangle.b] + both(weightC) * velocity[triangle.c]
          : velocity[triangle.a];
      if (substepsLeft === 0) {
        path.point = found;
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
          path.point = both(1 - along) * velocity[start] + both(along) * velocity[end];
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

/**
 * Traces the paths of `count` slots from `firstSlot`, each from its own start triangle, whose size sets the number of
 * sub-steps. Those that leave the subdomain are added to `paths`; returns how many.
 */
export function traceCharacteristics(
  firstSlot: i32,
  count: i32,
  rank: i32,
  timeStep: f64,
  triangles: Triangle,
  starts: Ints,
  position: Vectors,
  velocity: Vectors,
  advected: Vectors,
  paths: Path,
): i32 {
  let leaving = 0;
  for (let slot = firstSlot; slot < firstSlot + count; slot++) {
    const u = velocity[slot];
    const squared = dot(u, u);
    if (!(squared > 0)) {
      advected[slot] = u;
      continue;
    }
    const start = starts[slot];
    const wanted = SUBSTEPS_A_TRIANGLE * timeStep * sqrt(squared * triangles.at(start).scale);
    const substeps = wanted < 2 ? 1 : wanted < MOST_SUBSTEPS ? <i32>wanted : <i32>MOST_SUBSTEPS;
    const substep = -timeStep / substeps;
    const move = u * both(substep);
    const path = paths.at(leaving);
    if (follow(triangles, position, velocity, start, position[slot] + move, move, substep, substeps - 1, 0, path)) {
      advected[slot] = path.point;
    } else {
      path.homeRank = rank;
      path.homeSlot = slot;
      leaving++;
    }
  }
  return leaving;
}

/** Continues paths from other subdomains, in place. Their `triangle` comes in as an index of this subdomain. */
export function resumeCharacteristics(
  count: i32,
  triangles: Triangle,
  position: Vectors,
  velocity: Vectors,
  paths: Path,
): void {
  for (let i = 0; i < count; i++) {
    const path = paths.at(i);
    const index = <i32>path.triangle;
    const left = <i32>path.substepsLeft;
    if (follow(triangles, position, velocity, index, path.point, path.move, path.substep, left, <i32>path.crossings, path)) {
      path.triangle = 0;
    }
  }
}
