import type { Subdomain } from '../../../parallel/subdomain.js';
import type { LinearOperator, Vector } from '../operator.js';
import type { Preconditioner } from '../preconditioners/preconditioner.js';
import { type TileWork, VectorSpace } from './vector-space.js';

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

/** The preconditioned matrix B = L A R. */
export class KrylovSystem extends VectorSpace {
  private readonly staged: Vector;

  constructor(
    subdomain: Subdomain,
    private readonly operator: LinearOperator,
    private readonly preconditioner: Preconditioner,
    productCount = 0,
  ) {
    super(subdomain, operator, Math.max(3, productCount));
    this.staged = operator.createVector();
  }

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
}
