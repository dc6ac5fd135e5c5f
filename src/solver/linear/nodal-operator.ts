import type { Subdomain } from '../../parallel/subdomain.js';
import type { Tile } from '../../tiles/field.js';
import { findArrow } from './arrow.js';
import type { Block, Blocks, LinearOperator, Vector } from './operator.js';
import { Transposition } from './transposition.js';

type TileProduct = (tile: Tile, x: Vector, y: Vector) => void;

/**
 * A matrix for one or more unknowns a node, each a scalar field. It need not be symmetric. The caller fills the fields
 * of the blocks before each solve, and FixedUnknowns prescribes values. Every block on the diagonal must have entries.
 * Three unknowns are fastest as (h, u, v), with no entries between u and v.
 */
export class NodalOperator implements LinearOperator {
  readonly diagonal: Vector;
  private readonly product: TileProduct;
  private transposed?: { transposition: Transposition; product: TileProduct };

  constructor(
    private readonly subdomain: Subdomain,
    readonly blocks: Blocks,
  ) {
    this.diagonal = blocks.map((_, unknown) => ownBlock(blocks, unknown).diagonal);
    this.product = productWith(subdomain, blocks);
  }

  createVector(): Vector {
    return this.blocks.map(() => this.subdomain.workField(1));
  }

  ownCount(tile: Tile): number {
    return tile.ownedCount;
  }

  apply(tiles: readonly Tile[], x: Vector, y: Vector): void {
    this.multiply(this.product, tiles, x, y);
  }

  prepareTransposed(tiles: readonly Tile[]): void {
    this.transpose().transposition.update(tiles);
  }

  applyTransposed(tiles: readonly Tile[], x: Vector, y: Vector): void {
    this.multiply(this.transpose().product, tiles, x, y);
  }

  private transpose(): { transposition: Transposition; product: TileProduct } {
    if (this.transposed) return this.transposed;
    const transposition = new Transposition(this.subdomain, this.blocks);
    return (this.transposed = { transposition, product: productWith(this.subdomain, transposition.blocks) });
  }

  private multiply(product: TileProduct, tiles: readonly Tile[], x: Vector, y: Vector): void {
    this.subdomain.exchangeGhosts(x);
    for (const tile of tiles) {
      for (const part of x) this.subdomain.fillHalo(part, tile);
      product(tile, x, y);
    }
  }
}

/** How an unknown's equation depends on that unknown. */
export function ownBlock(blocks: Blocks, unknown: number): Required<Block> {
  const block = blocks[unknown][unknown];
  if (!block?.entries) throw new Error(`Block (${unknown}, ${unknown}) of a nodal system has no entries`);
  return { diagonal: block.diagonal, entries: block.entries };
}

function productWith(subdomain: Subdomain, blocks: Blocks): TileProduct {
  const { kernels } = subdomain;
  const arrow = arrowProduct(subdomain, blocks);
  const own = blocks.map((_, unknown) => ownBlock(blocks, unknown));
  const others = blocks.flatMap((line, row) =>
    line.flatMap((block, column) => {
      const done = row === column || (arrow && (row === 0 || column === 0));
      return block && !done ? [{ row, column, diagonal: block.diagonal, entries: block.entries }] : [];
    }),
  );
  return (tile, x, y) => {
    if (arrow) arrow(tile, x, y);
    else {
      own.forEach(({ diagonal, entries }, k) => {
        kernels.multiplyBlock(tile.address, diagonal.at(tile), entries.at(tile), x[k].at(tile), y[k].at(tile), false);
      });
    }
    for (const { row, column, diagonal, entries } of others) {
      const [from, to] = [x[column].at(tile), y[row].at(tile)];
      if (entries) kernels.multiplyBlock(tile.address, diagonal.at(tile), entries.at(tile), from, to, true);
      else kernels.addDiagonalProduct(tile.ownedCount, diagonal.at(tile), from, to);
    }
  };
}

function arrowProduct(subdomain: Subdomain, blocks: Blocks): TileProduct | undefined {
  const { kernels } = subdomain;
  const arrow = findArrow(subdomain, blocks);
  if (!arrow) return undefined;
  return (tile, x, y) => {
    // prettier-ignore
    kernels.multiplyArrow(
      tile.address, arrow.diagonals[tile.index], arrow.entries[tile.index],
      x[0].at(tile), x[1].at(tile), x[2].at(tile), y[0].at(tile), y[1].at(tile), y[2].at(tile),
    );
  };
}
