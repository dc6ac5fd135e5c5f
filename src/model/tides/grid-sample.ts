import { InputError } from '../../errors.js';
import type { TpxoGrid } from '../../formats/tpxo.js';
import type { Position } from './geography.js';
import { harmonicSum } from './tide.js';

/** Where each quantity stands in a cell of Arakawa's C grid, and which component of its file it is. */
const STAGGER = {
  level: { east: 0.5, north: 0.5, component: 0 },
  u: { east: 0, north: 0.5, component: 0 },
  v: { east: 0.5, north: 0, component: 1 },
} as const;

export type Coverage = 'sea' | 'land' | 'outside';

/** One quantity of a TPXO grid at some positions: bilinear between the four nearest values, leaving out land. */
export class GridSample {
  /** For each position, four cells as indices of `constants`, and their weights, which sum to 1 or 0. */
  private readonly cells: Int32Array;
  private readonly weights: Float64Array;
  private readonly inGrid: Uint8Array;
  private readonly constants: Float32Array;
  private readonly width: number;

  constructor(grid: TpxoGrid, quantity: keyof typeof STAGGER, positions: readonly Position[]) {
    this.cells = new Int32Array(4 * positions.length);
    this.weights = new Float64Array(4 * positions.length);
    this.inGrid = new Uint8Array(positions.length);
    this.width = 2 * grid.names.length;
    positions.forEach((position, k) => this.surround(grid, STAGGER[quantity], position, k));

    const needed = Int32Array.from(new Set(this.cells)).sort();
    this.constants = grid.read(needed, STAGGER[quantity].component);
    const indexOf = new Map(Array.from(needed, (cell, index) => [cell, index]));
    this.cells = this.cells.map((cell) => indexOf.get(cell) ?? 0);
    const atSea = Array.from(needed, (cell, index) => {
      const values = this.constants.subarray(this.width * index, this.width * (index + 1));
      if (values.every(Number.isFinite)) return values.some((value) => value !== 0);
      const where = `column ${(cell % grid.columns) + 1} of row ${Math.floor(cell / grid.columns) + 1}`;
      throw new InputError(
        { file: grid.file },
        `the cell in ${where} holds a value that is not a number.`,
        'Land must be zero.',
      );
    });
    for (let at = 0; at < this.cells.length; at += 4) {
      let total = 0;
      for (let k = at; k < at + 4; k++) total += this.weights[k] *= Number(atSea[this.cells[k]]);
      for (let k = at; k < at + 4 && total > 0; k++) this.weights[k] /= total;
    }
  }

  coverage(position: number): Coverage {
    if (!this.inGrid[position]) return 'outside';
    return this.weights.subarray(4 * position, 4 * position + 4).some((weight) => weight > 0) ? 'sea' : 'land';
  }

  /** For each position, then each constituent: the real and imaginary parts. */
  interpolateConstants(): Float64Array {
    const { cells, weights, constants, width } = this;
    const result = new Float64Array(width * this.inGrid.length);
    for (let k = 0; k < cells.length; k++) {
      for (let part = 0; part < width; part++)
        result[width * (k >> 2) + part] += weights[k] * constants[width * cells[k] + part];
    }
    return result;
  }

  /** The value at each position. The waves are summed in the cells, which are fewer than the nodes of a mesh. */
  interpolateSum(phasors: Float64Array): Float64Array {
    const { cells, weights, constants, width } = this;
    const sums = Float64Array.from({ length: constants.length / width }, (_, cell) =>
      harmonicSum(constants, cell, phasors),
    );
    const result = new Float64Array(this.inGrid.length);
    for (let k = 0; k < cells.length; k++) result[k >> 2] += weights[k] * sums[cells[k]];
    return result;
  }

  private surround(
    { columns, rows, south, north, west, east }: TpxoGrid,
    stagger: { east: number; north: number },
    [longitude, latitude]: Position,
    position: number,
  ): void {
    const fromWest = (((longitude - west) % 360) + 360) % 360;
    const isGlobal = east - west > 360 * (1 - 0.5 / columns);
    if ((fromWest > east - west && !isGlobal) || latitude < south || latitude > north) return;
    this.inGrid[position] = 1;
    const x = (fromWest / (east - west)) * columns - stagger.east;
    const y = ((latitude - south) / (north - south)) * rows - stagger.north;
    for (let corner = 0; corner < 4; corner++) {
      const [i, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
      const column = isGlobal ? (i + columns) % columns : i;
      if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
      this.cells[4 * position + corner] = column + row * columns;
      this.weights[4 * position + corner] = (1 - Math.abs(x - i)) * (1 - Math.abs(y - row));
    }
  }
}
