import { Code } from '../../mesh/boundary.js';
import { nextCorner } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import { GONE, TRIANGLE, X, Y } from './swarm.js';

/** How far outside a triangle, in barycentric coordinates, a point still counts as inside. */
const MARGIN = -1e-6;
/** A move that crosses more sides than this is going round a corner of the boundary for ever. */
const MOST_CROSSINGS = 10_000;

/**
 * The mesh as a particle meets it. Every rank knows the whole of its shape, so any rank can finish a move. The fields in
 * a triangle are known at its home alone: the tile that owns its first corner.
 */
export class Terrain {
  /** Of the particle last visited: the slots of its triangle's corners, and their weights. */
  readonly slots = new Int32Array(3);
  readonly weights = new Float64Array(3);
  /** Twice the area of that triangle, on the map. */
  doubleArea = 0;
  /** For each triangle, where its slots are in `homeSlots`, or -1 if its home is on another rank. */
  private readonly homeOf: Int32Array;
  private readonly homeSlots: Int32Array;
  private readonly openNodes: ReadonlySet<number>;

  constructor(
    { mesh, boundary }: Case,
    readonly subdomain: Subdomain,
  ) {
    const { tiles } = subdomain;
    this.homeOf = new Int32Array(mesh.triangleCount).fill(-1);
    this.homeSlots = new Int32Array(tiles.reduce((count, tile) => count + 3 * tile.triangles.length, 0));
    let next = 0;
    for (const { triangles, corners, ownedCount, firstSlot } of tiles) {
      for (let t = 0; t < triangles.length; t++) {
        if (corners[sideIndex(t, 0)] >= ownedCount) continue;
        this.homeOf[triangles[t]] = next;
        for (let k = 0; k < 3; k++) this.homeSlots[next++] = firstSlot + corners[sideIndex(t, k)];
      }
    }
    this.openNodes = new Set(boundary.node.filter((_, point) => boundary.depthCode[point] !== Code.wall));
  }

  isHome(triangle: number): boolean {
    return this.homeOf[triangle] >= 0;
  }

  homeRank(triangle: number): number {
    return this.subdomain.ownerOf(this.subdomain.mesh.corners[3 * triangle]);
  }

  /** Goes to a particle that is at home, to `sample` there. */
  visit(data: Float64Array, at: number): void {
    const triangle = data[at + TRIANGLE] | 0;
    const first = this.homeOf[triangle];
    for (let k = 0; k < 3; k++) this.slots[k] = this.homeSlots[first + k];
    this.weigh(triangle, data[at + X], data[at + Y]);
  }

  /** The field needs fresh halos. */
  sample({ values, width }: Field, component = 0): number {
    const { slots, weights } = this;
    return (
      weights[0] * values[width * slots[0] + component] +
      weights[1] * values[width * slots[1] + component] +
      weights[2] * values[width * slots[2] + component]
    );
  }

  /** The corner, 0 to 2, that is nearest to the particle last visited. */
  nearestCorner(): number {
    const { weights } = this;
    return weights[0] >= weights[1] && weights[0] >= weights[2] ? 0 : weights[1] >= weights[2] ? 1 : 2;
  }

  /** Moves a particle by so many metres. It slides along walls, and is gone once it crosses an open boundary. */
  displace(data: Float64Array, at: number, east: number, north: number): void {
    const { x, y, corners, twin } = this.subdomain.mesh;
    let triangle = data[at + TRIANGLE] | 0;
    const stretch = this.stretch(data, at);
    let moveX = stretch * east;
    let moveY = stretch * north;
    let pointX = data[at + X] + moveX;
    let pointY = data[at + Y] + moveY;
    for (let crossings = 0; ; crossings++) {
      const side = this.exitSide(triangle, pointX, pointY, moveX, moveY);
      if (side < 0) break;
      const from = corners[side];
      const to = corners[nextCorner(side)];
      if (crossings > MOST_CROSSINGS) {
        pointX = x[from];
        pointY = y[from];
        break;
      }
      if (twin[side] >= 0) {
        triangle = (twin[side] / 3) | 0;
      } else if (this.openNodes.has(from) && this.openNodes.has(to)) {
        triangle = GONE;
        break;
      } else {
        const wallX = x[to] - x[from];
        const wallY = y[to] - y[from];
        const squared = wallX * wallX + wallY * wallY;
        const slide = (moveX * wallX + moveY * wallY) / squared;
        const along = ((pointX - x[from]) * wallX + (pointY - y[from]) * wallY) / squared;
        moveX = slide * wallX;
        moveY = slide * wallY;
        pointX = x[from] + along * wallX;
        pointY = y[from] + along * wallY;
      }
    }
    data[at + TRIANGLE] = triangle;
    data[at + X] = pointX;
    data[at + Y] = pointY;
  }

  /** A length on the map over that on the Earth, where a particle is. */
  stretch(data: Float64Array, at: number): number {
    const { corners, sphere } = this.subdomain.mesh;
    if (!sphere) return 1;
    const triangle = data[at + TRIANGLE];
    this.weigh(triangle, data[at + X], data[at + Y]);
    return 1 / this.weights.reduce((sum, weight, k) => sum + weight * sphere.cosine[corners[3 * triangle + k]], 0);
  }

  /** The side by which a move that ends at a point leaves a triangle, or -1 if the point is in it. */
  private exitSide(triangle: number, pointX: number, pointY: number, moveX: number, moveY: number): number {
    this.weigh(triangle, pointX, pointY);
    const { weights } = this;
    const { x, y, corners } = this.subdomain.mesh;
    // Side k runs from corner k to the next, so the point is beyond it where the third corner's weight is negative.
    let exit = -1;
    for (let k = 0; k < 3; k++) {
      if (!(weights[(k + 2) % 3] < MARGIN)) continue;
      if (exit < 0) {
        exit = k;
        continue;
      }
      // Beyond two sides, the move passes on one hand of their common corner.
      const corner = 3 * triangle + (k === exit + 1 ? k : exit);
      const isOnRight = moveX * (y[corners[corner]] - pointY) < moveY * (x[corners[corner]] - pointX);
      return isOnRight ? corner : nextCorner(nextCorner(corner));
    }
    return exit < 0 ? -1 : 3 * triangle + exit;
  }

  private weigh(triangle: number, pointX: number, pointY: number): void {
    const { x, y, corners } = this.subdomain.mesh;
    const { weights } = this;
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    this.doubleArea = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    const scale = 1 / this.doubleArea;
    weights[1] = scale * ((x[c] - pointX) * (y[a] - pointY) - (x[a] - pointX) * (y[c] - pointY));
    weights[2] = scale * ((x[a] - pointX) * (y[b] - pointY) - (x[b] - pointX) * (y[a] - pointY));
    weights[0] = 1 - weights[1] - weights[2];
  }
}
