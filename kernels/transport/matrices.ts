// The matrices of the implicit stage that the flow's own equations do not have (docs/transport.md).
import { LocalMatrices } from '../elements/local-matrices';
import { isPartlyDry } from '../elements/surface';
import { Upwinding } from '../elements/upwinding';
import { both, lesser, positivePart, unless, zero } from '../support/simd';
import { Corners, SLICE, Sides, Tile } from '../support/tile';
import { Scalars } from '../support/views';

/** In metres. With diffusion weighted by the depth, a shallower node takes no part. */
const LEAST_DIFFUSING_DEPTH = 1e-2;

function cornerValue(diffusivity: f64, eddy: Scalars, width: i32, weights: Scalars, i: i32, j: i32): v128 {
  const value = width ? both(diffusivity) + eddy.gather(width * i, width * j) : both(diffusivity);
  return changetype<usize>(weights) ? value * positivePart(weights.gather(i, j)) : value;
}

function cornerSum(diffusivity: f64, eddy: Scalars, width: i32, weights: Scalars, at: Corners): v128 {
  return (
    cornerValue(diffusivity, eddy, width, weights, at.a0, at.a1) +
    cornerValue(diffusivity, eddy, width, weights, at.b0, at.b1) +
    cornerValue(diffusivity, eddy, width, weights, at.c0, at.c1)
  );
}

/**
 * On each side, the integral of weights x grad p_i . (diffusivity + eddy) grad p_j. `eddy` has the `width` 0, 1, or 4 for
 * xx, yy and xy. `weights` may be null. If `monotone`, positive entries are dropped. Unless `bottom` is null, a triangle
 * in which a corner's bed is above another's water level has no entries.
 */
export function diffusionSides(
  tile: Tile,
  diffusivity: f64,
  eddy: Scalars,
  width: i32,
  weights: Scalars,
  monotone: bool,
  depth: Scalars,
  bottom: Scalars,
  sides: Sides,
): void {
  const most = both(monotone ? 0 : Infinity);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t);
    let third = both(1.0 / 3) * shape.area;
    if (changetype<usize>(bottom)) third = unless(third, isPartlyDry(at, depth, bottom));
    const bx = shape.bx, by = shape.by, cx = shape.cx, cy = shape.cy;
    const xx = third * cornerSum(diffusivity, eddy, width, weights, at);
    let bb = xx * (bx * bx + by * by), bc = xx * (bx * cx + by * cy), cc = xx * (cx * cx + cy * cy);
    if (width > 1) {
      const more = third * cornerSum(diffusivity, eddy.from(1), width, weights, at) - xx;
      const xy = third * cornerSum(diffusivity, eddy.from(2), width, weights, at);
      bb = bb + more * by * by + xy * (bx * by + bx * by);
      bc = bc + more * by * cy + xy * (bx * cy + by * cx);
      cc = cc + more * cy * cy + xy * (cx * cy + cx * cy);
    }
    sides.at(t).set(lesser(-(bb + bc), most), lesser(bc, most), lesser(-(cc + bc), most));
  }
  tile.close(sides);
}

function perDepth(depth: v128): v128 {
  return (both(1) / depth) & (depth >= both(LEAST_DIFFUSING_DEPTH));
}

/** The rows of a matrix whose symmetric `sides` these are, and whose rows sum to zero. `depth` divides them, unless null. */
export function gatherDiffusion(tile: Tile, sides: Sides, depth: Scalars, diagonal: Scalars, entries: Scalars): void {
  const sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    const scale01 = changetype<usize>(depth) ? perDepth(depth.pair(i)) : both(1);
    const scale23 = changetype<usize>(depth) ? perDepth(depth.nextPair(i)) : both(1);
    let own01 = zero(), own23 = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const out = sidesOut.from(e), into = sidesIn.from(e);
      const entries01 = scale01 * (sides.gather(out) + sides.gather(into));
      const entries23 = scale23 * (sides.gatherNext(out) + sides.gatherNext(into));
      entries.setPair(e, entries01);
      entries.setNextPair(e, entries23);
      own01 = own01 - entries01;
      own23 = own23 - entries23;
    }
    diagonal.setPair(i, own01);
    diagonal.setNextPair(i, own23);
  }
}

/** The integral of (K . grad p_i) p_j: what SUPG adds to the mass matrix. */
export function upwindMassMatrices(tile: Tile, upwinding: Upwinding, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const area = tile.shapesAt(t).area, lean = upwinding.at(t);
    const ba = area * lean.ba, bb = area * lean.bb, bc = area * lean.bc;
    const ca = area * lean.ca, cb = area * lean.cb, cc = area * lean.cc;
    matrices.set(tile, t, -(ba + ca), -(bb + cb), -(bc + cc), ba, bb, bc, ca, cb, cc);
  }
}
