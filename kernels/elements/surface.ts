import { any, both, choose, firsts, greater, lesser, seconds, unless } from '../support/simd';
import { Corners, Shapes, Tile, spreadToCorners } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/** Of two triangles: whether a corner's bed is above another's water level. */
export function isPartlyDry(at: Corners, depth: Scalars, bottom: Scalars): v128 {
  const za = bottom.gather(at.a0, at.a1), zb = bottom.gather(at.b0, at.b1), zc = bottom.gather(at.c0, at.c1);
  const a = za + depth.gather(at.a0, at.a1), b = zb + depth.gather(at.b0, at.b1), c = zc + depth.gather(at.c0, at.c1);
  return greater(greater(za, zb), zc) > lesser(lesser(a, b), c);
}

/** A corner's level in a half-dry triangle, given whether its bed is the lowest or the highest of the three. */
function flattened(depth: v128, bed: v128, lowest: v128, highest: v128, middleBed: v128, middleLevel: v128): v128 {
  const level = depth + choose(highest, lesser(bed, middleLevel), bed);
  return choose(lowest, greater(level, middleBed), level);
}

/** Adds the integral of p grad f over two triangles to each of their corners. */
export function spreadSlope(tile: Tile, t: i32, shape: Shapes, slopeX: v128, slopeY: v128, integrals: Vectors): void {
  const third = shape.area * both(1.0 / 3);
  const x = third * slopeX;
  const y = third * slopeY;
  spreadToCorners(integrals, tile.cornersAt(t), firsts(x, y), seconds(x, y));
}

/**
 * The gradient of the free surface Z in each triangle (`slopes`: two x, then two y) and the integral of p grad Z at
 * each node. On tidal flats a dry bank must not push the water: the highest corner's bed is lowered to the level of
 * the middle corner, and the lowest corner's level is raised to the middle bed (Hervouet 2007, tidal flats).
 */
export function surfaceSlopes(
  tile: Tile,
  tidalFlats: bool,
  depth: Scalars,
  bottom: Scalars,
  slopes: Vectors,
  integrals: Vectors,
): void {
  integrals.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const ha = depth.gather(a0, a1), hb = depth.gather(b0, b1), hc = depth.gather(c0, c1);
    const za = bottom.gather(a0, a1), zb = bottom.gather(b0, b1), zc = bottom.gather(c0, c1);
    let a = ha + za, b = hb + zb, c = hc + zc;
    if (tidalFlats && any(greater(greater(za, zb), zc) > lesser(lesser(a, b), c))) {
      const aBelowB = za <= zb, aBelowC = za <= zc, bBelowC = zb <= zc;
      const middleIsA = v128.xor(aBelowB, aBelowC);
      const middleIsC = v128.xor(aBelowC, bBelowC);
      const bed = choose(middleIsA, za, choose(middleIsC, zc, zb));
      const level = choose(middleIsA, a, choose(middleIsC, c, b));
      a = flattened(ha, za, aBelowB & aBelowC, ~(aBelowB | aBelowC), bed, level);
      b = flattened(hb, zb, unless(bBelowC, aBelowB), unless(aBelowB, bBelowC), bed, level);
      c = flattened(hc, zc, ~(aBelowC | bBelowC), aBelowC & bBelowC, bed, level);
    }
    const shape = tile.shapesAt(t);
    const slopeX = shape.slopeX(a, b, c);
    const slopeY = shape.slopeY(a, b, c);
    slopes[t] = slopeX;
    slopes[t + 1] = slopeY;
    spreadSlope(tile, t, shape, slopeX, slopeY, integrals);
  }
}

/** The entry of factor x (mass matrix) on each side of each triangle. On tidal flats a half-dry triangle is lumped. */
export function massCouplings(
  tile: Tile,
  factor: f64,
  tidalFlats: bool,
  depth: Scalars,
  bottom: Scalars,
  couplings: Scalars,
): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    let coupling = both(factor / 12) * tile.shapesAt(t).area;
    if (tidalFlats) coupling = unless(coupling, isPartlyDry(at, depth, bottom));
    couplings.setPair(t, coupling);
  }
}
