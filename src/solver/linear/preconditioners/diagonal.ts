import type { Subdomain } from '../../../parallel/subdomain.js';
import type { LinearOperator, Vector } from '../operator.js';
import type { Preconditioner, Scaling, TileMap } from './preconditioner.js';

export function noPreconditioner({ kernels }: Subdomain, operator: LinearOperator): Preconditioner {
  const copy: TileMap = (tile, from, to) => {
    if (from === to) return;
    for (let part = 0; part < to.length; part++) {
      kernels.copyScalars(operator.ownCount(tile, part), from[part].at(tile), to[part].at(tile));
    }
  };
  return { prepare: () => undefined, left: copy, right: copy, leftTransposed: copy, rightTransposed: copy };
}

/** L = R = |D|^-1/2, with D the diagonal. */
export function diagonalPreconditioner({ kernels }: Subdomain, operator: LinearOperator): Scaling & { scales: Vector } {
  const scales = operator.createVector();
  const factors = scales.map((field, row) => scales.map((_, column) => (row === column ? field : undefined)));
  const scale: TileMap = (tile, from, to) => {
    for (let part = 0; part < to.length; part++) {
      const count = operator.ownCount(tile, part);
      kernels.multiplyEach(count, scales[part].at(tile), from[part].at(tile), to[part].at(tile));
    }
  };
  return {
    prepare(tiles) {
      for (const tile of tiles) {
        operator.diagonal.forEach((diagonal, part) => {
          kernels.inverseRoots(operator.ownCount(tile, part), diagonal.at(tile), scales[part].at(tile));
        });
      }
    },
    left: scale,
    right: scale,
    leftTransposed: scale,
    rightTransposed: scale,
    scales,
    leftFactors: factors,
    rightFactors: factors,
  };
}
