// The discharge that a velocity gives each triangle: q = mean of (h u - L (u . grad h)), where L is the SUPG vector.
// It is the sum over the points of X u + Y v, and the two vectors X and Y of each point are its `carriers`.
import { Upwinding } from '../elements/upwinding';
import { both, first, firsts, second, seconds, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Cell, Element, blend, dot, setVectorOf } from './element';

/** The vector L of a triangle in which it is constant, from L . grad p_b and L . grad p_c. Zero if `upwinding` is null. */
export function constantLean(upwinding: Upwinding, cell: Cell, t: i32): v128 {
  if (!changetype<usize>(upwinding)) return zero();
  const leans = upwinding.at(t & ~1), b = cell.gradientB, c = cell.gradientC;
  const alongB = 3 * (t & 1 ? second(leans.ba) : first(leans.ba)), alongC = 3 * (t & 1 ? second(leans.ca) : first(leans.ca));
  const turned = both(alongB) * c - both(alongC) * b;
  return f64x2(second(turned), -first(turned)) / both(first(b) * second(c) - second(b) * first(c));
}

/** L is `lag` x flow, or constant in a triangle if `upwinding` is not null. */
export function findCarriers(
  element: Element,
  cells: Cell,
  count: i32,
  lag: f64,
  upwinding: Upwinding,
  flow: Vectors,
  depth: Scalars,
  carriers: Vectors,
): void {
  for (let t = 0, e = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t), a = max(0.0, depth[cell.a]), b = max(0.0, depth[cell.b]), c = max(0.0, depth[cell.c]);
    const slope = cell.slope(a, b, c), constant = constantLean(upwinding, cell, t);
    for (let j = 0; j < size; j++, e += 2) {
      const mixed = element.mixed.from(3 * j), h = mixed[0] * a + mixed[1] * b + mixed[2] * c;
      let lean = element.lumped.twice(j) * constant;
      if (lag > 0) lean = both(lag) * blend(size, element.mass.from(size * j), cell, flow);
      carriers[e] = f64x2(h, 0) - firsts(slope, slope) * lean;
      carriers[e + 1] = f64x2(0, h) - seconds(slope, slope) * lean;
    }
  }
}

/** What point j of a triangle adds to its discharge. */
export function carry(carriers: Vectors, j: i32, u: v128): v128 {
  return carriers[2 * j] * firsts(u, u) + carriers[2 * j + 1] * seconds(u, u);
}

export function carriersOf(carriers: Vectors, size: i32, t: i32): Vectors {
  return changetype<Vectors>(carriers.address(2 * size * t));
}

function dischargeOf(size: i32, cell: Cell, carriers: Vectors, velocity: Vectors): v128 {
  let discharge = zero();
  for (let j = 0; j < size; j++) discharge = discharge + carry(carriers, j, velocity[cell.points[j]]);
  return discharge;
}

/** Adds factor x the integral of q . grad p at each node. */
export function addGains(
  element: Element,
  cells: Cell,
  count: i32,
  factor: f64,
  carriers: Vectors,
  velocity: Vectors,
  gains: Scalars,
): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t);
    const volume = both(factor * cell.area) * dischargeOf(size, cell, carriersOf(carriers, size, t), velocity);
    const b = dot(volume, cell.gradientB), c = dot(volume, cell.gradientC);
    gains[cell.a] -= b + c;
    gains[cell.b] += b;
    gains[cell.c] += c;
  }
}

/** Each triangle's q, less the mean of h u for a u that is linear between its corners. Stored two x, then two y. */
export function extraDischarges(
  element: Element,
  cells: Cell,
  count: i32,
  carriers: Vectors,
  depth: Scalars,
  velocity: Vectors,
  discharges: Scalars,
): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const cell = cells.at(t), a = max(0.0, depth[cell.a]), b = max(0.0, depth[cell.b]), c = max(0.0, depth[cell.c]);
    const sum = a + b + c, points = cell.points;
    const linear = both(sum + a) * velocity[points[0]] + both(sum + b) * velocity[points[1]] + both(sum + c) * velocity[points[2]];
    setVectorOf(discharges, t, dischargeOf(size, cell, carriersOf(carriers, size, t), velocity) - linear * both(1.0 / 12));
  }
}

/** The diagonal of the depth's mass matrix over dt. Its other entries are `consistency` x each triangle's coupling. */
export function storageDiagonal(cells: Cell, count: i32, timeStep: f64, consistency: f64, couplings: Scalars, diagonal: Scalars): void {
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), own = cell.area / (3 * timeStep) - 2 * consistency * couplings[t];
    diagonal[cell.a] += own;
    diagonal[cell.b] += own;
    diagonal[cell.c] += own;
  }
}

/** C-U preconditioning: factor / h, with h at least `leastDepth`. */
export function celerityWeights(count: i32, factor: f64, leastDepth: f64, depth: Scalars, weights: Scalars): void {
  for (let i = 0; i < count; i++) weights[i] = factor / max(leastDepth, depth[i]);
}
