import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Field, Tile } from '../../../tiles/field.js';
import type { Blocks } from '../operator.js';
import type { Scaling, TileMap } from './preconditioner.js';

/**
 * With l d u the Crout factors of the matrix that couples the unknowns of one node: L = |d|^-1/2 l^-1 and
 * R = u^-1 |d|^-1/2. Gaussian elimination on the rows of 1 gives l^-1, and on its columns u^-1.
 */
export function blockDiagonalPreconditioner(subdomain: Subdomain, blocks: Blocks): Scaling {
  const { kernels } = subdomain;
  const size = blocks.length;
  const triangle = (): Field[][] => blocks.map((_, row) => blocks.slice(0, row + 1).map(() => subdomain.nodeField(1)));
  /** L, and the transpose of R: both are lower triangular. */
  const [lower, upper] = [triangle(), triangle()];
  const room = (): number => subdomain.scratch((tile) => tile.ownedCount);
  const reduced = blocks.map(() => blocks.map(room));
  const multipliers = room();

  function eliminate(tile: Tile, factors: Field[][], at: (row: number, column: number) => Field | undefined): void {
    const count = tile.ownedCount;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const given = at(row, column);
        if (given) kernels.copyScalars(count, given.at(tile), reduced[row][column]);
        else kernels.clearScalars(count, reduced[row][column]);
      }
      factors[row].forEach((field, column) => field.block(tile).fill(Number(column === row), 0, count));
      for (let pivot = 0; pivot < row; pivot++) {
        kernels.negatedRatios(count, reduced[row][pivot], reduced[pivot][pivot], multipliers);
        for (let column = pivot + 1; column < size; column++) {
          kernels.addDiagonalProduct(count, multipliers, reduced[pivot][column], reduced[row][column]);
        }
        factors[pivot].forEach((field, column) => {
          kernels.addDiagonalProduct(count, multipliers, field.at(tile), factors[row][column].at(tile));
        });
      }
    }
    factors.forEach((line, row) => {
      kernels.inverseRoots(count, reduced[row][row], multipliers);
      for (const field of line) kernels.multiplyEach(count, multipliers, field.at(tile), field.at(tile));
    });
  }

  /** The rows come in the order that reads each part before it is overwritten. */
  function product(factors: Field[][], transposed: boolean): TileMap {
    return (tile, from, to) => {
      for (let k = 0; k < size; k++) {
        const row = transposed ? k : size - 1 - k;
        kernels.multiplyEach(tile.ownedCount, factors[row][row].at(tile), from[row].at(tile), to[row].at(tile));
        for (let column = transposed ? row + 1 : 0; column < (transposed ? size : row); column++) {
          const factor = transposed ? factors[column][row] : factors[row][column];
          kernels.addDiagonalProduct(tile.ownedCount, factor.at(tile), from[column].at(tile), to[row].at(tile));
        }
      }
    };
  }

  return {
    prepare(tiles) {
      for (const tile of tiles) {
        eliminate(tile, lower, (row, column) => blocks[row][column]?.diagonal);
        eliminate(tile, upper, (row, column) => blocks[column][row]?.diagonal);
      }
    },
    left: product(lower, false),
    right: product(upper, true),
    leftTransposed: product(lower, true),
    rightTransposed: product(upper, false),
    leftFactors: lower,
    rightFactors: upper.map((_, row) => upper.map((line) => line.at(row))),
  };
}
