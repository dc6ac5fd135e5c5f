// Turbulence on an element with more points than its corners (docs/elements.md).
import { Cell, Element, dot } from '../enriched/element';
import { both, first, firsts, second, seconds, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { TENSOR, inverseDepths } from './stiffness';

/** At a node: (xx, yy) of the viscosity if `part` is 0, and (xy, xy) if it is 1. */
function viscosityAt(node: i32, part: i32, width: i32, viscosity: Scalars, depth: Scalars): v128 {
  let pair = part ? zero() : viscosity.twice(node);
  if (width === TENSOR) pair = part ? viscosity.twice(TENSOR * node + 2) : viscosity.pair(TENSOR * node);
  return changetype<usize>(depth) ? pair * both(max(depth[node], 0)) : pair;
}

/** Adds K (share u' + (1 - share) u) to the rows of `assembleInertia`, for a viscosity as in stiffness.ts. */
export function assemblePointViscosity(
  element: Element,
  cells: Cell,
  count: i32,
  share: f64,
  width: i32,
  viscosity: Scalars,
  depth: Scalars,
  velocity: Vectors,
  matrices: Scalars,
  diagonal: Vectors,
  rightSide: Vectors,
): void {
  const size = element.size, isFull = changetype<usize>(matrices) !== 0, isWeighted = changetype<usize>(depth) !== 0;
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points, matrix = matrices.from(t * size * size);
    const ownA = viscosityAt(cell.a, 0, width, viscosity, depth), crossA = viscosityAt(cell.a, 1, width, viscosity, depth);
    const ownB = viscosityAt(cell.b, 0, width, viscosity, depth), crossB = viscosityAt(cell.b, 1, width, viscosity, depth);
    const ownC = viscosityAt(cell.c, 0, width, viscosity, depth), crossC = viscosityAt(cell.c, 1, width, viscosity, depth);
    const rowsAB = isWeighted ? inverseDepths(depth.gather(cell.a, cell.b)) : both(1);
    const rowC = isWeighted ? first(inverseDepths(depth.twice(cell.c))) : 1;
    for (let k = 0; k < element.sampleCount; k++) {
      const sample = element.sampleAt(k), pb = both(sample.pb), pc = both(sample.pc);
      const own = ownA + pb * (ownB - ownA) + pc * (ownC - ownA);
      const cross = crossA + pb * (crossB - crossA) + pc * (crossC - crossA);
      for (let i = 0; i < size; i++) {
        const p = element.coordinates.from(3 * i), gradient = sample.gradient(cell, i);
        const weight = sample.weight * cell.area * (dot(p.pair(0), rowsAB) + p[2] * rowC);
        const flux = both(weight) * (own * gradient + cross * f64x2(second(gradient), first(gradient)));
        let known = zero();
        for (let j = 0; j < size; j++) {
          const viscous = dot(flux, sample.gradient(cell, j)), implicit = isFull || i === j ? share * viscous : 0;
          known = known + both(implicit - viscous) * velocity[points[j]];
          if (isFull) matrix[i * size + j] += implicit;
          if (i === j) diagonal.add(points[i], both(implicit));
        }
        rightSide.add(points[i], known);
      }
    }
  }
}

/** As `integrateGradients`, with the element's own velocity and the basis functions of its corners. */
export function integratePointGradients(
  element: Element,
  cells: Cell,
  count: i32,
  velocity: Vectors,
  alongX: Vectors,
  alongY: Vectors,
): void {
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t);
    for (let k = 0; k < element.sampleCount; k++) {
      const sample = element.sampleAt(k);
      let x = zero(), y = zero();
      for (let j = 0; j < element.size; j++) {
        const gradient = sample.gradient(cell, j);
        x = x + firsts(gradient, gradient) * velocity[cell.points[j]];
        y = y + seconds(gradient, gradient) * velocity[cell.points[j]];
      }
      for (let i = 0; i < 3; i++) {
        const node = i === 0 ? cell.a : i === 1 ? cell.b : cell.c, weight = both(sample.weight * cell.area * sample.value(i));
        alongX.add(node, weight * x);
        alongY.add(node, weight * y);
      }
    }
  }
}
