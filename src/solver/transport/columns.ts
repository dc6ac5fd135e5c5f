import type { Kernels } from '../../wasm/kernels.js';
import type { Field, Tile } from '../../tiles/field.js';

/** Some columns of a field, and where they lie side by side in a packed one. */
export class Columns {
  private readonly runs: { column: number; place: number; length: number }[] = [];

  constructor(
    private readonly kernels: Kernels,
    readonly columns: readonly number[],
    firstPlace = 0,
  ) {
    columns.forEach((column, k) => {
      if (k > 0 && column === columns[k - 1] + 1) this.runs[this.runs.length - 1].length++;
      else this.runs.push({ column, place: firstPlace + k, length: 1 });
    });
  }

  /** For the first `count` slots of the tile. */
  pack(tile: Tile, count: number, whole: Field, packed: Field): void {
    for (const { column, place, length } of this.runs) {
      const [from, to] = [whole.at(tile) + 8 * column, packed.at(tile) + 8 * place];
      this.kernels.copyColumns(count, length, from, whole.width, to, packed.width);
    }
  }

  unpack(tile: Tile, packed: Field, whole: Field): void {
    for (const { column, place, length } of this.runs) {
      const [from, to] = [packed.at(tile) + 8 * place, whole.at(tile) + 8 * column];
      this.kernels.copyColumns(tile.ownedCount, length, from, packed.width, to, whole.width);
    }
  }
}

/** Fields hold pairs of values. */
export function evenWidth(count: number): number {
  return count + (count % 2);
}

/** The places of the items, in groups that have the same key. An item without a key is left out. */
export function groupPlaces<Item>(items: readonly Item[], keyOf: (item: Item, place: number) => unknown): number[][] {
  const groups = new Map<string, number[]>();
  items.forEach((item, place) => {
    const key = keyOf(item, place);
    if (key === undefined) return;
    const text = JSON.stringify(key);
    groups.set(text, [...(groups.get(text) ?? []), place]);
  });
  return [...groups.values()];
}
