import type { SharedTable } from '../../../parallel/shared-table.js';
import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Tile } from '../../../tiles/field.js';
import type { Kernels } from '../../../wasm/kernels.js';
import type { LinearOperator, Vector } from '../operator.js';

export type TileWork = (tile: Tile) => void;

type Layout = Pick<LinearOperator, 'createVector' | 'ownCount'>;
type Arithmetic = Pick<Kernels, 'innerProduct' | 'combineOne' | 'combineTwo' | 'combineThree' | 'clearScalars'>;

/**
 * The vectors of a matrix B, and their algebra. All work is given tile by tile, so that several operations meet a tile
 * while it is in the cache.
 */
export abstract class VectorSpace {
  /** Those of the solve in progress. */
  tiles: readonly Tile[] = [];
  private readonly products: SharedTable;

  /** `productCount` is the most inner products that one `reduce` completes. */
  constructor(
    protected readonly subdomain: Subdomain,
    private readonly layout: Layout,
    productCount: number,
    private readonly kernels: Arithmetic = subdomain.kernels,
  ) {
    this.products = subdomain.tileTable(productCount);
  }

  /** Collective: y = B x. `before` may finish a tile of x, and `after` may use a tile of y. */
  abstract apply(x: Vector, y: Vector, before?: TileWork, after?: TileWork): void;

  createVector(): Vector {
    return this.layout.createVector();
  }

  each(work: TileWork): void {
    for (const tile of this.tiles) work(tile);
  }

  /** A tile's share of the inner product that the next `reduce` returns at `place`. */
  dot(tile: Tile, place: number, x: Vector, y: Vector): void {
    let sum = 0;
    for (let part = 0; part < x.length; part++) {
      sum += this.kernels.innerProduct(this.layout.ownCount(tile, part), x[part].at(tile), y[part].at(tile));
    }
    this.products.put(tile, place, sum);
  }

  /** Collective, with one barrier: the first `count` inner products. */
  reduce(count: number): number[] {
    this.subdomain.exchangeGhosts([], [this.products]);
    const sums: number[] = [];
    for (let place = 0; place < count; place++) sums.push(this.products.sum(place));
    return sums;
  }

  clear(tile: Tile, target: Vector): void {
    for (let part = 0; part < target.length; part++) {
      this.kernels.clearScalars(this.layout.ownCount(tile, part), target[part].at(tile));
    }
  }

  /** Zeros, so that nothing depends on what an earlier solve left. */
  clearAll(...vectors: readonly Vector[]): void {
    for (const tile of this.tiles) for (const vector of vectors) this.clear(tile, vector);
  }

  /** target += a x */
  add(tile: Tile, target: Vector, a: number, x: Vector): void {
    this.combine(tile, target, 1, target, a, x);
  }

  /** target = a x */
  scale(tile: Tile, target: Vector, a: number, x: Vector): void {
    for (let part = 0; part < target.length; part++) {
      this.kernels.combineOne(this.layout.ownCount(tile, part), target[part].at(tile), a, x[part].at(tile));
    }
  }

  /** target = a x + b y, + c z if there is one. */
  combine(tile: Tile, target: Vector, a: number, x: Vector, b: number, y: Vector, c = 0, z?: Vector): void {
    for (let part = 0; part < target.length; part++) {
      const count = this.layout.ownCount(tile, part);
      const to = target[part].at(tile);
      if (z) this.kernels.combineThree(count, to, a, x[part].at(tile), b, y[part].at(tile), c, z[part].at(tile));
      else this.kernels.combineTwo(count, to, a, x[part].at(tile), b, y[part].at(tile));
    }
  }

  /** target = a target + the sum of factors[k] vectors[k], for k from `first` to before `end`. */
  accumulate(
    tile: Tile,
    target: Vector,
    a: number,
    factors: ArrayLike<number>,
    vectors: readonly Vector[],
    first: number,
    end: number,
  ): void {
    for (let k = first; k < end; k += 2, a = 1) {
      if (k + 1 < end) this.combine(tile, target, a, target, factors[k], vectors[k], factors[k + 1], vectors[k + 1]);
      else this.combine(tile, target, a, target, factors[k], vectors[k]);
    }
  }
}
