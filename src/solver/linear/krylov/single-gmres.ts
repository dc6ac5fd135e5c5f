import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Field, Tile } from '../../../tiles/field.js';
import { findArrow } from '../arrow.js';
import type { LinearOperator, Vector } from '../operator.js';
import { gmres } from './gmres.js';
import type { KrylovMethod } from './system.js';
import { type TileWork, VectorSpace } from './vector-space.js';

/** A longer cycle would lose the orthogonality of its basis in single precision. */
const LARGEST_SIZE = 10;
/** The most that a round can gain in single precision. */
const DEEPEST_FALL = 1e-5;
/** Without the unit diagonal, the products are far from their factors, and Gram-Schmidt cancels few digits. */
const PRECISION = { shift: 1, exhausted: 1e-5 };

export interface SingleGmres {
  /** Collective, once in each solve, when the scales are ready. */
  prepare(tiles: readonly Tile[]): void;
  /** One round, after which the residual must be measured in double precision. */
  readonly improve: KrylovMethod;
}

/**
 * GMRES on the diagonally scaled primitive equations, with its cycles in single precision. That halves the memory that
 * a product reads, and since each cycle starts afresh anyway, the iterates stay those of double precision to five
 * digits. Gives nothing for any other system.
 */
export function singleGmres(
  subdomain: Subdomain,
  { blocks }: LinearOperator,
  scales: Vector,
  size: number,
): SingleGmres | undefined {
  const arrow = blocks && size <= LARGEST_SIZE ? findArrow(subdomain, blocks) : undefined;
  if (!arrow || blocks?.[1][2] || blocks?.[2][1]) return undefined;
  const { kernels } = subdomain;
  const matrix = subdomain.tileField((tile) => 3.5 * (tile.ownedCount + tile.neighbours.length));
  const system = new PackedSystem(subdomain, matrix, size + 1);
  const cycles = gmres(system, size, PRECISION);
  const [residual, correction] = [system.createVector(), system.createVector()];
  const partsOf = ([h, u, v]: Vector, tile: Tile): [number, number, number] => [h.at(tile), u.at(tile), v.at(tile)];
  return {
    prepare(tiles) {
      system.tiles = tiles;
      subdomain.exchange(scales, tiles);
      for (const tile of tiles) {
        const [diagonals, entries] = [arrow.diagonals[tile.index], arrow.entries[tile.index]];
        kernels.packArrow(tile.address, diagonals, entries, ...partsOf(scales, tile), matrix.at(tile));
      }
    },
    improve(task) {
      system.each((tile) => {
        kernels.narrowUnknowns(tile.ownedCount, 1 / task.norm, ...partsOf(task.residual, tile), residual[0].at(tile));
        system.clear(tile, correction);
      });
      const goal = Math.max(DEEPEST_FALL, task.goal / task.norm);
      const { iterations, norm } = cycles({ residual, norm: 1, correction, goal, mostIterations: task.mostIterations });
      system.each((tile) => {
        kernels.widenUnknowns(tile.ownedCount, task.norm, correction[0].at(tile), ...partsOf(task.correction, tile));
      });
      return { iterations, norm: norm * task.norm };
    },
  };
}

/** The matrix and the vectors of kernels/linear/packed-arrow.ts. */
class PackedSystem extends VectorSpace {
  private readonly nodes: Field;

  constructor(
    subdomain: Subdomain,
    private readonly matrix: Field,
    productCount: number,
  ) {
    const { kernels } = subdomain;
    const ownCount = (tile: Tile): number => 1.5 * tile.ownedCount;
    super(subdomain, { createVector: () => [subdomain.tileField(ownCount)], ownCount }, productCount, {
      innerProduct: kernels.innerProductOfSingles,
      combineOne: kernels.combineOneOfSingles,
      combineTwo: kernels.combineTwoOfSingles,
      combineThree: kernels.combineThreeOfSingles,
      clearScalars: kernels.clearScalars,
    });
    this.nodes = subdomain.workField(2);
  }

  apply([x]: Vector, [y]: Vector, before?: TileWork, after?: TileWork): void {
    const { subdomain, tiles, matrix, nodes } = this;
    for (const tile of tiles) {
      before?.(tile);
      subdomain.kernels.interleaveUnknowns(tile.ownedCount, x.at(tile), nodes.at(tile));
    }
    subdomain.exchangeGhosts([nodes]);
    // Backwards, so that each sweep starts with the tiles that are still in the cache.
    for (let k = tiles.length - 1; k >= 0; k--) {
      const tile = tiles[k];
      subdomain.fillHalo(nodes, tile);
      subdomain.kernels.multiplyPackedArrow(tile.address, matrix.at(tile), x.at(tile), nodes.at(tile), y.at(tile));
      after?.(tile);
    }
  }
}
