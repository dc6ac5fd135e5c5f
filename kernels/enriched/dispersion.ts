// The dispersive terms of Peregrine's Boussinesq equations, (H/2) grad div(H du/dt) - (H^2/6) grad div(du/dt), for a
// depth at rest H. Tested with w and integrated by parts they are minus the integral of
//   div(H w) div(H du/dt) / 2 - div(H^2 w) div(du/dt) / 6.
// A triangle's entry (i, j) is a 2 x 2 block, stored as its column for u and its column for v.
import { both, first, firsts, second, seconds, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { carriersOf, carry } from './continuity';
import { Cell, Element } from './element';

/** Adds to `blocks` and `diagonal`. */
export function assembleDispersion(element: Element, cells: Cell, count: i32, depth: Scalars, blocks: Vectors, diagonal: Vectors): void {
  const size = element.size;
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), a = depth[cell.a], b = depth[cell.b], c = depth[cell.c];
    const slope = cell.slope(a, b, c), block = carriersOf(blocks, size * size, t);
    for (let k = 0; k < element.sampleCount; k++) {
      const sample = element.sampleAt(k), weight = sample.weight * cell.area;
      const h = both(a + sample.pb * (b - a) + sample.pc * (c - a));
      for (let i = 0, e = 0; i < size; i++) {
        const tilt = both(sample.value(i)) * slope, ofOnce = tilt + h * sample.gradient(cell, i);
        const once = both(weight / 2) * ofOnce, twice = both(weight / 6) * h * (ofOnce + tilt);
        for (let j = 0; j < size; j++, e += 2) {
          const gradient = sample.gradient(cell, j), deep = both(sample.value(j)) * slope + h * gradient;
          block.add(e, once * firsts(deep, deep) - twice * firsts(gradient, gradient));
          block.add(e + 1, once * seconds(deep, deep) - twice * seconds(gradient, gradient));
        }
      }
    }
    for (let i = 0; i < size; i++) {
      const e = 2 * i * (size + 1);
      diagonal.add(cell.points[i], f64x2(first(block[e]), second(block[e + 1])));
    }
  }
}

/** Adds factor x the product of the blocks, or of their transpose, with u. */
export function multiplyDispersion(
  element: Element,
  cells: Cell,
  count: i32,
  transposed: bool,
  factor: f64,
  blocks: Vectors,
  u: Vectors,
  product: Vectors,
): void {
  for (let t = 0, size = element.size; t < count; t++) {
    const points = cells.at(t).points, block = carriersOf(blocks, size * size, t);
    for (let i = 0; i < size; i++) {
      let sum = zero();
      for (let j = 0; j < size; j++) {
        const value = u[points[j]];
        if (transposed) {
          const x = block[2 * (j * size + i)] * value, y = block[2 * (j * size + i) + 1] * value;
          sum = sum + (firsts(x, y) + seconds(x, y));
        } else {
          sum = sum + carry(block, i * size + j, value);
        }
      }
      product.add(points[i], both(factor) * sum);
    }
  }
}
