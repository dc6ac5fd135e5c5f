import type { Subdomain } from '../../parallel/subdomain.js';
import type { Tile } from '../../tiles/field.js';
import { SLICE } from '../../tiles/tile-tables.js';
import type { ScaledSystem } from './conjugate-gradient.js';

/** An entry of the matrix in the row or the column of a fixed unknown. Positions are within the whole subdomain. */
interface Coupling {
  readonly entry: number;
  readonly row: number;
  readonly column: number;
  /** The fixed unknowns at the row and at the column, or -1. */
  readonly fixedRow: number;
  readonly fixedColumn: number;
  removed: number;
}

/** Gives some unknowns prescribed values, by moving their columns to the right-hand side: the system stays symmetric. */
export class FixedRows {
  private readonly couplings: Coupling[][];
  private readonly rows: { slot: number; fixed: number; rightSide: number }[][];

  /** `fixedAt` maps a node to the place of its value in the arrays that the methods take. */
  constructor(
    subdomain: Subdomain,
    private readonly system: ScaledSystem,
    fixedAt: ReadonlyMap<number, number>,
  ) {
    this.couplings = subdomain.tiles.map(() => []);
    this.rows = subdomain.tiles.map(() => []);
    const { corners, starStart, star } = subdomain.mesh;
    const near = new Set<Tile>();
    for (const node of fixedAt.keys()) {
      for (const corner of star.subarray(starStart[node], starStart[node + 1])) {
        for (const other of corners.subarray(corner - (corner % 3), corner - (corner % 3) + 3)) {
          if (subdomain.ownerOf(other) === subdomain.communicator.rank) near.add(subdomain.tileOf(other));
        }
      }
    }
    for (const tile of near) this.survey(tile, fixedAt);
  }

  impose(tile: Tile, values: Float64Array): void {
    const matrix = this.system.matrix.values;
    const rightSide = this.system.rightSide.values;
    for (const coupling of this.couplings[tile.index]) {
      coupling.removed = matrix[coupling.entry];
      matrix[coupling.entry] = 0;
      if (coupling.fixedRow < 0) rightSide[coupling.row] -= coupling.removed * values[coupling.fixedColumn];
    }
    for (const row of this.rows[tile.index]) {
      row.rightSide = rightSide[row.slot];
      rightSide[row.slot] = values[row.fixed];
    }
  }

  /** Adds what the solution leaves over in each fixed row's own equation, before any scaling. */
  addResiduals(tile: Tile, solution: Float64Array, residuals: Float64Array): void {
    const diagonal = this.system.diagonal.values;
    for (const { slot, fixed, rightSide } of this.rows[tile.index]) {
      residuals[fixed] += diagonal[slot] * (rightSide - solution[slot]);
    }
    for (const { row, column, fixedRow, removed } of this.couplings[tile.index]) {
      if (fixedRow >= 0) residuals[fixedRow] -= diagonal[row] * removed * solution[column];
    }
  }

  private survey(tile: Tile, fixedAt: ReadonlyMap<number, number>): void {
    const { index, firstSlot, sliceStarts, neighbours } = tile;
    const fixed = tile.nodes.map((node) => fixedAt.get(node) ?? -1);
    for (let row = 0; row < tile.nodeCount; row++) {
      if (fixed[row] >= 0) this.rows[index].push({ slot: firstSlot + row, fixed: fixed[row], rightSide: NaN });
      for (let entry = sliceStarts[row >> 2] + (row & 3); entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) {
        if (fixed[row] < 0 && fixed[neighbours[entry]] < 0) continue;
        this.couplings[index].push({
          entry: this.system.matrix.offset(tile) + entry,
          row: firstSlot + row,
          column: firstSlot + neighbours[entry],
          fixedRow: fixed[row],
          fixedColumn: fixed[neighbours[entry]],
          removed: NaN,
        });
      }
    }
  }
}
