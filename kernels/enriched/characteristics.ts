// Characteristics from every point, through a velocity that has the element's own shape in each triangle.
// These kernels take the fields of the whole subdomain, whose cells are in the order of its `triangles`.
import { Path, Triangle, follow, launch } from '../advection/characteristics';
import { both } from '../support/simd';
import { Ints, Vectors } from '../support/views';
import { Cell, dot } from './element';

const QUASI_BUBBLE = 4;

@final
@unmanaged
export class EnrichedVelocity {
  size: i32;
  triangles: Triangle;
  cells: Cell;
  /** The velocity that the paths follow, and the one that they bring back. */
  flow: Vectors;
  values: Vectors;

  at(triangle: Triangle, wa: f64, wb: f64, wc: f64): v128 {
    return this.evaluate(this.flow, triangle, wa, wb, wc);
  }
  carried(found: v128, triangle: Triangle, wa: f64, wb: f64, wc: f64): v128 {
    return this.flow === this.values ? found : this.evaluate(this.values, triangle, wa, wb, wc);
  }
  evaluate(whole: Vectors, triangle: Triangle, wa: f64, wb: f64, wc: f64): v128 {
    const cell = this.cells.at(<i32>((changetype<usize>(triangle) - changetype<usize>(this.triangles)) / offsetof<Triangle>()));
    const field = changetype<Vectors>(whole.address(cell.firstPoint)), points = cell.points;
    const a = field[points[0]], b = field[points[1]], c = field[points[2]];
    if (this.size === QUASI_BUBBLE) {
      const least = min(wa, min(wb, wc));
      return both(wa - least) * a + both(wb - least) * b + both(wc - least) * c + both(3 * least) * field[points[3]];
    }
    const corners = both(wa * (2 * wa - 1)) * a + both(wb * (2 * wb - 1)) * b + both(wc * (2 * wc - 1)) * c;
    return corners + both(4 * wa * wb) * field[points[3]] + both(4 * wb * wc) * field[points[4]] + both(4 * wc * wa) * field[points[5]];
  }
}

function itemOf(field: Vectors, item: i32): Vectors {
  return changetype<Vectors>(field.address(item));
}

/** Traces the paths of `count` points from `first`. Those that leave the subdomain are put in `paths`; returns how many. */
export function traceEnriched(
  first: i32,
  count: i32,
  timeStep: f64,
  velocity: EnrichedVelocity,
  starts: Ints,
  origins: Vectors,
  position: Vectors,
  advected: Vectors,
  paths: Path,
): i32 {
  let leaving = 0;
  for (let point = first; point < first + count; point++) {
    const u = velocity.flow[point], result = itemOf(advected, point), path = paths.at(leaving);
    if (!(dot(u, u) > 0)) {
      result[0] = velocity.values[point];
    } else if (!launch(velocity.triangles, position, velocity, result, 0, result, timeStep, starts[point], origins[point], u, path)) {
      path.homeItem = point;
      leaving++;
    }
  }
  return leaving;
}

/** Continues paths from other subdomains, in place. Item i of `found` gets the value of path i, if it arrives. */
export function resumeEnriched(count: i32, velocity: EnrichedVelocity, position: Vectors, found: Vectors, paths: Path): void {
  for (let i = 0; i < count; i++) {
    const path = paths.at(i), result = itemOf(found, i);
    const index = <i32>path.triangle, left = <i32>path.substepsLeft, crossings = <i32>path.crossings;
    if (follow(velocity.triangles, position, velocity, result, 0, result, index, path.point, path.move, path.substep, left, crossings, path)) {
      path.triangle = 0;
    }
  }
}
