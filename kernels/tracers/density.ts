import { isPartlyDry } from '../elements/surface';
import { both, unless } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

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
    if (shores) twelfth = unless(twelfth, isPartlyDry(at, depth, bottom));
    const a = records.gather(width * a0, width * a1), b = records.gather(width * b0, width * b1);
    const c = records.gather(width * c0, width * c1);
    const slopeX = shape.slopeX(a, b, c), slopeY = shape.slopeY(a, b, c), sum = ha + hb + hc;
    const wa = twelfth * (sum + ha), wb = twelfth * (sum + hb), wc = twelfth * (sum + hc);
    integrals.scatter(a0, a1, wa * slopeX, wa * slopeY);
    integrals.scatter(b0, b1, wb * slopeX, wb * slopeY);
    integrals.scatter(c0, c1, wc * slopeX, wc * slopeY);
  }
  for (let i = 0, count = tile.ownedCount; i < count; i++) force.add(i, (both(factor) * integrals[i]) / area.twice(i));
}
