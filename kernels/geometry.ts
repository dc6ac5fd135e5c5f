// What depends on the mesh alone, computed once.
import { both, choose, root, zero } from './support/simd';
import { SLICE, Sides, Tile } from './support/tile';
import { Scalars, Vectors } from './support/views';

/** Fills the tile's shapes. A padding triangle has no area and no gradients. */
export function measureTriangles(tile: Tile, position: Vectors): void {
  for (let t = 0; t < tile.triangleCount; t += 2) {
    const at = tile.cornersAt(t);
    const xb = position.xs(at.b0, at.b1) - position.xs(at.a0, at.a1);
    const yb = position.ys(at.b0, at.b1) - position.ys(at.a0, at.a1);
    const xc = position.xs(at.c0, at.c1) - position.xs(at.a0, at.a1);
    const yc = position.ys(at.c0, at.c1) - position.ys(at.a0, at.a1);
    const determinant = xb * yc - xc * yb;
    const inverse = (both(1) / determinant) & (determinant > zero());
    const shape = tile.shapesAt(t);
    shape.bx = yc * inverse;
    shape.by = -xc * inverse;
    shape.cx = -yb * inverse;
    shape.cy = xb * inverse;
    shape.area = determinant * both(0.5);
  }
}

/** After measureTriangles on (x, northing): narrows each triangle by the mean cosine of its corners' latitudes. */
export function narrowTriangles(tile: Tile, cosine: Scalars): void {
  for (let t = 0; t < tile.triangleCount; t += 2) {
    const at = tile.cornersAt(t);
    const scale = (cosine.gather(at.a0, at.a1) + cosine.gather(at.b0, at.b1) + cosine.gather(at.c0, at.c1)) / both(3);
    const shape = tile.shapesAt(t);
    const inverse = (both(1) / scale) & (scale > zero());
    shape.bx = shape.bx * inverse;
    shape.cx = shape.cx * inverse;
    shape.area = shape.area * scale;
  }
}

/** The integral of each basis function over the surface z(x, y): a third of the sloping triangles round its node. */
export function measureSurface(tile: Tile, z: Scalars, area: Scalars): void {
  area.clear(tile.slotCount);
  for (let t = 0; t < tile.triangleCount; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const za = z.gather(at.a0, at.a1);
    const zb = z.gather(at.b0, at.b1);
    const zc = z.gather(at.c0, at.c1);
    const slopeX = shape.slopeX(za, zb, zc);
    const slopeY = shape.slopeY(za, zb, zc);
    const share = (shape.area * root(both(1) + slopeX * slopeX + slopeY * slopeY)) / both(3);
    area.scatter(at.a0, at.a1, share);
    area.scatter(at.b0, at.b1, share);
    area.scatter(at.c0, at.c1, share);
  }
  // A padding slot gets a unit area, so that nothing divides by zero. It never holds water.
  for (let i = 0; i < tile.ownedCount; i += 2) area.setPair(i, choose(area.pair(i) > zero(), area.pair(i), both(1)));
}

/** Sets the sides of two triangles to coupling + conductivity x (integral of grad p_i . grad p_j). */
export function setStiffness(tile: Tile, t: i32, conductivity: v128, coupling: v128, sides: Sides): void {
  const shape = tile.shapesAt(t);
  const weight = conductivity * shape.area;
  const bx = shape.bx;
  const by = shape.by;
  const cx = shape.cx;
  const cy = shape.cy;
  const bc = bx * cx + by * cy;
  // grad p_a = -(grad p_b + grad p_c)
  sides
    .at(t)
    .set(
      coupling - weight * (bx * bx + by * by + bc),
      coupling + weight * bc,
      coupling - weight * (cx * cx + cy * cy + bc),
    );
}

/**
 * The entries off the diagonal of (stiffness x K + mass x M) / area, row by row, with K and M the stiffness and mass
 * matrices of linear triangles. Those of M are a twelfth of the area of the triangles on an edge.
 */
export function assembleConstant(
  tile: Tile,
  stiffness: f64,
  mass: f64,
  area: Scalars,
  sides: Sides,
  matrix: Scalars,
): void {
  for (let t = 0; t < tile.triangleCount; t += 2) {
    setStiffness(tile, t, both(stiffness), both(mass / 12) * tile.shapesAt(t).area, sides);
  }
  tile.close(sides);
  for (let i = 0; i < tile.ownedCount; i += 2) {
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      matrix.setPair(e, (sides.gather(tile.sidesOut.from(e)) + sides.gather(tile.sidesIn.from(e))) / area.pair(i));
    }
  }
}
