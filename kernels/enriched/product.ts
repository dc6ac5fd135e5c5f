// The product of the coupled system with (dh, u), triangle by triangle (docs/elements.md).
import { both, firsts, seconds } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { carriersOf, carry } from './continuity';
import { Cell, Element, dot } from './element';

/** A row of a triangle's matrix, or with a `stride` of `size` a column, times the vectors at its points. */
function line(size: i32, stride: i32, entries: Scalars, u0: v128, u1: v128, u2: v128, u3: v128, u4: v128, u5: v128): v128 {
  let sum = entries.twice(0) * u0 + entries.twice(stride) * u1 + entries.twice(2 * stride) * u2;
  if (size > 3) sum = sum + entries.twice(3 * stride) * u3;
  if (size > 4) sum = sum + (entries.twice(4 * stride) * u4 + entries.twice(5 * stride) * u5);
  return sum;
}

/** `size` and `transposed` are constants wherever this is inlined, so that their tests vanish. */
function sweep(
  size: i32,
  transposed: bool,
  lumped: Scalars,
  cells: Cell,
  count: i32,
  timeStep: f64,
  consistency: f64,
  share: f64,
  pull: f64,
  couplings: Scalars,
  allCarriers: Vectors,
  matrices: Scalars,
  h: Scalars,
  u: Vectors,
  continuity: Scalars,
  momentum: Vectors,
): void {
  const third = 1 / (3 * timeStep), ofCorner = lumped.twice(0), ofExtra = lumped.twice(size - 1);
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points, area = cell.area;
    const carriers = carriersOf(allCarriers, size, t), matrix = matrices.from(t * size * size);
    const ha = h[cell.a], hb = h[cell.b], hc = h[cell.c];
    const p0 = points[0], p1 = points[1], p2 = points[2], p3 = size > 3 ? points[3] : p0;
    const p4 = size > 4 ? points[4] : p0, p5 = size > 4 ? points[5] : p0;
    const u0 = u[p0], u1 = u[p1], u2 = u[p2], u3 = u[p3], u4 = u[p4], u5 = u[p5];
    const push = both((transposed ? -share : pull) * area) * cell.slope(ha, hb, hc);
    if (transposed) {
      for (let i = 0; i < size; i++) {
        const x = carriers[2 * i] * push, y = carriers[2 * i + 1] * push;
        momentum.add(points[i], line(size, size, matrix.from(i), u0, u1, u2, u3, u4, u5) + (firsts(x, y) + seconds(x, y)));
      }
    } else {
      const onCorner = ofCorner * push, onExtra = ofExtra * push;
      momentum.add(p0, line(size, 1, matrix, u0, u1, u2, u3, u4, u5) + onCorner);
      momentum.add(p1, line(size, 1, matrix.from(size), u0, u1, u2, u3, u4, u5) + onCorner);
      momentum.add(p2, line(size, 1, matrix.from(2 * size), u0, u1, u2, u3, u4, u5) + onCorner);
      if (size > 3) momentum.add(p3, line(size, 1, matrix.from(3 * size), u0, u1, u2, u3, u4, u5) + onExtra);
      if (size > 4) momentum.add(p4, line(size, 1, matrix.from(4 * size), u0, u1, u2, u3, u4, u5) + onExtra);
      if (size > 4) momentum.add(p5, line(size, 1, matrix.from(5 * size), u0, u1, u2, u3, u4, u5) + onExtra);
    }
    let flow: v128;
    if (transposed) {
      flow = both(pull * area) * line(size, 1, lumped, u0, u1, u2, u3, u4, u5);
    } else {
      flow = carry(carriers, 0, u0) + carry(carriers, 1, u1) + carry(carriers, 2, u2);
      if (size > 3) flow = flow + carry(carriers, 3, u3);
      if (size > 4) flow = flow + (carry(carriers, 4, u4) + carry(carriers, 5, u5));
      flow = both(-share * area) * flow;
    }
    const b = dot(flow, cell.gradientB), c = dot(flow, cell.gradientC);
    const coupling = consistency * couplings[t], own = area * third - 3 * coupling, common = coupling * (ha + hb + hc);
    continuity[cell.a] += own * ha + common - (b + c);
    continuity[cell.b] += own * hb + common + b;
    continuity[cell.c] += own * hc + common + c;
  }
}

/**
 * Adds the product, or that of the transpose, to `continuity` and `momentum`. `share` is the implicitation of the
 * velocity, and `pull` is g times that of the depth.
 */
export function multiplyCoupled(
  element: Element,
  cells: Cell,
  count: i32,
  transposed: bool,
  timeStep: f64,
  consistency: f64,
  share: f64,
  pull: f64,
  couplings: Scalars,
  carriers: Vectors,
  matrices: Scalars,
  h: Scalars,
  u: Vectors,
  continuity: Scalars,
  momentum: Vectors,
): void {
  const size = element.size, lumped = element.lumped;
  if (transposed) sweep(size, true, lumped, cells, count, timeStep, consistency, share, pull, couplings, carriers, matrices, h, u, continuity, momentum);
  else if (size === 3) sweep(3, false, lumped, cells, count, timeStep, consistency, share, pull, couplings, carriers, matrices, h, u, continuity, momentum);
  else if (size === 4) sweep(4, false, lumped, cells, count, timeStep, consistency, share, pull, couplings, carriers, matrices, h, u, continuity, momentum);
  else sweep(6, false, lumped, cells, count, timeStep, consistency, share, pull, couplings, carriers, matrices, h, u, continuity, momentum);
}

/** product = drag x u, which starts a product. */
export function multiplyByDrag(count: i32, drag: Scalars, u: Vectors, product: Vectors): void {
  for (let i = 0; i < count; i++) product[i] = drag.twice(i) * u[i];
}
