import { both, first, greater, positivePart, second, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** At each node, the sum over its triangles of max(0, integral of u . grad p): what the N scheme brings to it. */
export function sumInflows(tile: Tile, velocity: Vectors, inflows: Scalars): void {
  inflows.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const third = shape.area * both(1.0 / 3);
    const x = third * (velocity.xs(at.a0, at.a1) + velocity.xs(at.b0, at.b1) + velocity.xs(at.c0, at.c1));
    const y = third * (velocity.ys(at.a0, at.a1) + velocity.ys(at.b0, at.b1) + velocity.ys(at.c0, at.c1));
    const b = shape.bx * x + shape.by * y, c = shape.cx * x + shape.cy * y;
    inflows.scatter(at.a0, at.a1, positivePart(-(b + c)));
    inflows.scatter(at.b0, at.b1, positivePart(b));
    inflows.scatter(at.c0, at.c1, positivePart(c));
  }
}

/** The Courant number of a step of one second: the greatest of those inflows over its node's area. `inflows` is scratch. */
export function greatestInflowRate(tile: Tile, area: Scalars, velocity: Vectors, inflows: Scalars): f64 {
  sumInflows(tile, velocity, inflows);
  let rates = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) rates = greater(rates, inflows.pair(i) / area.pair(i));
  return max(first(rates), second(rates));
}
