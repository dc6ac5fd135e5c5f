import type { Subdomain } from '../parallel/subdomain.js';
import type { Field, Tile } from '../tiles/field.js';

/** (stiffness x K + mass x M) / area off the diagonal, with K and M the stiffness and mass matrices. */
export function constantMatrix(subdomain: Subdomain, stiffness: number, mass: number): Field {
  const matrix = subdomain.matrixField();
  const sides = subdomain.sideScratch();
  for (const tile of subdomain.tiles) {
    subdomain.kernels.assembleConstant(tile.address, stiffness, mass, subdomain.area.at(tile), sides, matrix.at(tile));
  }
  return matrix;
}

/** average = M values / area: half a node's own value, and half the mean of its neighbours. Takes addresses. */
export function createAverager(subdomain: Subdomain): (tile: Tile, values: number, average: number) => void {
  const matrix = constantMatrix(subdomain, 0, 1);
  return (tile, values, average) => subdomain.kernels.multiply(tile.address, 0.5, matrix.at(tile), values, average);
}
