// The rows of the momentum equation. Each triangle has a matrix of size x size floats, which serves both components.
// Every kernel adds to `diagonal` and `rightSide`.
import { Upwinding } from '../elements/upwinding';
import { both, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { constantLean } from './continuity';
import { Cell, Element, dot } from './element';

/**
 * M (u' - start) / dt + K (share u' + (1 - share) u), with K the viscous stiffness. The mass M is lumped by 1 -
 * `consistency`, and wholly where a triangle's coupling is zero. If `matrices` is null, only K's diagonal is implicit.
 */
export function assembleInertia(
  element: Element,
  cells: Cell,
  count: i32,
  timeStep: f64,
  consistency: f64,
  viscosity: f64,
  share: f64,
  couplings: Scalars,
  start: Vectors,
  velocity: Vectors,
  matrices: Scalars,
  diagonal: Vectors,
  rightSide: Vectors,
): void {
  const size = element.size, entries = size * size, isFull = changetype<usize>(matrices) !== 0;
  const masses = element.mass, stiffness = element.stiffness;
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points, matrix = matrices.from(t * entries);
    const inertia = cell.area / timeStep, spread = couplings[t] > 0 ? consistency * inertia : 0;
    const weight = viscosity * cell.area, b = cell.gradientB, c = cell.gradientC;
    const bb = weight * dot(b, b), bc = weight * dot(b, c), cc = weight * dot(c, c);
    for (let i = 0, e = 0; i < size; i++) {
      let known = zero();
      for (let j = 0; j < size; j++, e++) {
        const mass = spread * masses[e] + (i === j ? (inertia - spread) * element.lumped[i] : 0);
        const viscous = bb * stiffness[3 * e] + bc * stiffness[3 * e + 1] + cc * stiffness[3 * e + 2];
        const implicit = isFull || i === j ? share * viscous : 0;
        known = known + both(mass) * start[points[j]] + both(implicit - viscous) * velocity[points[j]];
        if (isFull) matrix[e] = mass + implicit;
        if (i === j) diagonal.add(points[i], both(mass + implicit));
      }
      rightSide.add(points[i], known);
    }
  }
}

/**
 * The integral of (phi_i + L . grad phi_i) flow . grad (share u' + (1 - share) u). L is `lag` x flow, or constant in a
 * triangle if `upwinding` is not null. `rates` is scratch for a float a point.
 */
export function assembleAdvection(
  element: Element,
  cells: Cell,
  count: i32,
  share: f64,
  lag: f64,
  upwinding: Upwinding,
  flow: Vectors,
  velocity: Vectors,
  rates: Scalars,
  matrices: Scalars,
  diagonal: Vectors,
  rightSide: Vectors,
): void {
  const size = element.size;
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points, matrix = matrices.from(t * size * size);
    const constant = constantLean(upwinding, cell, t);
    for (let k = 0; k < element.sampleCount; k++) {
      const sample = element.sampleAt(k);
      let here = zero(), change = zero();
      for (let j = 0; j < size; j++) here = here + both(sample.value(j)) * flow[points[j]];
      for (let j = 0; j < size; j++) {
        rates[j] = dot(here, sample.gradient(cell, j));
        change = change + rates.twice(j) * velocity[points[j]];
      }
      const lean = constant + both(lag) * here;
      for (let i = 0; i < size; i++) {
        const test = sample.weight * cell.area * (sample.value(i) + dot(lean, sample.gradient(cell, i)));
        for (let j = 0; j < size; j++) matrix[i * size + j] += share * test * rates[j];
        diagonal.add(points[i], both(share * test * rates[i]));
        rightSide.add(points[i], both((share - 1) * test) * change);
      }
    }
  }
}

/** Adds the integrated drag to the diagonal. A point whose row is then empty is given the equation u' = u. */
export function closeRows(count: i32, drag: Scalars, velocity: Vectors, diagonal: Vectors, rightSide: Vectors): void {
  for (let i = 0; i < count; i++) {
    if (diagonal.x(i) === 0 && drag[i] === 0) {
      drag[i] = 1;
      rightSide[i] = velocity[i];
    }
    diagonal.add(i, drag.twice(i));
  }
}
