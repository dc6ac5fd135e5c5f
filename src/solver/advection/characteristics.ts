import { Code } from '../../mesh/boundary.js';
import { nextCorner } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import { PathPost } from './path-post.js';

// The records of kernels/advection/characteristics.ts.
const TRIANGLE_INTS = 8;
const [WALL, OPEN, FIRST_REMOTE] = [-1, -2, -3];

/** The weights of a triangle's three corners at a point in it. */
export type Barycentric = readonly [number, number, number];

/** Advection by characteristics. A path that leaves the subdomain goes on, with its whole state, where it enters. */
export class Characteristics {
  /** The records of the triangles of each tile in turn. */
  readonly triangles: number;
  private readonly starts: number;
  /** The place of each triangle of the mesh in its home, if that is here: the tile that owns its first corner. */
  private readonly placeOf: Uint16Array;
  private readonly firstRecords: readonly number[];
  private readonly points: number;
  private readonly pointCount: number;
  readonly post: PathPost;

  /** Paths start from the nodes, or from these `points` of every triangle. */
  constructor(
    private readonly model: Case,
    private readonly subdomain: Subdomain,
    points: readonly Barycentric[] = [],
  ) {
    const { heap, tiles, mesh } = subdomain;
    const recordCount = tiles.reduce((count, tile) => count + tile.triangles.length, 0);
    const slotCount = tiles.reduce((count, tile) => count + tile.slotCount, 0);
    this.triangles = heap.allocate(4 * TRIANGLE_INTS * recordCount);
    this.starts = heap.allocate(4 * slotCount);
    this.placeOf = new Uint16Array(mesh.triangleCount);
    this.points = heap.store(Float64Array.from(points.flat()));
    this.pointCount = points.length;
    const mostPaths = Math.max(1, ...tiles.map((tile) => tile.ownedCount + points.length * tile.triangleCount));
    this.post = new PathPost(subdomain, mostPaths, {
      rankOf: (code) => this.homeRank(FIRST_REMOTE - code),
      recordOf: (code) => this.recordOf(FIRST_REMOTE - code),
    });

    const records = heap.intsAt(this.triangles, TRIANGLE_INTS * recordCount);
    const scales = heap.floatsAt(this.triangles, (TRIANGLE_INTS / 2) * recordCount);
    const starts = heap.intsAt(this.starts, slotCount);
    const isOpen = new Uint8Array(mesh.nodeCount);
    model.boundary.node.forEach(
      (node, point) => (isOpen[node] = Number(model.boundary.depthCode[point] !== Code.wall)),
    );
    // A node's first triangle may have its home elsewhere, so each tile has records of all that it holds.
    let count = 0;
    const firstRecords = tiles.map((tile) => (count += tile.triangles.length) - tile.triangles.length);
    this.firstRecords = firstRecords;
    for (const tile of tiles) this.describeTriangles(tile, firstRecords[tile.index], records, scales);
    for (const tile of tiles) {
      this.linkTriangles(tile, firstRecords[tile.index], isOpen, records);
      this.chooseStarts(tile, firstRecords[tile.index], starts);
    }
  }

  /**
   * Collective. Sets the own slots of `advected` to the `values`, of any even width, at the feet of their paths.
   * `velocity` and `values` need fresh halos in all tiles.
   */
  advect(tiles: readonly Tile[], timeStep: number, velocity: Field, advected: Field, values = velocity): void {
    const { kernels, position } = this.subdomain;
    for (const tile of tiles) {
      // prettier-ignore
      const leaving = kernels.traceCharacteristics(
        tile.firstSlot, tile.ownedCount, timeStep, this.triangles, this.starts,
        position.address, velocity.address, values.address, values.width, advected.address, this.post.paths,
      );
      this.post.send(leaving);
    }
    this.finishPaths(velocity, values, advected);
  }

  /**
   * Collective. Like `advect`, from the points of the constructor. A tile's block of `advected`, which `pointField`
   * makes, gets an item for each point of each of its triangles. The copies of a triangle get the same bits.
   */
  advectPoints(tiles: readonly Tile[], timeStep: number, velocity: Field, advected: Field, values = velocity): void {
    const { kernels, position } = this.subdomain;
    for (const tile of tiles) {
      // prettier-ignore
      const leaving = kernels.tracePoints(
        this.firstRecords[tile.index], tile.triangles.length, this.points, this.pointCount, timeStep, this.triangles,
        position.address, velocity.address, values.address, values.width,
        advected.address, advected.offset(tile) / values.width, this.post.paths,
      );
      this.post.send(leaving);
    }
    this.finishPaths(velocity, values, advected);
  }

  /** The `Triangle` records of a tile, in the kernels' memory. A mask changes what lies across their sides. */
  recordsOf(tile: Tile): Int32Array {
    const address = this.triangles + 4 * TRIANGLE_INTS * this.firstRecords[tile.index];
    return this.subdomain.heap.intsAt(address, TRIANGLE_INTS * tile.triangles.length);
  }

  pointField(width: number): Field {
    return this.subdomain.tileField((tile) => width * this.pointCount * tile.triangleCount);
  }

  private finishPaths(velocity: Field, values: Field, advected: Field): void {
    const { kernels, position } = this.subdomain;
    const { address, width } = values;
    this.post.deliver(advected, width, (count, found) =>
      // prettier-ignore
      kernels.resumeCharacteristics(
        count, this.triangles, position.address, velocity.address, address, width, found, this.post.paths,
      ),
    );
  }

  private homeRank(triangle: number): number {
    return this.subdomain.ownerOf(this.model.mesh.corners[3 * triangle]);
  }

  private recordOf(triangle: number): number {
    const home = this.subdomain.tileOf(this.model.mesh.corners[3 * triangle]);
    return this.firstRecords[home.index] + this.placeOf[triangle];
  }

  private describeTriangles(tile: Tile, record: number, records: Int32Array, scales: Float64Array): void {
    const { x, y, corners } = this.model.mesh;
    for (let t = 0; t < tile.triangles.length; t++, record++) {
      const triangle = tile.triangles[t];
      if (tile.corners[sideIndex(t, 0)] < tile.ownedCount) this.placeOf[triangle] = t;
      for (let k = 0; k < 3; k++) records[TRIANGLE_INTS * record + k] = tile.firstSlot + tile.corners[sideIndex(t, k)];
      const a = corners[3 * triangle];
      const b = corners[3 * triangle + 1];
      const c = corners[3 * triangle + 2];
      scales[4 * record + 3] = 1 / ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]));
    }
  }

  private linkTriangles(tile: Tile, record: number, isOpen: Uint8Array, records: Int32Array): void {
    const { corners, twin } = this.model.mesh;
    const { rank } = this.subdomain.communicator;
    for (let t = 0; t < tile.triangles.length; t++, record++) {
      for (let k = 0, side = 3 * tile.triangles[t]; k < 3; k++, side++) {
        let across = (twin[side] / 3) | 0;
        if (twin[side] < 0) across = isOpen[corners[side]] && isOpen[corners[nextCorner(side)]] ? OPEN : WALL;
        else across = this.homeRank(across) === rank ? this.recordOf(across) : FIRST_REMOTE - across;
        records[TRIANGLE_INTS * record + 3 + k] = across;
      }
    }
  }

  /** The first triangle sets the number of sub-steps. As in TELEMAC, it leads to the highest-numbered neighbour. */
  private chooseStarts(tile: Tile, record: number, starts: Int32Array): void {
    const highest = new Int32Array(tile.slotCount).fill(-1);
    for (let t = 0; t < tile.triangles.length; t++, record++) {
      for (let k = 0; k < 3; k++) {
        const slot = tile.corners[sideIndex(t, k)];
        const next = tile.nodes[tile.corners[sideIndex(t, (k + 1) % 3)]];
        if (next <= highest[slot]) continue;
        highest[slot] = next;
        starts[tile.firstSlot + slot] = record;
      }
    }
  }
}
