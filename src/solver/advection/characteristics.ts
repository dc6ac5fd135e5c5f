import { Code } from '../../mesh/boundary.js';
import { nextCorner } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import { sendParts } from '../../parallel/communicator.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';

// The records of kernels/advection/characteristics.ts.
const TRIANGLE_INTS = 8;
const [WALL, OPEN, FIRST_REMOTE] = [-1, -2, -3];
const PATH_FLOATS = 10;
const [HOME_RANK, HOME_SLOT, TRIANGLE, VALUE] = [0, 1, 2, 6];
const ARRIVED = 0;

/** Advection by characteristics. A path that leaves the subdomain goes on, with its whole state, where it enters. */
export class Characteristics {
  private readonly triangles: number;
  private readonly starts: number;
  /** The record of each triangle of the mesh whose home is here. Its home is the tile that owns its first corner. */
  private readonly recordOf: Int32Array;
  private readonly paths: number;
  private readonly pathValues: Float64Array;

  constructor(
    private readonly model: Case,
    private readonly subdomain: Subdomain,
  ) {
    const { heap, tiles, mesh } = subdomain;
    const recordCount = tiles.reduce((count, tile) => count + tile.triangles.length, 0);
    const slotCount = tiles.reduce((count, tile) => count + tile.slotCount, 0);
    this.triangles = heap.allocate(4 * TRIANGLE_INTS * recordCount);
    this.starts = heap.allocate(4 * slotCount);
    this.paths = heap.allocate(8 * PATH_FLOATS * (slotCount + 1));
    this.pathValues = heap.floatsAt(this.paths, PATH_FLOATS * (slotCount + 1));
    this.recordOf = new Int32Array(mesh.triangleCount);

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
    for (const tile of tiles) this.describeTriangles(tile, firstRecords[tile.index], records, scales);
    for (const tile of tiles) {
      this.linkTriangles(tile, firstRecords[tile.index], isOpen, records);
      this.chooseStarts(tile, firstRecords[tile.index], starts);
    }
  }

  /** Collective. `velocity` needs fresh halos in all tiles. */
  advect(tiles: readonly Tile[], timeStep: number, velocity: Field, advected: Field): void {
    const { kernels, communicator, position } = this.subdomain;
    let leaving = 0;
    for (const tile of tiles) {
      // prettier-ignore
      leaving += kernels.traceCharacteristics(
        tile.firstSlot, tile.ownedCount, communicator.rank, timeStep, this.triangles, this.starts,
        position.address, velocity.address, advected.address, this.paths + 8 * PATH_FLOATS * leaving,
      );
    }
    if (communicator.size > 1) this.handOver(leaving, velocity, advected);
  }

  private handOver(leaving: number, velocity: Field, advected: Field): void {
    const { communicator } = this.subdomain;
    const emptyParts = (): number[][] => Array.from({ length: communicator.size }, () => []);
    let parts = emptyParts();
    let travelling = this.post(leaving, parts);
    for (let more = true; more;) {
      const mail = sendParts(communicator, parts, [travelling]);
      more = mail.some(({ common }) => common[0] > 0);
      parts = emptyParts();
      travelling = 0;
      for (const { part } of mail) {
        for (let start = 0; start < part.length; start += this.pathValues.length) {
          const count = this.resume(part.subarray(start, start + this.pathValues.length), velocity, advected);
          travelling += this.post(count, parts);
        }
      }
    }
  }

  /** Stores the values that have come home, and continues the other paths. Returns how many those are. */
  private resume(mail: Float64Array, velocity: Field, advected: Field): number {
    const paths = this.pathValues;
    let count = 0;
    for (let path = 0; path < mail.length; path += PATH_FLOATS) {
      if (mail[path + TRIANGLE] === ARRIVED) {
        advected.values[2 * mail[path + HOME_SLOT]] = mail[path + VALUE];
        advected.values[2 * mail[path + HOME_SLOT] + 1] = mail[path + VALUE + 1];
        continue;
      }
      for (let k = 0; k < PATH_FLOATS; k++) paths[PATH_FLOATS * count + k] = mail[path + k];
      paths[PATH_FLOATS * count++ + TRIANGLE] = this.recordOf[FIRST_REMOTE - mail[path + TRIANGLE]];
    }
    const { kernels, position } = this.subdomain;
    kernels.resumeCharacteristics(count, this.triangles, position.address, velocity.address, this.paths);
    return count;
  }

  /** Addresses each path to its next rank. Returns how many are still travelling. */
  private post(count: number, parts: number[][]): number {
    const paths = this.pathValues;
    let travelling = 0;
    for (let path = 0; path < PATH_FLOATS * count; path += PATH_FLOATS) {
      const code = paths[path + TRIANGLE];
      if (code !== ARRIVED) travelling++;
      const part = parts[code === ARRIVED ? paths[path + HOME_RANK] : this.homeRank(FIRST_REMOTE - code)];
      for (let k = 0; k < PATH_FLOATS; k++) part.push(paths[path + k]);
    }
    return travelling;
  }

  private homeRank(triangle: number): number {
    return this.subdomain.ownerOf(this.model.mesh.corners[3 * triangle]);
  }

  private describeTriangles(tile: Tile, record: number, records: Int32Array, scales: Float64Array): void {
    const { x, y, corners } = this.model.mesh;
    for (let t = 0; t < tile.triangles.length; t++, record++) {
      const triangle = tile.triangles[t];
      if (tile.corners[sideIndex(t, 0)] < tile.ownedCount) this.recordOf[triangle] = record;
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
        else across = this.homeRank(across) === rank ? this.recordOf[across] : FIRST_REMOTE - across;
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
