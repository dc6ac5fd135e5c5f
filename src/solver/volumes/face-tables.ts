// The tables that kernels/volumes/faces.ts reads.
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { SLICE } from '../../tiles/tile-tables.js';

const FACE_BYTES = 32;

/** The faces of a tile's own cells. The members that are not counts are addresses. */
export interface TileFaces {
  /** Rounded up to an even number. */
  readonly count: number;
  readonly ends: number;
  /** The third corners of the triangles on each edge. */
  readonly wings: number;
  readonly geometry: number;
}

export class FaceTables {
  /** Of owned slots. The size of a cell is its area over the length of its faces, those on the boundary left out. */
  readonly inverseArea: Field;
  readonly inverseSize: Field;
  private readonly byTile: readonly TileFaces[];
  private readonly position: Field;
  private readonly cosine: Field | undefined;

  constructor(
    private readonly subdomain: Subdomain,
    bottom: Field,
  ) {
    const { heap, kernels, tiles, mesh, area } = subdomain;
    this.position = mesh.sphere ? subdomain.load(mesh.x, mesh.sphere.northing) : subdomain.position;
    this.cosine = mesh.sphere && subdomain.load(mesh.sphere.cosine);
    const lists = tiles.map(listFaces);
    // Each kind of table is stored for all tiles together, so that a sweep reads memory in order.
    const ends = lists.map((list) => heap.store(list.ends));
    const wings = lists.map((list) => heap.store(list.wings));
    this.byTile = lists.map(({ count }, k) => ({
      count,
      ends: ends[k],
      wings: wings[k],
      geometry: heap.allocate(FACE_BYTES * count),
    }));

    this.inverseArea = subdomain.nodeField(1);
    this.inverseSize = subdomain.nodeField(1);
    for (const tile of tiles) {
      const { count, ends, wings, geometry } = this.of(tile);
      kernels.measureFaces(
        count,
        ends,
        wings,
        ...this.metric(tile),
        bottom.at(tile),
        geometry,
        this.inverseSize.at(tile),
      );
      for (let slot = tile.firstSlot; slot < tile.firstSlot + tile.ownedCount; slot++) {
        this.inverseArea.values[slot] = 1 / area.values[slot];
        this.inverseSize.values[slot] /= area.values[slot];
      }
    }
    subdomain.bottomListeners.push((tile) => {
      const { count, ends, geometry } = this.of(tile);
      kernels.measureRises(count, ends, bottom.at(tile), geometry);
    });
  }

  of(tile: Tile): TileFaces {
    return this.byTile[tile.index];
  }

  /** The addresses from which kernels/volumes/measure.ts takes true lengths. */
  metric(tile: Tile): [position: number, cosine: number] {
    return [this.position.at(tile), this.cosine?.at(tile) ?? 0];
  }

  /** Zeros: `width` floats for each face. */
  faceField(width: number): Field {
    return this.subdomain.tileField((tile) => width * this.of(tile).count);
  }
}

/**
 * A face for each edge that touches a node of the tile. A face between two tiles is in both, with the same node on its
 * left, so that both work out the same bits and what one cell loses the other gains.
 */
function listFaces(tile: Tile): { count: number; ends: Uint16Array; wings: Uint16Array } {
  const { nodes, nodeCount, sliceStarts, neighbours, sidesOut, sidesIn, corners } = tile;
  const ends = new Uint16Array(2 * neighbours.length + 4);
  const wings = new Uint16Array(ends.length);
  let count = 0;
  for (let row = 0; row < nodeCount; row++) {
    for (let entry = sliceStarts[row >> 2] + (row & 3); entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) {
      const other = neighbours[entry];
      if (other <= row) continue;
      const outward = nodes[row] < nodes[other];
      const left = outward ? row : other;
      // Faces are stored in pairs: two lefts, then two rights.
      const at = 2 * count - (count & 1);
      ends[at] = left;
      ends[at + 2] = outward ? other : row;
      wings[at] = cornerFacing(corners, (outward ? sidesOut : sidesIn)[entry], left);
      wings[at + 2] = cornerFacing(corners, (outward ? sidesIn : sidesOut)[entry], left);
      count++;
    }
  }
  count += count & 1;
  return { count, ends: ends.subarray(0, 2 * count), wings: wings.subarray(0, 2 * count) };
}

/** The slot of the corner across from a side, or `missing` if the side does not exist. Two triangles fill six places. */
function cornerFacing(corners: Uint16Array, side: number, missing: number): number {
  if (side === corners.length) return missing;
  return corners[side % 6 < 2 ? side + 4 : side - 2];
}
