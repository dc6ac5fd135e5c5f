// From nodes to points and back, and what is done to each point alone.
import { NEGLIGIBLE_SPEED } from '../elements/momentum';
import { both, choose, magnitude, unless, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Cell, Element, dot, vectorOf } from './element';

/** The linear function with these values at the nodes. */
export function interpolateScalars(element: Element, cells: Cell, count: i32, nodal: Scalars, field: Scalars): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t), a = nodal[cell.a], b = nodal[cell.b], c = nodal[cell.c];
    for (let i = 0; i < size; i++) {
      const p = element.coordinates.from(3 * i);
      field[cell.points[i]] = p[0] * a + p[1] * b + p[2] * c;
    }
  }
}

export function interpolateVectors(element: Element, cells: Cell, count: i32, nodal: Vectors, field: Vectors): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t), a = nodal[cell.a], b = nodal[cell.b], c = nodal[cell.c];
    for (let i = 0; i < size; i++) {
      const p = element.coordinates.from(3 * i);
      field[cell.points[i]] = p.twice(0) * a + p.twice(1) * b + p.twice(2) * c;
    }
  }
}

export function takeNodes(slotCount: i32, places: i32, field: Vectors, nodal: Vectors): void {
  for (let i = 0; i < slotCount; i++) nodal[i] = field[places * i];
}

/** The integral of each basis function over the surface z(x, y). `z` may be null for the plan. */
export function integrateBasis(element: Element, cells: Cell, count: i32, z: Scalars, integrals: Scalars): void {
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t);
    const slope = changetype<usize>(z) ? cell.slope(z[cell.a], z[cell.b], z[cell.c]) : zero();
    const area = cell.area * sqrt(1 + dot(slope, slope));
    for (let i = 0; i < element.size; i++) integrals[cell.points[i]] += area * element.lumped[i];
  }
}

/** Adds factor x the integral of each basis function times a vector that is constant in each triangle. */
export function integrateSlopes(element: Element, cells: Cell, count: i32, factor: f64, slopes: Scalars, sums: Vectors): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t), whole = both(factor * cell.area) * vectorOf(slopes, t);
    for (let i = 0; i < size; i++) sums.add(cell.points[i], element.lumped.twice(i) * whole);
  }
}

/** In place, the solution of diagonal x = rightSide. An empty place gets zero. */
export function divideByDiagonal(count: i32, diagonal: Vectors, rightSide: Vectors): void {
  for (let i = 0; i < count; i++) {
    const x = rightSide[i] / choose(f64x2.eq(diagonal[i], zero()), both(1), diagonal[i]);
    rightSide[i] = unless(x, magnitude(x) < both(NEGLIGIBLE_SPEED));
  }
}

/** At each node, factor x area / diagonal. */
export function nodalResponses(count: i32, places: i32, factor: f64, area: Scalars, diagonal: Vectors, responses: Scalars): void {
  for (let i = 0; i < count; i++) {
    const own = diagonal.x(places * i);
    responses[i] = own > 0 ? (factor * area[i]) / own : 0;
  }
}

/** sums += a b */
export function addProducts(count: i32, a: Scalars, b: Scalars, sums: Scalars): void {
  for (let i = 0; i < count; i += 2) sums.setPair(i, sums.pair(i) + a.pair(i) * b.pair(i));
}

/** Adds the integrals of a nodal force and drag to the rows of the nodes themselves, and clears the two. */
export function moveToNodes(count: i32, places: i32, area: Scalars, force: Vectors, rate: Scalars, rightSide: Vectors, drag: Scalars): void {
  for (let i = 0; i < count; i++) {
    rightSide.add(places * i, area.twice(i) * force[i]);
    drag[places * i] += area[i] * rate[i];
  }
  force.clear(count);
  rate.clear(count);
}
