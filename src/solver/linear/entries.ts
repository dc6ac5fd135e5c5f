// Finding entries in the sliced rows of a tile. For setting up, not for each step.
import type { Tile } from '../../tiles/field.js';
import { SLICE } from '../../tiles/tile-tables.js';

/** Visits each entry of a row that is not padding, with the slot of its column. */
export function forEachEntry(tile: Tile, row: number, visit: (entry: number, column: number) => void): void {
  const { sliceStarts, neighbours } = tile;
  for (let entry = sliceStarts[row >> 2] + (row & 3); entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) {
    if (neighbours[entry] !== row) visit(entry, neighbours[entry]);
  }
}

/** The entry of a row in the column of this node of the mesh, which must be a neighbour. */
export function entryTowards({ sliceStarts, neighbours, nodes }: Tile, row: number, node: number): number {
  for (let entry = sliceStarts[row >> 2] + (row & 3); entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) {
    if (nodes[neighbours[entry]] === node) return entry;
  }
  throw new Error(`Nodes ${nodes[row]} and ${node} share no edge`);
}
