import { both, first, magnitude, positivePart, second, total } from '../support/simd';
import { Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';

/**
 * The integral of p h u . n along `count` sides of triangles, each given as its triangle and its first corner. Where it
 * is negative it counts as zero or, if `bothWays`, by its size.
 */
export function wallFluxes(tile: Tile, walls: Indices, count: i32, bothWays: bool, depth: Scalars, velocity: Vectors, outflow: Scalars): void {
  if (count === 0) return;
  outflow.clear(tile.slotCount);
  for (let n = 0; n < count; n++) {
    const t = walls[2 * n], k = walls[2 * n + 1];
    const corners = changetype<Indices>(tile.cornersAt(t & ~1)).from(t & 1), shape = tile.shapesAt(t & ~1);
    const start = corners[2 * k], end = corners[k === 2 ? 0 : 2 * k + 2];
    // The outward normal times the length is -2 area grad p of the opposite corner.
    const xs = shape.area * (k === 0 ? -shape.cx : k === 1 ? shape.bx + shape.cx : -shape.bx);
    const ys = shape.area * (k === 0 ? -shape.cy : k === 1 ? shape.by + shape.cy : -shape.by);
    const normal = both(2) * (t & 1 ? f64x2(second(xs), second(ys)) : f64x2(first(xs), first(ys)));
    const h = positivePart(depth.gather(start, end));
    const w = f64x2(total(velocity[start] * normal), total(velocity[end] * normal));
    outflow.scatter(start, end, (both(total(h) * total(w)) + both(2) * h * w) / both(12));
  }
  for (let i = 0, owned = tile.ownedCount; i < owned; i += 2) {
    outflow.setPair(i, bothWays ? magnitude(outflow.pair(i)) : positivePart(outflow.pair(i)));
  }
}
