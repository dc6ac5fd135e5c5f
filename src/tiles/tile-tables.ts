// The tables that kernels/support/tile.ts reads.
import { UserError } from '../errors.js';
import { type Mesh, nextCorner, previousCorner } from '../mesh/mesh.js';
import type { Heap } from '../wasm/heap.js';
import type { Tiling } from './tiling.js';

/** Rows are stored in slices of four, entry by entry. */
export const SLICE = 4;

/** Sixteen bits must hold the number of any side, and the byte offset of a single-precision value at any slot. */
const [MOST_TRIANGLES, MOST_SLOTS] = [Math.floor(0x10000 / 3) - 2, 0x10000 / 4];

export interface TileTables {
  /** Its number in the tiling. */
  readonly id: number;
  /** The nodes that it owns. They fill its first slots. */
  readonly nodeCount: number;
  /** Its slots that no other tile copies, its own slots, and all its slots: multiples of four. */
  readonly innerCount: number;
  readonly ownedCount: number;
  readonly slotCount: number;
  /** The node in each slot, or -1 for padding. */
  readonly nodes: Int32Array;
  /** Every triangle of the mesh that touches a node that it owns. */
  readonly triangles: Int32Array;
  /** Rounded up to an even number. */
  readonly triangleCount: number;
  /** The slot of each corner, indexed by `sideIndex`. */
  readonly corners: Uint16Array;
  readonly sliceStarts: Int32Array;
  /** For each entry of a row: the neighbour's slot (the row's own for padding), and the sides to and from it. */
  readonly neighbours: Uint16Array;
  readonly sidesOut: Uint16Array;
  readonly sidesIn: Uint16Array;
}

/** Triangles are stored in pairs, so that one load reads the same corner or side of both. */
export function sideIndex(triangle: number, side: number): number {
  return 3 * (triangle & ~1) + 2 * side + (triangle & 1);
}

function padded(count: number): number {
  return Math.ceil(count / SLICE) * SLICE;
}

/** Builds the tables of any tile. Remembers them, as tiles come and go when the load is balanced. */
export class TileBuilder {
  private readonly built = new Map<number, TileTables>();
  // One more than the place of a node or triangle in the tile being built; 0 elsewhere.
  private readonly nodePlace: Uint16Array;
  private readonly trianglePlace: Uint16Array;
  private readonly foundNodes = new Int32Array(MOST_SLOTS);
  private readonly foundTriangles = new Int32Array(MOST_TRIANGLES);

  constructor(
    readonly mesh: Mesh,
    readonly tiling: Tiling,
  ) {
    this.nodePlace = new Uint16Array(mesh.nodeCount);
    this.trianglePlace = new Uint16Array(mesh.triangleCount);
  }

  /** The tables that kernels read are views of the heap, where they stay for good. So they are not held twice. */
  tablesIn(heap: Heap, id: number): TileTables {
    const known = this.built.get(id);
    if (known) return known;
    const tables = this.tablesOf(id);
    const sliceStarts = heap.intsAt(heap.store(tables.sliceStarts), tables.sliceStarts.length);
    const [neighbours, sidesOut, sidesIn, corners] = [
      tables.neighbours,
      tables.sidesOut,
      tables.sidesIn,
      tables.corners,
    ].map((table) => heap.shortsAt(heap.store(table), table.length));
    heap.keepForGood();
    const stored = { ...tables, sliceStarts, neighbours, sidesOut, sidesIn, corners };
    this.built.set(id, stored);
    return stored;
  }

  tablesOf(id: number): TileTables {
    const owned = this.tiling.nodes.subarray(this.tiling.start[id], this.tiling.start[id + 1]);
    const triangles = this.findTriangles(owned);
    const triangleCount = triangles.length + (triangles.length & 1);
    const corners = new Uint16Array(3 * triangleCount);
    const nodes = this.findNodes(owned, triangles, corners);
    const rows = this.buildRows(owned, corners);
    for (let slot = 0; slot < nodes.length; slot++) if (nodes[slot] >= 0) this.nodePlace[nodes[slot]] = 0;
    for (let t = 0; t < triangles.length; t++) this.trianglePlace[triangles[t]] = 0;
    const counts = { nodeCount: owned.length, ownedCount: padded(owned.length), slotCount: nodes.length };
    const innerCount = this.tiling.innerCounts[id] & -SLICE;
    return { id, innerCount, ...counts, nodes, triangles, triangleCount, corners, ...rows };
  }

  private findTriangles(owned: Int32Array): Int32Array {
    const { starStart, star } = this.mesh;
    const { trianglePlace, foundTriangles } = this;
    let count = 0;
    for (let slot = 0; slot < owned.length; slot++) {
      for (let k = starStart[owned[slot]], end = starStart[owned[slot] + 1]; k < end; k++) {
        const triangle = (star[k] / 3) | 0;
        if (trianglePlace[triangle] !== 0) continue;
        foundTriangles[count++] = triangle;
        trianglePlace[triangle] = count;
      }
    }
    if (count > MOST_TRIANGLES) throw this.crowding(owned);
    return foundTriangles.slice(0, count);
  }

  private crowding(owned: Int32Array): UserError {
    const { starStart } = this.mesh;
    const fan = (node: number): number => starStart[node + 1] - starStart[node];
    const node = owned.reduce((a, b) => (fan(b) > fan(a) ? b : a)) + 1;
    return new UserError(`Thousands of triangles meet at node ${node} and its neighbours.\nMesh that area again.`);
  }

  private findNodes(owned: Int32Array, triangles: Int32Array, corners: Uint16Array): Int32Array {
    const { nodePlace, foundNodes } = this;
    const meshCorners = this.mesh.corners;
    let count = padded(owned.length);
    foundNodes.fill(-1, owned.length, count).set(owned);
    for (let slot = 0; slot < owned.length; slot++) nodePlace[owned[slot]] = slot + 1;
    for (let t = 0; t < triangles.length; t++) {
      for (let k = 0; k < 3; k++) {
        const node = meshCorners[3 * triangles[t] + k];
        if (nodePlace[node] === 0) {
          foundNodes[count++] = node;
          nodePlace[node] = count;
        }
        corners[sideIndex(t, k)] = nodePlace[node] - 1;
      }
    }
    if (count > MOST_SLOTS) throw this.crowding(owned);
    return foundNodes.slice(0, padded(count)).fill(-1, count);
  }

  private measureSlices(owned: Int32Array): Int32Array {
    const { starStart, star, twin } = this.mesh;
    const sliceStarts = new Int32Array(padded(owned.length) / SLICE + 1);
    for (let row = 0; row < owned.length; row++) {
      let length = 0;
      for (let k = starStart[owned[row]], end = starStart[owned[row] + 1]; k < end; k++) {
        length += twin[previousCorner(star[k])] < 0 ? 2 : 1;
      }
      const slice = row >> 2;
      sliceStarts[slice + 1] = Math.max(sliceStarts[slice + 1], sliceStarts[slice] + SLICE * length);
    }
    return sliceStarts;
  }

  private buildRows(
    owned: Int32Array,
    corners: Uint16Array,
  ): Pick<TileTables, 'sliceStarts' | 'neighbours' | 'sidesOut' | 'sidesIn'> {
    const { starStart, star, twin } = this.mesh;
    const sliceStarts = this.measureSlices(owned);
    const entryCount = sliceStarts[sliceStarts.length - 1];
    // A side that does not exist points just past the last one, at a zero.
    const neighbours = new Uint16Array(entryCount);
    const sidesOut = new Uint16Array(entryCount).fill(corners.length);
    const sidesIn = sidesOut.slice();
    for (let row = 0; row < padded(owned.length); row++) {
      let entry = sliceStarts[row >> 2] + (row & 3);
      const end = row < owned.length ? starStart[owned[row] + 1] : 0;
      for (let k = row < owned.length ? starStart[owned[row]] : 0; k < end; k++, entry += SLICE) {
        const side = star[k];
        neighbours[entry] = corners[this.localSide(nextCorner(side))];
        sidesOut[entry] = this.localSide(side);
        if (twin[side] >= 0) sidesIn[entry] = this.localSide(twin[side]);
        if (twin[previousCorner(side)] < 0) {
          entry += SLICE;
          sidesIn[entry] = this.localSide(previousCorner(side));
          neighbours[entry] = corners[sidesIn[entry]];
        }
      }
      for (; entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) neighbours[entry] = row;
    }
    return { sliceStarts, neighbours, sidesOut, sidesIn };
  }

  private localSide(side: number): number {
    const triangle = (side / 3) | 0;
    return sideIndex(this.trianglePlace[triangle] - 1, side - 3 * triangle);
  }
}
