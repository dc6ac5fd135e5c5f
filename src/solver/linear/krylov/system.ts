import type { SharedTable } from '../../../parallel/shared-table.js';
import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Tile } from '../../../tiles/field.js';
import type { Kernels } from '../../../wasm/kernels.js';
import type { LinearOperator, Vector } from '../operator.js';
import type { Preconditioner } from '../preconditioners/preconditioner.js';

export type TileWork = (tile: Tile) => void;

/** What a Krylov method is asked: to take the norm of a residual down to `goal`. */
export interface Task {
  /** May be overwritten. */
  readonly residual: Vector;
  readonly norm: number;
  /** Zero at first. */
  readonly correction: Vector;
  readonly goal: number;
  readonly mostIterations: number;
}

/** Collective. It returns early, with the best correction so far, when the method breaks down. */
export type KrylovMethod = (task: Task) => { iterations: number; norm: number };

/**
 * |r - step q|^2 from (r, r), (r, q) and (q, q), which saves a reduction. It is never less than its own rounding
 * error, so it cannot feign convergence.
 */
export function squareAfterStep(rr: number, rq: number, qq: number, step: number): number {
  return Math.max(rr - step * (2 * rq - step * qq), 1e-14 * (rr + step * step * qq));
}

/**
 * The preconditioned matrix B = L A R, and the algebra of its vectors. All work is given tile by tile, so that several
 * operations meet a tile while it is in the cache.
 */
export class KrylovSystem {
  /** Those of the solve in progress. */
  tiles: readonly Tile[] = [];
  private readonly kernels: Kernels;
  private readonly staged: Vector;
  private readonly products: SharedTable;

  /** `productCount` is the most inner products that one `reduce` completes. */
  constructor(
    private readonly subdomain: Subdomain,
    readonly operator: LinearOperator,
    private readonly preconditioner: Preconditioner,
    productCount: number,
  ) {
    this.kernels = subdomain.kernels;
    this.staged = operator.createVector();
    this.products = subdomain.tileTable(Math.max(3, productCount));
  }

  each(work: TileWork): void {
    for (const tile of this.tiles) work(tile);
  }

  /** Collective: y = B x. `before` may finish a tile of x, and `after` may use a tile of y. */
  apply(x: Vector, y: Vector, before?: TileWork, after?: TileWork): void {
    const { tiles, preconditioner, staged } = this;
    for (const tile of tiles) {
      before?.(tile);
      preconditioner.right(tile, x, staged);
    }
    this.operator.apply(tiles, staged, y);
    for (const tile of tiles) {
      preconditioner.left(tile, y, y);
      after?.(tile);
    }
  }

  applyTransposed(x: Vector, y: Vector, before?: TileWork, after?: TileWork): void {
    const { tiles, preconditioner, staged } = this;
    for (const tile of tiles) {
      before?.(tile);
      preconditioner.leftTransposed(tile, x, staged);
    }
    this.operator.applyTransposed(tiles, staged, y);
    for (const tile of tiles) {
      preconditioner.rightTransposed(tile, y, y);
      after?.(tile);
    }
  }

  /** Collective: residual = L (b - A x), whose norm is `length`. `norm` and `rightNorm` are those that are judged. */
  measure(b: Vector, x: Vector, residual: Vector): { norm: number; rightNorm: number; length: number } {
    const { staged } = this;
    const { left, judge } = this.preconditioner;
    this.each((tile) => this.scale(tile, staged, 1, x));
    this.operator.apply(this.tiles, staged, residual);
    this.each((tile) => {
      this.combine(tile, residual, 1, b, -1, residual);
      if (judge) {
        judge(tile, residual, staged);
        this.dot(tile, 2, staged, staged);
      }
      left(tile, residual, residual);
      this.dot(tile, 0, residual, residual);
      (judge ?? left)(tile, b, staged);
      this.dot(tile, 1, staged, staged);
    });
    const [length, rightNorm, judged] = this.reduce(3).map(Math.sqrt);
    return { norm: judge ? judged : length, rightNorm, length };
  }

  /** A tile's share of the inner product that the next `reduce` returns at `place`. */
  dot(tile: Tile, place: number, x: Vector, y: Vector): void {
    let sum = 0;
    for (let part = 0; part < x.length; part++) {
      sum += this.kernels.innerProduct(this.operator.ownCount(tile, part), x[part].at(tile), y[part].at(tile));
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
      this.kernels.clearScalars(this.operator.ownCount(tile, part), target[part].at(tile));
    }
  }

  /** Zeros, so that nothing depends on what an earlier solve left. */
  clearAll(...vectors: readonly Vector[]): void {
    for (const tile of this.tiles) for (const vector of vectors) this.clear(tile, vector);
  }

  /** target += a x */
  add(tile: Tile, target: Vector, a: number, x: Vector): void {
    for (let part = 0; part < target.length; part++) {
      this.kernels.addScaled(this.operator.ownCount(tile, part), a, x[part].at(tile), target[part].at(tile));
    }
  }

  /** target = a x */
  scale(tile: Tile, target: Vector, a: number, x: Vector): void {
    for (let part = 0; part < target.length; part++) {
      this.kernels.combineOne(this.operator.ownCount(tile, part), target[part].at(tile), a, x[part].at(tile));
    }
  }

  /** target = a x + b y, + c z if there is one. */
  combine(tile: Tile, target: Vector, a: number, x: Vector, b: number, y: Vector, c = 0, z?: Vector): void {
    for (let part = 0; part < target.length; part++) {
      const count = this.operator.ownCount(tile, part);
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
