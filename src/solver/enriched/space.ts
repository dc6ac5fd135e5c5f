import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import { findPlaces, type Places } from './places.js';
import { type ReferenceElement, tabulate } from './reference-element.js';

// The Cell of kernels/enriched/element.ts.
const CELL_INTS = 20;
const [CORNERS, FIRST_POINT, POINTS] = [10, 13, 14];

/** An element laid on a subdomain: where its points are kept, and the tables that the kernels take. */
export class VelocitySpace {
  /** The points of a triangle, and the places of a slot. */
  readonly size: number;
  readonly places: number;
  /** Whether it has points on the sides. */
  readonly hasMiddles: boolean;
  /** The cells of each tile in turn. */
  readonly cells: number;
  private readonly records: Int32Array;
  private readonly firstCells: readonly number[];
  private readonly heads: readonly (readonly [number, number, number])[];

  constructor(
    readonly subdomain: Subdomain,
    readonly element: ReferenceElement,
  ) {
    const { heap, kernels, mesh, tiles, tiling } = subdomain;
    this.size = element.points.length;
    this.hasMiddles = this.size === 6;
    const places = findPlaces(mesh, this.size - 3, tiling.nodes);
    this.places = places.count;
    const { sampleCount, coordinates, lumped, mass, mixed, stiffness, samples } = tabulate(element);
    const tables = [coordinates, lumped, mass, mixed, stiffness, samples].map((t) => heap.store(Float64Array.from(t)));
    const address = heap.store(Uint32Array.of(this.size, this.places, sampleCount, ...tables));

    let count = 0;
    this.firstCells = tiles.map((tile) => (count += tile.triangles.length) - tile.triangles.length);
    this.cells = heap.allocate(4 * CELL_INTS * count);
    this.records = heap.intsAt(this.cells, CELL_INTS * count);
    this.heads = tiles.map((tile) => {
      const cells = this.cells + 4 * CELL_INTS * this.firstCell(tile);
      this.numberPoints(tile, places);
      kernels.measureCells(tile.address, cells, tile.triangles.length);
      return [address, cells, tile.triangles.length];
    });
  }

  /** The first arguments of a kernel: the element, and the tile's cells and their number. */
  on(tile: Tile): readonly [number, number, number] {
    return this.heads[tile.index];
  }

  firstCell(tile: Tile): number {
    return this.firstCells[tile.index];
  }

  /** The number in the subdomain of point i of a tile's triangle t. */
  pointOf(tile: Tile, t: number, i: number): number {
    return this.places * tile.firstSlot + this.records[CELL_INTS * (this.firstCell(tile) + t) + POINTS + i];
  }

  /** The places of a tile's own slots. Those that hold no point stay zero. */
  ownCount(tile: Tile): number {
    return this.places * tile.ownedCount;
  }

  /** The places of all its slots. */
  fullCount(tile: Tile): number {
    return this.places * tile.slotCount;
  }

  scalars(): Field {
    return this.subdomain.nodeField(this.places);
  }

  /** A vector at each point, which reads as zero in an idle tile. */
  vectors(): Field {
    return this.subdomain.workField(2 * this.places);
  }

  /** Scratch for `width` floats at each place of a tile. */
  scratch(width: number): number {
    return this.subdomain.scratch((tile) => width * this.fullCount(tile));
  }

  /** The vectors that are linear between those of the nodes. */
  interpolate(nodal: Field, field = this.subdomain.nodeField(2 * this.places)): Field {
    const { kernels, tiles } = this.subdomain;
    for (const tile of tiles) kernels.interpolateVectors(...this.on(tile), nodal.at(tile), field.at(tile));
    return field;
  }

  /** The same from an array of the whole mesh. An empty place gets 1, so that nothing divides by zero. */
  interpolateScalars(values: Float64Array): Field {
    const { kernels, tiles } = this.subdomain;
    const [nodal, field] = [this.subdomain.load(values), this.scalars()];
    field.values.fill(1);
    for (const tile of tiles) kernels.interpolateScalars(...this.on(tile), nodal.at(tile), field.at(tile));
    return field;
  }

  private numberPoints(tile: Tile, { count, host, place }: Places): void {
    const { records, size } = this;
    for (let t = 0; t < tile.triangles.length; t++) {
      const cell = CELL_INTS * (this.firstCell(tile) + t);
      records[cell + FIRST_POINT] = count * tile.firstSlot;
      for (let k = 0; k < 3; k++) {
        const slot = (records[cell + CORNERS + k] = tile.corners[sideIndex(t, k)]);
        records[cell + POINTS + k] = count * slot;
        for (let i = 3, extra = (size - 3) * tile.triangles[t]; i < size; i++, extra++) {
          if (host[extra] === tile.nodes[slot]) records[cell + POINTS + i] = count * slot + place[extra];
        }
      }
    }
  }
}
