import type { Tile } from '../tiles/field.js';
import type { Heap } from '../wasm/heap.js';
import type { Communicator } from './communicator.js';

/**
 * A small table of which each rank fills its own rows, and every rank has all rows after an exchange. Sums run down
 * the rows in order, so they do not depend on who owns which.
 */
export class SharedTable {
  /** The rows of this rank, in order. */
  readonly rows: readonly number[];
  readonly own: Float64Array;
  readonly all: Float64Array;
  private readonly address: number;
  private readonly rowsByRank: number[][];

  constructor(
    heap: Heap,
    { rank, size }: Communicator,
    owners: Int32Array,
    readonly width: number,
  ) {
    this.rowsByRank = Array.from({ length: size }, () => []);
    owners.forEach((owner, row) => this.rowsByRank[owner].push(row));
    this.rows = this.rowsByRank[rank];
    this.address = heap.allocate(8 * width * this.rows.length);
    this.own = heap.floatsAt(this.address, width * this.rows.length);
    this.all = new Float64Array(width * owners.length);
  }

  /** In a table with a row a tile: the address of its row, for a kernel. */
  at(tile: Tile): number {
    return this.address + 8 * this.width * tile.index;
  }

  put(tile: Tile, column: number, value: number): void {
    this.own[this.width * tile.index + column] = value;
  }

  /** Takes a rank's rows from `data`, and returns where they end. */
  receive(rank: number, data: Float64Array, start: number): number {
    const { all, width } = this;
    const rows = this.rowsByRank[rank];
    for (let k = 0; k < rows.length; k++) {
      for (let column = 0; column < width; column++) all[rows[k] * width + column] = data[start++];
    }
    return start;
  }

  sum(column: number): number {
    const { all, width } = this;
    let sum = 0;
    for (let k = column; k < all.length; k += width) sum += all[k];
    return sum;
  }

  greatest(column: number): number {
    const { all, width } = this;
    let greatest = -Infinity;
    for (let k = column; k < all.length; k += width) greatest = Math.max(greatest, all[k]);
    return greatest;
  }
}
