// Diffusion by a viscosity that is linear in each triangle (docs/turbulence.md). It is a scalar, or a tensor of four
// floats a node: xx, yy, xy and a spare. If `depth` is not null, the term is div(h viscosity grad u) / h.
import { LocalMatrices } from '../elements/local-matrices';
import { setStiffness } from '../geometry';
import { both, positivePart, zero } from '../support/simd';
import { Corners, SLICE, Sides, Tile } from '../support/tile';
import { Scalars } from '../support/views';

export const TENSOR = 4;
const LEAST_DIFFUSING_DEPTH = 0.01;

/** 1 / h, or zero where the water is too shallow to diffuse. */
export function inverseDepths(h: v128): v128 {
  return (both(1) / h) & (h > both(LEAST_DIFFUSING_DEPTH));
}

/** Over two triangles: the mean of every `width`-th of the values, times the depth. */
function meanOf(at: Corners, values: Scalars, width: i32, depth: Scalars): v128 {
  let a = values.gather(width * at.a0, width * at.a1), b = values.gather(width * at.b0, width * at.b1);
  let c = values.gather(width * at.c0, width * at.c1);
  if (changetype<usize>(depth)) {
    a = a * positivePart(depth.gather(at.a0, at.a1));
    b = b * positivePart(depth.gather(at.b0, at.b1));
    c = c * positivePart(depth.gather(at.c0, at.c1));
  }
  return (a + b + c) * both(1.0 / 3);
}

/** Sets each side to the integral of grad p_i . viscosity grad p_j. */
export function viscousSides(tile: Tile, width: i32, viscosity: Scalars, depth: Scalars, sides: Sides): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    if (width !== TENSOR) {
      setStiffness(tile, t, meanOf(at, viscosity, 1, depth), zero(), sides);
      continue;
    }
    const shape = tile.shapesAt(t);
    const xx = shape.area * meanOf(at, viscosity, TENSOR, depth);
    const yy = shape.area * meanOf(at, viscosity.from(1), TENSOR, depth);
    const xy = shape.area * meanOf(at, viscosity.from(2), TENSOR, depth);
    const fluxX = xx * shape.bx + xy * shape.by, fluxY = xy * shape.bx + yy * shape.by;
    const bb = fluxX * shape.bx + fluxY * shape.by, bc = fluxX * shape.cx + fluxY * shape.cy;
    const cc = (xx * shape.cx + xy * shape.cy) * shape.cx + (xy * shape.cx + yy * shape.cy) * shape.cy;
    sides.at(t).set(-(bb + bc), bc, -(cc + bc));
  }
  tile.close(sides);
}

/** From those sides, the matrix that `addViscosity` takes. */
export function viscousRows(tile: Tile, sides: Sides, area: Scalars, depth: Scalars, matrix: Scalars): void {
  const sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let low = both(1) / area.pair(i), high = both(1) / area.nextPair(i);
    if (changetype<usize>(depth)) {
      low = low * inverseDepths(depth.pair(i));
      high = high * inverseDepths(depth.nextPair(i));
    }
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const out = sidesOut.from(e), into = sidesIn.from(e);
      matrix.setPair(e, low * (sides.gather(out) + sides.gather(into)));
      matrix.setNextPair(e, high * (sides.gatherNext(out) + sides.gatherNext(into)));
    }
  }
}

/** From those sides, the local matrices of the primitive equations. */
export function viscousMatrices(tile: Tile, sides: Sides, depth: Scalars, matrices: LocalMatrices): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), side = sides.at(t), ab = side.ab, bc = side.bc, ca = side.ca;
    let a = both(1), b = a, c = a;
    if (changetype<usize>(depth)) {
      a = inverseDepths(depth.gather(at.a0, at.a1));
      b = inverseDepths(depth.gather(at.b0, at.b1));
      c = inverseDepths(depth.gather(at.c0, at.c1));
    }
    matrices.set(tile, t, -a * (ab + ca), a * ab, a * ca, b * ab, -b * (ab + bc), b * bc, c * ca, c * bc, -c * (ca + bc));
  }
}
