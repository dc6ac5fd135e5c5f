import { Code } from '../../mesh/boundary.js';
import { nextCorner } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import type { Band } from './band.js';

// The rules of kernels/advection/characteristics.ts, which gives only the velocity and works within a subdomain.
const MARGIN = -1e-6;
const SUBSTEPS_A_TRIANGLE = 3;
const MOST_CROSSINGS = 1000;
const MOST_SUBSTEPS = 1e4;

/** Traces paths back through a band of the mesh, in Euler sub-steps. It holds the foot of the last one. */
export class WavePath {
  private readonly isOpen: Uint8Array;
  /** The foot: the places of a triangle's corners, and their weights. */
  private readonly places = new Int32Array(3);
  private readonly weights = new Float64Array(3);

  constructor(
    private readonly model: Case,
    private readonly band: Band,
  ) {
    this.isOpen = new Uint8Array(band.nodes.length);
    model.boundary.node.forEach((node, point) => {
      if (model.boundary.depthCode[point] !== Code.wall && band.placeOf[node] >= 0) this.isOpen[band.placeOf[node]] = 1;
    });
  }

  /** At the foot, one column of a table that has a row of `width` values for each place. */
  valueOf(table: Float64Array, width: number, column: number): number {
    const { places, weights } = this;
    return (
      weights[0] * table[width * places[0] + column] +
      weights[1] * table[width * places[1] + column] +
      weights[2] * table[width * places[2] + column]
    );
  }

  /** `speeds` holds x and y side by side for each inner place. Returns false if the band is too narrow for the path. */
  trace(node: number, timeStep: number, speeds: Float64Array): boolean {
    const { x, y, corners, twin } = this.model.mesh;
    const { placeOf, innerCount } = this.band;
    const { places, weights } = this;
    let first = this.firstCorner(node);
    const [speedX, speedY] = [speeds[2 * placeOf[node]], speeds[2 * placeOf[node] + 1]];
    const wanted = SUBSTEPS_A_TRIANGLE * timeStep * Math.sqrt((speedX ** 2 + speedY ** 2) / this.twiceArea(first));
    let substepsLeft = wanted < 2 ? 1 : wanted < MOST_SUBSTEPS ? Math.floor(wanted) : MOST_SUBSTEPS;
    const substep = -timeStep / substepsLeft;
    let moveX = speedX * substep;
    let moveY = speedY * substep;
    let atX = x[node] + moveX;
    let atY = y[node] + moveY;

    for (let crossings = 0; ;) {
      const a = corners[first];
      const b = corners[first + 1];
      const c = corners[first + 2];
      // The triangle shares a side with one whose corners are all inner, so its own are in the band.
      const placeA = (places[0] = placeOf[a]);
      const placeB = (places[1] = placeOf[b]);
      const placeC = (places[2] = placeOf[c]);
      if (placeA >= innerCount || placeB >= innerCount || placeC >= innerCount) return false;
      const scale = 1 / this.twiceArea(first);
      // Most sub-steps stay within the triangle.
      let weightA: number, weightB: number, weightC: number;
      for (;;) {
        const toCX = x[c] - atX;
        const toCY = y[c] - atY;
        weightA = ((x[b] - atX) * toCY - (y[b] - atY) * toCX) * scale;
        weightB = (toCX * (y[a] - atY) - toCY * (x[a] - atX)) * scale;
        weightC = 1 - weightA - weightB;
        if (weightA < MARGIN || weightB < MARGIN || weightC < MARGIN || substepsLeft === 1) break;
        substepsLeft--;
        crossings = 0;
        moveX = (weightA * speeds[2 * placeA] + weightB * speeds[2 * placeB] + weightC * speeds[2 * placeC]) * substep;
        moveY =
          (weightA * speeds[2 * placeA + 1] + weightB * speeds[2 * placeB + 1] + weightC * speeds[2 * placeC + 1]) *
          substep;
        atX += moveX;
        atY += moveY;
      }
      weights[0] = weightA;
      weights[1] = weightB;
      weights[2] = weightC;
      const side = this.sideCrossed(first, atX, atY, moveX, moveY);
      if (side < 0) return true;
      if (crossings++ > MOST_CROSSINGS) {
        // It is going round a corner of the boundary for ever, and stops there.
        this.settleOn(weights.indexOf(Math.max(weightA, weightB, weightC)), 0);
        return true;
      }
      if (twin[first + side] >= 0) {
        first = twin[first + side] - (twin[first + side] % 3);
      } else {
        const start = corners[first + side];
        const end = corners[nextCorner(first + side)];
        const edgeX = x[end] - x[start];
        const edgeY = y[end] - y[start];
        if (this.isOpen[placeOf[start]] && this.isOpen[placeOf[end]]) {
          // The wave came from outside: it takes the values where its path meets the boundary.
          const turn = moveX * edgeY - moveY * edgeX;
          const along = (moveX * (atY - y[start]) - moveY * (atX - x[start])) / turn;
          this.settleOn(side, Math.abs(turn) > 1e-12 ? Math.max(0, Math.min(1, along)) : 0);
          return true;
        }
        // It slides along the wall.
        const squared = edgeX * edgeX + edgeY * edgeY;
        const slide = (moveX * edgeX + moveY * edgeY) / squared;
        const along = ((atX - x[start]) * edgeX + (atY - y[start]) * edgeY) / squared;
        moveX = slide * edgeX;
        moveY = slide * edgeY;
        atX = x[start] + along * edgeX;
        atY = y[start] + along * edgeY;
      }
    }
  }

  /** The side, from corner k to the next, by which a move has left the triangle; or -1. */
  private sideCrossed(first: number, atX: number, atY: number, moveX: number, moveY: number): number {
    const { x, y, corners } = this.model.mesh;
    for (let side = 0; side < 3; side++) {
      if (!(this.weights[(side + 2) % 3] < MARGIN)) continue;
      // Beyond two sides, the move passes on one side of their common corner.
      const isBeyondNext = this.weights[side] < MARGIN;
      if (!isBeyondNext && this.weights[(side + 1) % 3] < MARGIN) continue;
      const corner = corners[first + ((side + 1) % 3)];
      const passesBeyond = moveX * (y[corner] - atY) - moveY * (x[corner] - atX) < 0;
      return isBeyondNext && passesBeyond ? (side + 1) % 3 : side;
    }
    return -1;
  }

  private settleOn(side: number, along: number): void {
    this.weights.fill(0);
    this.weights[side] = 1 - along;
    this.weights[(side + 1) % 3] = along;
  }

  /** Of the triangle that sets the number of sub-steps. As in TELEMAC, it leads to the highest-numbered neighbour. */
  private firstCorner(node: number): number {
    const { corners, starStart, star } = this.model.mesh;
    let best = star[starStart[node]];
    for (let k = starStart[node] + 1; k < starStart[node + 1]; k++) {
      if (corners[nextCorner(star[k])] > corners[nextCorner(best)]) best = star[k];
    }
    return best - (best % 3);
  }

  private twiceArea(first: number): number {
    const { x, y, corners } = this.model.mesh;
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    return (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
  }
}
