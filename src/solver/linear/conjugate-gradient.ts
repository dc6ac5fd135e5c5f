import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';
import { buildAggregates } from './aggregation.js';
import { hasStalled, NEGLIGIBLE_NORM } from './round-off.js';

/** (1 + matrix) x = rightSide: a symmetric positive system with each row divided by its `diagonal`. */
export interface ScaledSystem {
  readonly matrix: Field;
  readonly diagonal: Field;
  readonly rightSide: Field;
}

const METHOD = 'conjugate gradient, multilevel preconditioning, extrapolated guess';
/** A round works in the unit that gives its first residual this norm, well inside the range of single precision. */
const FIRST_NORM = 1e6;
/** The most that a round can gain in single precision. */
const DEEPEST_FALL = 2e-6;
/** A round aims a little past the goal, so that its rounding errors seldom call for another. */
const AIM = 0.9;
/** Where the three products of each kind start in a row of the table; then the place of (p, q), or at first (b, b). */
const [PRECONDITIONED, PLAIN, LAST] = [0, 3, 6];

/**
 * The conjugate gradient, in rounds of iterative refinement: the residual is measured in double precision, and the
 * correction for it is found in single precision, which halves the memory that an iteration reads.
 * It stops when |D^-1/2 r| <= accuracy x max(1, |D^-1/2 b|), with D the diagonal.
 */
export class ConjugateGradient {
  /** The guess, whose halos `begin` needs fresh. Then the solution, with fresh halos. */
  readonly solution: Field;
  /** The last solution, and its first and second differences in time. */
  private readonly history: readonly Field[];
  /** The two streams of kernels/linear/packed-system.ts. */
  private readonly slices: Field;
  private readonly entries: Field;
  /** Tiles read one while they write the other. */
  private readonly rims: readonly Field[];
  private readonly aggregates: readonly number[];
  private readonly products: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly system: ScaledSystem,
    private readonly accuracy: number,
    private readonly mostIterations: number,
  ) {
    this.solution = subdomain.keep(subdomain.workField(1));
    this.history = [0, 1, 2].map(() => subdomain.keep(subdomain.workField(1)));
    this.slices = subdomain.tileField((tile) => 2 * tile.ownedCount + tile.slotCount);
    this.entries = subdomain.tileField((tile) => 0.75 * tile.neighbours.length);
    this.rims = [subdomain.workField(1), subdomain.workField(1)];
    this.aggregates = buildAggregates(subdomain);
    this.products = subdomain.tileTable(LAST + 1);
  }

  /** For each tile as soon as its rows are ready, while they are in the cache. */
  begin(tile: Tile): void {
    const { matrix, diagonal } = this.system;
    // prettier-ignore
    this.subdomain.kernels.packSystem(
      tile.address, this.aggregates[tile.index], matrix.at(tile), diagonal.at(tile),
      this.slices.at(tile), this.entries.at(tile),
    );
    this.measureResidual(tile);
  }

  /** Collective. The residual in the report is NaN when the system is not finite. */
  solve(tiles: readonly Tile[]): SolverReport & { converged: boolean } {
    const { subdomain, products } = this;
    for (let iterations = 0, before = Infinity; ;) {
      subdomain.exchangeGhosts([this.rims[0]], [products]);
      const norm = Math.sqrt(products.sum(LAST));
      let residual = Number.isFinite(norm) ? Math.sqrt(products.sum(PLAIN)) : NaN;
      if (norm < NEGLIGIBLE_NORM) {
        for (const tile of tiles) this.solution.block(tile).fill(0);
        residual = 0;
      }
      const scale = Math.max(1, norm);
      const converged = residual <= this.accuracy * scale || hasStalled(residual, before, norm);
      if (converged || !Number.isFinite(residual) || iterations >= this.mostIterations) {
        return { method: METHOD, iterations, residual: residual / scale, relative: norm > 1, converged };
      }
      const fall = Math.max(DEEPEST_FALL, (AIM * this.accuracy * scale) / residual);
      iterations += this.correct(tiles, residual / FIRST_NORM, fall * FIRST_NORM, this.mostIterations - iterations);
      before = residual;
    }
  }

  /** Once a tile is done with the solution. A row with nothing on its right starts from zero, so dry land stays exact. */
  keepAsGuess(tile: Tile): void {
    const [last, change, bend] = this.history;
    // prettier-ignore
    this.subdomain.kernels.extrapolateGuess(
      tile.ownedCount, this.system.rightSide.at(tile), last.at(tile), change.at(tile), bend.at(tile),
      this.solution.at(tile),
    );
  }

  /**
   * One round; returns its iterations. Each has one barrier: the next residual's norms follow from products that the
   * same sweep gives (Saad 1985; Meurant 1987), and are computed afresh by the sweep after.
   */
  private correct(tiles: readonly Tile[], unit: number, goal: number, mostIterations: number): number {
    const { products } = this;
    let alpha = -1 / unit;
    let beta = 0;
    let iterations = 0;
    do {
      this.sweep(tiles, iterations++ & 1, alpha, beta);
      const energy = products.sum(PRECONDITIONED);
      alpha = energy === 0 ? 0 : energy / products.sum(LAST);
      beta = this.squareAfterStep(PRECONDITIONED, alpha) / energy;
    } while (this.squareAfterStep(PLAIN, alpha) > goal * goal && iterations < mostIterations);

    for (const tile of tiles) {
      const solution = this.solution.at(tile);
      this.subdomain.kernels.finishConjugateGradient(tile.address, this.slices.at(tile), alpha, unit, solution);
      this.measureResidual(tile);
    }
    return iterations;
  }

  /** |s - alpha q|^2 */
  private squareAfterStep(first: number, alpha: number): number {
    const { products } = this;
    return Math.max(0, products.sum(first) - alpha * (2 * products.sum(first + 1) - alpha * products.sum(first + 2)));
  }

  private measureResidual(tile: Tile): void {
    const { matrix, diagonal, rightSide } = this.system;
    // prettier-ignore
    this.subdomain.kernels.startConjugateGradient(
      tile.address, this.aggregates[tile.index], matrix.at(tile), diagonal.at(tile), rightSide.at(tile),
      this.solution.at(tile), this.slices.at(tile), this.rims[0].at(tile), this.products.at(tile),
    );
  }

  private sweep(tiles: readonly Tile[], turn: number, alpha: number, beta: number): void {
    const { subdomain, aggregates, slices, entries, products } = this;
    const received = this.rims[turn].address;
    const published = this.rims[1 - turn];
    for (let k = 0; k < tiles.length; k++) {
      // Back and forth, so that a sweep starts with the tiles that are still in the cache.
      const tile = tiles[turn ? k : tiles.length - 1 - k];
      // prettier-ignore
      subdomain.kernels.conjugateGradientSweep(
        tile.address, aggregates[tile.index], alpha, beta, slices.at(tile), entries.at(tile),
        received, published.at(tile), products.at(tile),
      );
    }
    subdomain.exchangeGhosts([published], [products]);
  }
}
