// The continuity equation in wave form: (M / dt) dh = integral of q . grad p, where the discharge q is constant in
// each triangle and depends on the depth increment dh through q = known - conductivity grad dh (docs/numerics.md).
// Vectors of triangles are stored two x, then two y.
import { setStiffness } from '../geometry';
import { both, firsts, lesser, positivePart, seconds, zero } from '../support/simd';
import { SLICE, Shapes, Sides, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { spreadSlope } from './surface';

/** The mean of h f over a triangle is the sum of these weights, (ha + hb + hc + h) / 12, times f at the corners. */
function cornerWeight(depthSum: v128, depth: v128): v128 {
  return (depthSum + depth) * both(1.0 / 12);
}

/** wa f(a) + wb f(b) + wc f(c) for one triangle; the weights are the same in both lanes. */
function blend(field: Vectors, a: i32, b: i32, c: i32, wa: v128, wb: v128, wc: v128): v128 {
  return wa * field[a] + wb * field[b] + wc * field[c];
}

/**
 * Builds the rows of the wave equation, without the boundary fluxes. `discharges` comes in as the surface slopes, of
 * which `slopeShare` acts here, and leaves as the known part of q. `upwinding` (a discharge) and `couplings` (the mass
 * matrix off the diagonal) may be null, and so may `porosity`, which weighs the mass and all of q but its slopes.
 */
export function assembleWaveEquation(
  tile: Tile,
  timeStep: f64,
  velocityImplicitation: f64,
  slopeShare: f64,
  area: Scalars,
  depth: Scalars,
  transport: Vectors,
  response: Scalars,
  upwinding: Vectors,
  couplings: Scalars,
  porosity: Scalars,
  sides: Sides,
  discharges: Vectors,
  conductivities: Scalars,
  matrix: Scalars,
  diagonal: Scalars,
  rightSide: Scalars,
): void {
  rightSide.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const ha = positivePart(depth.gather(a0, a1));
    const hb = positivePart(depth.gather(b0, b1));
    const hc = positivePart(depth.gather(c0, c1));
    const sum = ha + hb + hc;
    const wa = cornerWeight(sum, ha), wb = cornerWeight(sum, hb), wc = cornerWeight(sum, hc);
    const conductivity =
      both(velocityImplicitation) *
      (wa * response.gather(a0, a1) + wb * response.gather(b0, b1) + wc * response.gather(c0, c1));
    const q0 = blend(transport, a0, b0, c0, firsts(wa, wa), firsts(wb, wb), firsts(wc, wc));
    const q1 = blend(transport, a1, b1, c1, seconds(wa, wa), seconds(wb, wb), seconds(wc, wc));
    const downhill = both(slopeShare) * conductivity;
    const surfaceX = discharges[t], surfaceY = discharges[t + 1];
    let qx = firsts(q0, q1) - downhill * surfaceX;
    let qy = seconds(q0, q1) - downhill * surfaceY;
    if (changetype<usize>(upwinding)) {
      qx = qx + upwinding[t];
      qy = qy + upwinding[t + 1];
    }
    discharges[t] = qx;
    discharges[t + 1] = qy;
    conductivities.setPair(t, conductivity);
    let coupling = changetype<usize>(couplings) ? couplings.pair(t) : zero();
    if (changetype<usize>(porosity)) {
      const share = porosity.pair(t), sloping = (share - both(1)) * downhill;
      qx = share * qx + sloping * surfaceX;
      qy = share * qy + sloping * surfaceY;
      coupling = share * coupling;
    }

    const shape = tile.shapesAt(t);
    const gainB = gainAtB(shape, qx, qy);
    const gainC = gainAtC(shape, qx, qy);
    rightSide.scatter(a0, a1, -(gainB + gainC));
    rightSide.scatter(b0, b1, gainB);
    rightSide.scatter(c0, c1, gainC);
    setStiffness(tile, t, conductivity, coupling, sides);
  }
  tile.close(sides);
  gatherRows(tile, timeStep, area, sides, matrix, diagonal);
}

/** Each row sums to area / dt, whatever the lumping, which gives its diagonal. */
function gatherRows(tile: Tile, timeStep: f64, area: Scalars, sides: Sides, matrix: Scalars, diagonal: Scalars): void {
  const sidesOut = tile.sidesOut;
  const sidesIn = tile.sidesIn;
  const frequency = both(1 / timeStep);
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let rest01 = frequency * area.pair(i), rest23 = frequency * area.nextPair(i);
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const out = sidesOut.from(e), into = sidesIn.from(e);
      const entries01 = sides.gather(out) + sides.gather(into), entries23 = sides.gatherNext(out) + sides.gatherNext(into);
      matrix.setPair(e, entries01);
      matrix.setNextPair(e, entries23);
      rest01 = rest01 - entries01;
      rest23 = rest23 - entries23;
    }
    diagonal.setPair(i, rest01);
    diagonal.setNextPair(i, rest23);
  }
}

/** The integral of q . grad p for corner b: the water that the triangle brings to it. */
function gainAtB(shape: Shapes, qx: v128, qy: v128): v128 {
  return shape.area * (shape.bx * qx + shape.by * qy);
}

function gainAtC(shape: Shapes, qx: v128, qy: v128): v128 {
  return shape.area * (shape.cx * qx + shape.cy * qy);
}

/** The flux along each side by the N scheme: water goes straight from the corners that lose it to those that gain. */
function setSideFluxes(shape: Shapes, qx: v128, qy: v128, fluxes: Sides): void {
  const b = gainAtB(shape, qx, qy);
  const c = gainAtC(shape, qx, qy);
  const a = -(b + c);
  const inA = positivePart(a), inB = positivePart(b), inC = positivePart(c);
  const outA = inA - a, outB = inB - b, outC = inC - c;
  fluxes.set(
    lesser(outA, inB) - lesser(outB, inA),
    lesser(outB, inC) - lesser(outC, inB),
    lesser(outC, inA) - lesser(outA, inC),
  );
}

/** Once dh is known: the integral of p grad dh at each node and, unless `fluxes` is null, the flux along each side. */
export function applyIncrement(
  tile: Tile,
  increment: Scalars,
  discharges: Vectors,
  conductivities: Scalars,
  integrals: Vectors,
  fluxes: Sides,
): void {
  integrals.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const shape = tile.shapesAt(t);
    const a = increment.gather(at.a0, at.a1), b = increment.gather(at.b0, at.b1), c = increment.gather(at.c0, at.c1);
    const slopeX = shape.slopeX(a, b, c);
    const slopeY = shape.slopeY(a, b, c);
    spreadSlope(tile, t, shape, slopeX, slopeY, integrals);
    if (changetype<usize>(fluxes)) {
      const conductivity = conductivities.pair(t);
      setSideFluxes(shape, discharges[t] - conductivity * slopeX, discharges[t + 1] - conductivity * slopeY, fluxes.at(t));
    }
  }
}

/** The flux along each side for the discharge h u. */
export function advectiveFluxes(tile: Tile, depth: Scalars, velocity: Vectors, fluxes: Sides): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const ha = positivePart(depth.gather(a0, a1));
    const hb = positivePart(depth.gather(b0, b1));
    const hc = positivePart(depth.gather(c0, c1));
    const sum = ha + hb + hc;
    const wa = cornerWeight(sum, ha), wb = cornerWeight(sum, hb), wc = cornerWeight(sum, hc);
    const q0 = blend(velocity, a0, b0, c0, firsts(wa, wa), firsts(wb, wb), firsts(wc, wc));
    const q1 = blend(velocity, a1, b1, c1, seconds(wa, wa), seconds(wb, wb), seconds(wc, wc));
    setSideFluxes(tile.shapesAt(t), firsts(q0, q1), seconds(q0, q1), fluxes.at(t));
  }
}
