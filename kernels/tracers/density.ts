import { both, firsts, greater, lesser, seconds, unless } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

function addToPair(integrals: Vectors, i: i32, j: i32, weight: v128, slopeX: v128, slopeY: v128): void {
  const x = weight * slopeX, y = weight * slopeY;
  integrals.add(i, firsts(x, y));
  integrals.add(j, seconds(x, y));
}

/**
 * force += factor x (integral of p h grad S) / area, where S is the first value of each record. With `shores`, a
 * triangle that is partly dry takes no part.
 */
export function addSalinityGradient(
  tile: Tile,
  factor: f64,
  shores: bool,
  width: i32,
  records: Scalars,
  depth: Scalars,
  bottom: Scalars,
  area: Scalars,
  integrals: Vectors,
  force: Vectors,
): void {
  integrals.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const ha = depth.gather(a0, a1), hb = depth.gather(b0, b1), hc = depth.gather(c0, c1);
    let twelfth = shape.area * both(1.0 / 12);
    if (shores) {
      const za = bottom.gather(a0, a1), zb = bottom.gather(b0, b1), zc = bottom.gather(c0, c1);
      twelfth = unless(twelfth, greater(greater(za, zb), zc) > lesser(lesser(za + ha, zb + hb), zc + hc));
    }
    const a = records.gather(width * a0, width * a1), b = records.gather(width * b0, width * b1);
    const c = records.gather(width * c0, width * c1);
    const slopeX = shape.slopeX(a, b, c), slopeY = shape.slopeY(a, b, c), sum = ha + hb + hc;
    addToPair(integrals, a0, a1, twelfth * (sum + ha), slopeX, slopeY);
    addToPair(integrals, b0, b1, twelfth * (sum + hb), slopeX, slopeY);
    addToPair(integrals, c0, c1, twelfth * (sum + hc), slopeX, slopeY);
  }
  for (let i = 0, count = tile.ownedCount; i < count; i++) force.add(i, (both(factor) * integrals[i]) / area.twice(i));
}
