import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { forEachEntry } from './entries.js';
import { ownBlock } from './nodal-operator.js';
import type { Blocks, Vector } from './operator.js';

/** A coefficient in the row or the column of an unknown that may be fixed. Positions are within the whole subdomain. */
interface Coupling {
  readonly field: Field;
  readonly position: number;
  readonly row: Unknown;
  readonly column: Unknown;
  removed: number;
}

interface Unknown {
  readonly part: number;
  readonly slot: number;
  /** Of its value, or -1 if it is never fixed. */
  readonly place: number;
}

/**
 * Prescribes some unknowns of a nodal system. The row of each becomes diagonal x = diagonal value, and its column moves
 * to the right-hand side, so a symmetric system stays so. Blocks may share a field only if their unknowns are fixed
 * at the same nodes.
 */
export class FixedUnknowns {
  private readonly couplings: Coupling[][];
  private readonly rows: (Unknown & { rightSide: number })[][];

  /** `fixedAt` maps, for each part, a node to the place of its value in that part's array of values. */
  constructor(
    subdomain: Subdomain,
    private readonly blocks: Blocks,
    fixedAt: readonly ReadonlyMap<number, number>[],
  ) {
    this.couplings = subdomain.tiles.map(() => []);
    this.rows = subdomain.tiles.map(() => []);
    for (const tile of subdomain.tiles) {
      const places = fixedAt.map((map) => tile.nodes.map((node) => map.get(node) ?? -1));
      if (places.some((part) => part.some((place) => place >= 0))) this.survey(tile, places);
    }
  }

  /** Once a tile's rows and right-hand side are assembled. A value that is NaN leaves its unknown free for this solve. */
  impose(tile: Tile, values: readonly ArrayLike<number>[], rightSide: Vector, guess: Vector): void {
    const valueOf = ({ part, place }: Unknown): number => (place < 0 ? NaN : values[part][place]);
    const couplings = this.couplings[tile.index];
    for (const row of this.rows[tile.index]) row.rightSide = rightSide[row.part].values[row.slot];
    for (const coupling of couplings) coupling.removed = coupling.field.values[coupling.position];
    for (const { field, position, row, column, removed } of couplings) {
      const known = valueOf(column);
      if (!Number.isNaN(known)) rightSide[row.part].values[row.slot] -= removed * known;
      if (!Number.isNaN(known) || !Number.isNaN(valueOf(row))) field.values[position] = 0;
    }
    for (const row of this.rows[tile.index]) {
      const { part, slot } = row;
      if (Number.isNaN(valueOf(row))) continue;
      guess[part].values[slot] = valueOf(row);
      rightSide[part].values[slot] = ownBlock(this.blocks, part).diagonal.values[slot] * valueOf(row);
    }
  }

  /** Adds b - A x of the assembled equation of each unknown of a part that may be fixed. The halos of x must be fresh. */
  addResiduals(tile: Tile, part: number, solution: Vector, residuals: Float64Array): void {
    const diagonal = ownBlock(this.blocks, part).diagonal.values;
    for (const row of this.rows[tile.index]) {
      if (row.part === part)
        residuals[row.place] += row.rightSide - diagonal[row.slot] * solution[part].values[row.slot];
    }
    for (const { row, column, removed } of this.couplings[tile.index]) {
      if (row.part === part && row.place >= 0)
        residuals[row.place] -= removed * solution[column.part].values[column.slot];
    }
  }

  private survey(tile: Tile, places: readonly Int32Array[]): void {
    const unknown = (part: number, slot: number): Unknown => ({
      part,
      slot: tile.firstSlot + slot,
      place: places[part][slot],
    });
    this.blocks.forEach((line, part) => {
      for (let slot = 0; slot < tile.nodeCount; slot++) {
        if (places[part][slot] >= 0) this.rows[tile.index].push({ ...unknown(part, slot), rightSide: NaN });
        line.forEach((block, other) => {
          const couple = (field: Field, index: number, neighbour: number): void => {
            if (places[part][slot] < 0 && places[other][neighbour] < 0) return;
            const [row, column] = [unknown(part, slot), unknown(other, neighbour)];
            this.couplings[tile.index].push({ field, position: field.offset(tile) + index, row, column, removed: NaN });
          };
          if (block && other !== part) couple(block.diagonal, slot, slot);
          const entries = block?.entries;
          if (entries) forEachEntry(tile, slot, (entry, neighbour) => couple(entries, entry, neighbour));
        });
      }
    });
  }
}
