// SUPG on the depth: the term u . grad h is tested against K . grad p as well (Brooks and Hughes 1982). That amounts
// to a discharge -mean(K (u . grad h)) in each triangle, stored two x, then two y.
import { both, choose, greater, lesser, positivePart, root, zero } from '../support/simd';
import { Shapes, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/**
 * The length of a triangle along the unit vector e. It starts as the greatest height, and each corner in turn
 * shortens it to its own height 1 / |grad p| if the length along e would overshoot that corner.
 */
function shorten(length: v128, gradientX: v128, gradientY: v128, ex: v128, ey: v128): v128 {
  const height = both(1) / root(gradientX * gradientX + gradientY * gradientY);
  return choose((gradientX * ex + gradientY * ey) * length > both(1), height, length);
}

/** A third of the triangle's length along (u, v), divided by that vector's own length. Zero for padding. */
function reach(shape: Shapes, u: v128, v: v128): v128 {
  const slowness = both(1) / greater(root(u * u + v * v), both(1e-10));
  const ex = u * slowness, ey = v * slowness;
  const bx = shape.bx, by = shape.by, cx = shape.cx, cy = shape.cy;
  const ax = -(bx + cx), ay = -(by + cy);
  let length = both(1) / root(lesser(lesser(ax * ax + ay * ay, bx * bx + by * by), cx * cx + cy * cy));
  length = shorten(shorten(shorten(length, ax, ay, ex, ey), bx, by, ex, ey), cx, cy, ex, ey);
  return (both(1.0 / 3) * length * slowness) & (shape.area > zero());
}

/** Of two triangles: the mean of p_j K . grad p_i, for i at corner b or c (the first letter) and j at any. */
@final
@unmanaged
export class Upwinding {
  ba: v128;
  bb: v128;
  bc: v128;
  ca: v128;
  cb: v128;
  cc: v128;

  at(t: i32): Upwinding {
    return changetype<Upwinding>(changetype<usize>(this) + <usize>t * 48);
  }
}

/** K is that of `upwindDepth`. */
export function leanUpwind(tile: Tile, timeStep: f64, flow: Vectors, upwinding: Upwinding): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const ua = flow.xs(at.a0, at.a1), ub = flow.xs(at.b0, at.b1), uc = flow.xs(at.c0, at.c1);
    const va = flow.ys(at.a0, at.a1), vb = flow.ys(at.b0, at.b1), vc = flow.ys(at.c0, at.c1);
    const u = ua + ub + uc, v = va + vb + vc;
    const ofCorner = both(timeStep / 24);
    const ofSum = timeStep > 0 ? ofCorner : both(1.0 / 3) * reach(shape, u, v);
    const b = ofSum * (u * shape.bx + v * shape.by), c = ofSum * (u * shape.cx + v * shape.cy);
    const lean = upwinding.at(t);
    lean.ba = b + ofCorner * (ua * shape.bx + va * shape.by);
    lean.bb = b + ofCorner * (ub * shape.bx + vb * shape.by);
    lean.bc = b + ofCorner * (uc * shape.bx + vc * shape.by);
    lean.ca = c + ofCorner * (ua * shape.cx + va * shape.cy);
    lean.cb = c + ofCorner * (ub * shape.cx + vb * shape.cy);
    lean.cc = c + ofCorner * (uc * shape.cx + vc * shape.cy);
  }
}

/** With `timeStep` 0, K is a third of the triangle's length along the flow; otherwise K = u dt / 2. */
export function upwindDepth(
  tile: Tile,
  timeStep: f64,
  depth: Scalars,
  flow: Vectors,
  transport: Vectors,
  discharges: Vectors,
): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const ha = positivePart(depth.gather(at.a0, at.a1));
    const hb = positivePart(depth.gather(at.b0, at.b1));
    const hc = positivePart(depth.gather(at.c0, at.c1));
    const hx = shape.slopeX(ha, hb, hc), hy = shape.slopeY(ha, hb, hc);
    const rateA = transport.xs(at.a0, at.a1) * hx + transport.ys(at.a0, at.a1) * hy;
    const rateB = transport.xs(at.b0, at.b1) * hx + transport.ys(at.b0, at.b1) * hy;
    const rateC = transport.xs(at.c0, at.c1) * hx + transport.ys(at.c0, at.c1) * hy;
    const rate = rateA + rateB + rateC;
    const ua = flow.xs(at.a0, at.a1), ub = flow.xs(at.b0, at.b1), uc = flow.xs(at.c0, at.c1);
    const va = flow.ys(at.a0, at.a1), vb = flow.ys(at.b0, at.b1), vc = flow.ys(at.c0, at.c1);
    const u = ua + ub + uc, v = va + vb + vc;
    if (timeStep > 0) {
      const factor = both(-timeStep / 24);
      discharges[t] = factor * (u * rate + ua * rateA + ub * rateB + uc * rateC);
      discharges[t + 1] = factor * (v * rate + va * rateA + vb * rateB + vc * rateC);
      continue;
    }
    const factor = both(-1.0 / 3) * reach(shape, u, v) * rate;
    discharges[t] = factor * u;
    discharges[t + 1] = factor * v;
  }
}
