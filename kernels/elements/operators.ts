// The local matrices of the terms of the primitive equations (docs/numerics.md). Row i is tested with p_i, and column j
// multiplies the value at corner j. `weights` scale whole triangles, and may be null.
import { both, positivePart, zero } from '../support/simd';
import { Shapes, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { LocalMatrices } from './local-matrices';
import { Upwinding } from './upwinding';

function weighted(value: v128, weights: Scalars, t: i32): v128 {
  return changetype<usize>(weights) ? value * weights.pair(t) : value;
}

/** factor x the mass matrix, whose entries off the diagonal are `couplings`, or zero if that is null. */
export function massMatrices(tile: Tile, factor: f64, couplings: Scalars, weights: Scalars, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const off = changetype<usize>(couplings) ? weighted(couplings.pair(t), weights, t) : zero();
    const own = weighted(both(factor / 3) * tile.shapesAt(t).area, weights, t) - (off + off);
    matrices.set(tile, t, own, off, off, off, own, off, off, off, own);
  }
}

/** The integral of diffusivity x grad p_i . grad p_j. */
export function diffusionMatrices(tile: Tile, diffusivity: f64, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const shape = tile.shapesAt(t);
    const weight = both(diffusivity) * shape.area;
    const bb = weight * (shape.bx * shape.bx + shape.by * shape.by);
    const cc = weight * (shape.cx * shape.cx + shape.cy * shape.cy);
    const bc = weight * (shape.bx * shape.cx + shape.by * shape.cy);
    const ab = -(bb + bc), ac = -(cc + bc);
    matrices.set(tile, t, -(ab + ac), ab, ac, ab, bb, bc, ac, bc, cc);
  }
}

/** The derivative of p_b along an axis: 0 for x, 1 for y. */
function slopeOfB(shape: Shapes, axis: i32): v128 {
  return axis ? shape.by : shape.bx;
}

function slopeOfC(shape: Shapes, axis: i32): v128 {
  return axis ? shape.cy : shape.cx;
}

/** factor x the integral of p_i dp_j/dx. */
export function gradientMatrices(tile: Tile, axis: i32, factor: f64, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const shape = tile.shapesAt(t);
    const third = both(factor / 3) * shape.area;
    const b = third * slopeOfB(shape, axis), c = third * slopeOfC(shape, axis), a = -(b + c);
    matrices.set(tile, t, a, b, c, a, b, c, a, b, c);
  }
}

/** factor x the integral of -h p_j dp_i/dx + (L . grad p_i) p_j dh/dx. `upwinding` may be null. */
export function divergenceMatrices(
  tile: Tile,
  axis: i32,
  factor: f64,
  depth: Scalars,
  upwinding: Upwinding,
  weights: Scalars,
  matrices: LocalMatrices,
): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const ha = positivePart(depth.gather(at.a0, at.a1));
    const hb = positivePart(depth.gather(at.b0, at.b1));
    const hc = positivePart(depth.gather(at.c0, at.c1));
    const weight = weighted(both(factor) * shape.area, weights, t);
    const b = weight * slopeOfB(shape, axis), c = weight * slopeOfC(shape, axis);
    const sum = ha + hb + hc, twelfth = both(-1.0 / 12);
    const wa = twelfth * (sum + ha), wb = twelfth * (sum + hb), wc = twelfth * (sum + hc);
    let ba = b * wa, bb = b * wb, bc = b * wc, ca = c * wa, cb = c * wb, cc = c * wc;
    if (changetype<usize>(upwinding)) {
      const lean = upwinding.at(t), slope = (hb - ha) * b + (hc - ha) * c;
      ba = ba + slope * lean.ba;
      bb = bb + slope * lean.bb;
      bc = bc + slope * lean.bc;
      ca = ca + slope * lean.ca;
      cb = cb + slope * lean.cb;
      cc = cc + slope * lean.cc;
    }
    matrices.set(tile, t, -(ba + ca), -(bb + cb), -(bc + cc), ba, bb, bc, ca, cb, cc);
  }
}

/** The integral of (p_i + L . grad p_i) u . grad p_j, for any advected field. `upwinding` may be null. */
export function advectionMatrices(tile: Tile, flow: Vectors, upwinding: Upwinding, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const ua = flow.xs(at.a0, at.a1), ub = flow.xs(at.b0, at.b1), uc = flow.xs(at.c0, at.c1);
    const va = flow.ys(at.a0, at.a1), vb = flow.ys(at.b0, at.b1), vc = flow.ys(at.c0, at.c1);
    const bx = shape.area * shape.bx, by = shape.area * shape.by, cx = shape.area * shape.cx, cy = shape.area * shape.cy;
    // The area times u . grad p_b, and times u . grad p_c, at each corner.
    const bAtA = ua * bx + va * by, bAtB = ub * bx + vb * by, bAtC = uc * bx + vc * by;
    const cAtA = ua * cx + va * cy, cAtB = ub * cx + vb * cy, cAtC = uc * cx + vc * cy;
    const sumB = bAtA + bAtB + bAtC, sumC = cAtA + cAtB + cAtC, twelfth = both(1.0 / 12);
    let ab = twelfth * (sumB + bAtA), bb = twelfth * (sumB + bAtB), cb = twelfth * (sumB + bAtC);
    let ac = twelfth * (sumC + cAtA), bc = twelfth * (sumC + cAtB), cc = twelfth * (sumC + cAtC);
    if (changetype<usize>(upwinding)) {
      const lean = upwinding.at(t);
      const moreBB = lean.ba * bAtA + lean.bb * bAtB + lean.bc * bAtC;
      const moreBC = lean.ba * cAtA + lean.bb * cAtB + lean.bc * cAtC;
      const moreCB = lean.ca * bAtA + lean.cb * bAtB + lean.cc * bAtC;
      const moreCC = lean.ca * cAtA + lean.cb * cAtB + lean.cc * cAtC;
      ab = ab - (moreBB + moreCB);
      ac = ac - (moreBC + moreCC);
      bb = bb + moreBB;
      bc = bc + moreBC;
      cb = cb + moreCB;
      cc = cc + moreCC;
    }
    matrices.set(tile, t, -(ab + ac), ab, ac, -(bb + bc), bb, bc, -(cb + cc), cb, cc);
  }
}
