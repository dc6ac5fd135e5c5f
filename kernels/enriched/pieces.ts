// The obsolete schemes 6 and 7 on a quasi-bubble: N and PSI in each of the three triangles that the centre makes with a
// side. In the piece with the corners i and j, and opposite k, the basis functions are p_i - p_k, p_j - p_k and 3 p_k.
import { limit } from '../advection/residuals';
import { both } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Cell, dot } from './element';

const SIZE = 4, CENTRE = 3;

function gradientOf(cell: Cell, corner: i32): v128 {
  return corner === 0 ? -(cell.gradientB + cell.gradientC) : corner === 1 ? cell.gradientB : cell.gradientC;
}

/** The integral of the flow over the piece with the corners i and j. */
function carried(cell: Cell, i: i32, j: i32, flow: Vectors): v128 {
  const points = cell.points;
  return both(cell.area / 9) * (flow[points[i]] + flow[points[j]] + flow[points[CENTRE]]);
}

/** What a point takes from another, from what each of them gains. */
function received(own: f64, other: f64): f64 {
  return max(min(own, -other), 0);
}

/** Scheme 7: adds the sum over j of phi_ji (w_i - w_j) to row i, where w = share u' + (1 - share) u. */
export function assembleUpwinding(
  cells: Cell,
  count: i32,
  share: f64,
  flow: Vectors,
  velocity: Vectors,
  matrices: Scalars,
  diagonal: Vectors,
  rightSide: Vectors,
): void {
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points, matrix = matrices.from(t * SIZE * SIZE);
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3, whole = carried(cell, i, j, flow), far = dot(whole, gradientOf(cell, (i + 2) % 3));
      const gainI = dot(whole, gradientOf(cell, i)) - far, gainJ = dot(whole, gradientOf(cell, j)) - far;
      for (let side = 0; side < 3; side++) {
        // The two ends of a side of the piece, with the one that receives first.
        const a = side === 0 ? i : side === 1 ? j : CENTRE, b = side === 0 ? j : side === 1 ? CENTRE : i;
        const gainA = side === 0 ? gainI : side === 1 ? gainJ : 3 * far;
        const gainB = side === 0 ? gainJ : side === 1 ? 3 * far : gainI;
        const to = gainA > gainB ? a : b, from = a + b - to, flux = received(max(gainA, gainB), min(gainA, gainB));
        matrix[to * SIZE + to] += share * flux;
        matrix[to * SIZE + from] -= share * flux;
        diagonal.add(points[to], both(share * flux));
        rightSide.add(points[to], both((share - 1) * flux) * (velocity[points[to]] - velocity[points[from]]));
      }
    }
  }
}

/** Scheme 6: adds the residuals of flow . grad values, and the flux that each point receives. */
export function distributeInPieces(cells: Cell, count: i32, flow: Vectors, values: Vectors, residuals: Vectors, intake: Scalars): void {
  for (let t = 0; t < count; t++) {
    const cell = cells.at(t), points = cell.points;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3, whole = carried(cell, i, j, flow), far = dot(whole, gradientOf(cell, (i + 2) % 3));
      const a = dot(whole, gradientOf(cell, i)) - far, b = dot(whole, gradientOf(cell, j)) - far, c = 3 * far;
      const pa = points[i], pb = points[j], pc = points[CENTRE], fa = values[pa], fb = values[pb], fc = values[pc];
      const ofA = both(received(a, b)) * (fa - fb) + both(received(a, c)) * (fa - fc);
      const ofB = both(received(b, a)) * (fb - fa) + both(received(b, c)) * (fb - fc);
      const ofC = both(received(c, a)) * (fc - fa) + both(received(c, b)) * (fc - fb);
      const total = ofA + ofB + ofC;
      residuals.add(pa, limit(ofA, total));
      residuals.add(pb, limit(ofB, total));
      residuals.add(pc, limit(ofC, total));
      intake[pa] += max(a, 0);
      intake[pb] += max(b, 0);
      intake[pc] += max(c, 0);
    }
  }
}

/** The Courant number of a step of one second. An empty place has no mass. */
export function greatestTurnover(count: i32, intake: Scalars, masses: Scalars): f64 {
  let rate: f64 = 0;
  for (let i = 0; i < count; i++) if (masses[i] > 0) rate = max(rate, intake[i] / masses[i]);
  return rate;
}

/** A sub-step that is `share` of the step. It moves the values, and adds its part to the step's mean load. */
export function advanceInPieces(count: i32, timeStep: f64, share: f64, masses: Scalars, residuals: Vectors, values: Vectors, load: Vectors): void {
  for (let i = 0; i < count; i++) {
    if (masses[i] === 0) continue;
    load.add(i, both(-share) * residuals[i]);
    values.add(i, both((-share * timeStep) / masses[i]) * residuals[i]);
  }
}
