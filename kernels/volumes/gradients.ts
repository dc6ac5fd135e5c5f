import { spreadSlope } from '../elements/surface';
import { firsts, seconds } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { gatherColumn } from './tracers';

function divideByArea(count: i32, inverseArea: Scalars, integrals: Vectors): void {
  for (let i = 0; i < count; i += 2) {
    const inverse = inverseArea.pair(i);
    integrals[i] = integrals[i] * firsts(inverse, inverse);
    integrals[i + 1] = integrals[i + 1] * seconds(inverse, inverse);
  }
}

/** The gradients of the surface and of the two velocity components in each own cell: the mean over its triangles. */
export function cellGradients(
  tile: Tile,
  inverseArea: Scalars,
  bottom: Scalars,
  depth: Scalars,
  velocity: Vectors,
  ofSurface: Vectors,
  ofU: Vectors,
  ofV: Vectors,
): void {
  ofSurface.clear(tile.slotCount);
  ofU.clear(tile.slotCount);
  ofV.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const shape = tile.shapesAt(t);
    let a = depth.gather(a0, a1) + bottom.gather(a0, a1);
    let b = depth.gather(b0, b1) + bottom.gather(b0, b1);
    let c = depth.gather(c0, c1) + bottom.gather(c0, c1);
    spreadSlope(tile, t, shape, shape.slopeX(a, b, c), shape.slopeY(a, b, c), ofSurface);
    a = velocity.xs(a0, a1);
    b = velocity.xs(b0, b1);
    c = velocity.xs(c0, c1);
    spreadSlope(tile, t, shape, shape.slopeX(a, b, c), shape.slopeY(a, b, c), ofU);
    a = velocity.ys(a0, a1);
    b = velocity.ys(b0, b1);
    c = velocity.ys(c0, c1);
    spreadSlope(tile, t, shape, shape.slopeX(a, b, c), shape.slopeY(a, b, c), ofV);
  }
  divideByArea(tile.ownedCount, inverseArea, ofSurface);
  divideByArea(tile.ownedCount, inverseArea, ofU);
  divideByArea(tile.ownedCount, inverseArea, ofV);
}

/** Likewise for one tracer, whose values have the stride `width`. */
export function tracerGradients(tile: Tile, inverseArea: Scalars, values: Scalars, width: i32, gradients: Vectors): void {
  gradients.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), shape = tile.shapesAt(t);
    const a = gatherColumn(values, width, at.a0, at.a1);
    const b = gatherColumn(values, width, at.b0, at.b1);
    const c = gatherColumn(values, width, at.c0, at.c1);
    spreadSlope(tile, t, shape, shape.slopeX(a, b, c), shape.slopeY(a, b, c), gradients);
  }
  divideByArea(tile.ownedCount, inverseArea, gradients);
}
