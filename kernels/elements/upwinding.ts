// SUPG on the depth: the term u . grad h is tested against K . grad p as well (Brooks and Hughes 1982). That amounts
// to a discharge -mean(K (u . grad h)) in each triangle, stored two x, then two y.
import { both, choose, greater, lesser, positivePart, root, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/**
 * The length of a triangle along the unit vector e. It starts as the greatest height, and each corner in turn
 * shortens it to its own height 1 / |grad p| if the length along e would overshoot that corner.
 */
function shorten(length: v128, gradientX: v128, gradientY: v128, ex: v128, ey: v128): v128 {
  const height = both(1) / root(gradientX * gradientX + gradientY * gradientY);
  return choose((gradientX * ex + gradientY * ey) * length > both(1), height, length);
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
    const speed = greater(root(u * u + v * v), both(1e-10));
    const ex = u / speed, ey = v / speed;
    const bx = shape.bx, by = shape.by, cx = shape.cx, cy = shape.cy;
    const ax = -(bx + cx), ay = -(by + cy);
    let length = both(1) / root(lesser(lesser(ax * ax + ay * ay, bx * bx + by * by), cx * cx + cy * cy));
    length = shorten(shorten(shorten(length, ax, ay, ex, ey), bx, by, ex, ey), cx, cy, ex, ey);
    const factor = (both(-1.0 / 9) * length * rate) & (shape.area > zero());
    discharges[t] = factor * ex;
    discharges[t + 1] = factor * ey;
  }
}
