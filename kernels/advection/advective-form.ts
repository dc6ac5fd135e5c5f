// The obsolete schemes 6 and 7 as terms of the primitive equations.
import { LocalMatrices } from '../elements/local-matrices';
import { both, lesser, positivePart } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** The matrices of u . grad f by the N scheme, for the mean velocity of each triangle. */
export function upwindMatrices(tile: Tile, velocity: Vectors, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t), third = shape.area / both(3);
    const u = third * (velocity.xs(at.a0, at.a1) + velocity.xs(at.b0, at.b1) + velocity.xs(at.c0, at.c1));
    const v = third * (velocity.ys(at.a0, at.a1) + velocity.ys(at.b0, at.b1) + velocity.ys(at.c0, at.c1));
    const b = u * shape.bx + v * shape.by, c = u * shape.cx + v * shape.cy, a = -(b + c);
    const ab = received(a, b), ac = received(a, c), ba = received(b, a), bc = received(b, c), ca = received(c, a), cb = received(c, b);
    matrices.set(tile, t, ab + ac, -ab, -ac, -ba, ba + bc, -bc, -ca, -cb, ca + cb);
  }
}

/** What a corner takes from another, from what each of them gains. */
function received(own: v128, other: v128): v128 {
  return positivePart(lesser(own, -other));
}

/** Adds area x (advected - velocity) / timeStep to the right-hand sides of u and v. */
export function addLumpedChange(
  count: i32,
  timeStep: f64,
  area: Scalars,
  velocity: Vectors,
  advected: Vectors,
  forU: Scalars,
  forV: Scalars,
): void {
  for (let i = 0; i < count; i += 2) {
    const mass = area.pair(i) / both(timeStep);
    forU.setPair(i, forU.pair(i) + mass * (advected.xs(i, i + 1) - velocity.xs(i, i + 1)));
    forV.setPair(i, forV.pair(i) + mass * (advected.ys(i, i + 1) - velocity.ys(i, i + 1)));
  }
}
