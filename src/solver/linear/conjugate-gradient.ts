import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';

/** (1 + matrix) x = rightSide: a symmetric positive system with each row divided by its `diagonal`. */
export interface ScaledSystem {
  readonly matrix: Field;
  readonly diagonal: Field;
  readonly rightSide: Field;
}

const METHOD = 'conjugate gradient, diagonal preconditioning';
/** A right-hand side with a smaller norm counts as zero. */
const NEGLIGIBLE_NORM = 1e-15;
const [ZZ, PQ, ZQ, QQ] = [0, 1, 2, 3];

/**
 * The conjugate gradient with one barrier an iteration: the next residual's norm follows from products that the same
 * sweep gives (Saad 1985; Meurant 1987), and is computed afresh by the sweep after.
 * It stops when |D^-1/2 r| <= accuracy x max(1, |D^-1/2 b|), with D the diagonal.
 */
export class ConjugateGradient {
  /** Comes in as the last solution, and leaves with fresh halos. */
  readonly solution: Field;
  private readonly residual: Field;
  private readonly direction: Field;
  private readonly product: Field;
  private readonly products: SharedTable;
  private readonly norms: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly system: ScaledSystem,
    private readonly accuracy: number,
    private readonly mostIterations: number,
  ) {
    this.solution = subdomain.keep(subdomain.workField(1));
    this.residual = subdomain.workField(1);
    this.direction = subdomain.workField(1);
    this.product = subdomain.workField(1);
    this.products = subdomain.tileTable(4);
    this.norms = subdomain.tileTable(1);
  }

  /** The residual in the report is NaN when the system is not finite. */
  solve(tiles: readonly Tile[]): SolverReport & { converged: boolean } {
    const { subdomain, solution, residual, products } = this;
    const { kernels } = subdomain;
    const { matrix, diagonal, rightSide } = this.system;
    for (const tile of tiles) {
      this.norms.put(tile, 0, kernels.weightedSquares(tile.ownedCount, diagonal.at(tile), rightSide.at(tile)));
      kernels.clearWhereZero(tile.ownedCount, rightSide.at(tile), solution.at(tile));
    }
    subdomain.exchange([solution], tiles, [this.norms]);
    const norm = Math.sqrt(this.norms.sum(0));
    const scale = Math.max(1, norm);
    const goal = (this.accuracy * scale) ** 2;
    const report = (iterations: number, squared: number): SolverReport & { converged: boolean } => ({
      method: METHOD,
      iterations,
      residual: Math.sqrt(squared) / scale,
      relative: norm > 1,
      converged: squared <= goal,
    });
    if (!Number.isFinite(norm)) return report(0, NaN);
    if (norm < NEGLIGIBLE_NORM) {
      for (const tile of tiles) solution.block(tile).fill(0);
      return report(0, 0);
    }

    for (const tile of tiles) {
      kernels.subtractProduct(tile.address, matrix.at(tile), solution.at(tile), rightSide.at(tile), residual.at(tile));
    }
    subdomain.exchange([residual], tiles);
    this.sweep(tiles, 0, 0);
    for (let iterations = 1; ; iterations++) {
      const squared = products.sum(ZZ);
      if (!(squared > goal)) return report(iterations - 1, squared);
      const alpha = squared / products.sum(PQ);
      const next = Math.max(0, squared - 2 * alpha * products.sum(ZQ) + alpha * alpha * products.sum(QQ));
      if (!Number.isFinite(next)) return report(iterations, NaN);
      // The prediction cancels digits, so it cannot vouch for a drop of more than a millionth.
      if (Math.max(next, 1e-12 * squared) <= goal || iterations >= this.mostIterations) {
        for (const tile of tiles) kernels.addScaled(tile.slotCount, alpha, this.direction.at(tile), solution.at(tile));
        return report(iterations, next);
      }
      this.sweep(tiles, alpha, next / squared);
    }
  }

  private sweep(tiles: readonly Tile[], alpha: number, beta: number): void {
    const { subdomain, solution, residual, direction, product, products } = this;
    const { matrix, diagonal } = this.system;
    for (const tile of tiles) {
      // prettier-ignore
      subdomain.kernels.conjugateGradientSweep(
        tile.address, matrix.at(tile), diagonal.at(tile), alpha, beta,
        solution.at(tile), residual.at(tile), direction.at(tile), product.at(tile), products.at(tile),
      );
    }
    subdomain.exchange([product], tiles, [products]);
  }
}
