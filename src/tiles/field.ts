import type { Heap } from '../wasm/heap.js';
import type { TileTables } from './tile-tables.js';

/** A tile in the memory of a worker. */
export interface Tile extends TileTables {
  /** Its place among the tiles of the subdomain. */
  readonly index: number;
  readonly firstSlot: number;
  /** Of the structure that kernels take. */
  readonly address: number;
}

/** Floats in the kernels' memory: a block for each tile of a subdomain, with `width` floats an item. */
export class Field {
  readonly address: number;
  readonly values: Float64Array;

  /** `starts` holds the first item of each tile, then the end of the last; `itemCount` may go beyond that. */
  constructor(
    heap: Heap,
    readonly width: number,
    private readonly starts: Int32Array,
    itemCount: number = starts[starts.length - 1],
  ) {
    this.address = heap.allocate(8 * width * itemCount);
    this.values = heap.floatsAt(this.address, width * itemCount);
  }

  /** The address of a tile's block, for a kernel. */
  at(tile: Tile): number {
    return this.address + 8 * this.width * this.starts[tile.index];
  }

  /** Where a tile's block starts in `values`. */
  offset(tile: Tile): number {
    return this.width * this.starts[tile.index];
  }

  block(tile: Tile): Float64Array {
    return this.values.subarray(this.offset(tile), this.width * this.starts[tile.index + 1]);
  }
}
