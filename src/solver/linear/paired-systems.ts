import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';

/** Two systems (diagonal + factor x entries) x = b, for two neighbouring columns of a wide field. */
export interface SystemPair {
  /** The first of the two, which is even. */
  readonly column: number;
  readonly factors: readonly [number, number];
  /** A work field of width 2. An unknown with a zero here keeps its value. */
  readonly diagonal: Field;
  /** b less the product of the matrix and the guess. The solver overwrites it. */
  readonly residual: Field;
}

interface Search extends SystemPair {
  readonly direction: Field;
  readonly product: Field;
  /** Its first column in the table of products. */
  readonly place: number;
}

const METHOD = 'conjugate gradient, diagonal preconditioning';
/** The places of the pairs of products in kernels/linear/paired-gradient.ts. */
const [SS, SQ, QQ, PQ, XX, PRODUCTS] = [0, 2, 4, 6, 8, 10];
/** A relative residual below this is round-off, and meets any accuracy. */
const ROUND_OFF = 1e-15;

/**
 * The conjugate gradient for any number of symmetric systems that share their entries, with the barriers of one. Each
 * stops when |D^-1/2 r| <= accuracy x max(1, |D^1/2 x|), with D its diagonal, but only after a first iteration: a change
 * that is small in each step would otherwise never be made.
 */
export class PairedConjugateGradient {
  private readonly searches: readonly Search[];
  private readonly products: SharedTable;

  /** `solution` holds the guess, and then the solution, in its own slots. */
  constructor(
    private readonly subdomain: Subdomain,
    private readonly entries: Field,
    pairs: readonly SystemPair[],
    private readonly solution: Field,
    private readonly limits: { readonly accuracy: number; readonly mostIterations: number },
  ) {
    this.searches = pairs.map(({ column, factors, diagonal, residual }, k) => {
      const [direction, product] = [subdomain.workField(2), subdomain.nodeField(2)];
      return { column, factors, diagonal, residual, direction, product, place: PRODUCTS * k };
    });
    this.products = subdomain.tileTable(PRODUCTS * pairs.length);
  }

  /** For each tile as soon as its rows are ready, while they are in the cache. */
  begin(tile: Tile): void {
    const { solution } = this;
    for (const { column, diagonal, residual, direction, place } of this.searches) {
      // prettier-ignore
      this.subdomain.kernels.startPairs(
        tile.ownedCount, diagonal.at(tile), solution.width / 2, solution.at(tile) + 8 * column,
        residual.at(tile), direction.at(tile), this.products.at(tile) + 8 * place,
      );
    }
  }

  /** Collective. Reports the worst of the systems. The residual is NaN when one is not finite. */
  solve(tiles: readonly Tile[]): SolverReport & { converged: boolean } {
    const { accuracy, mostIterations } = this.limits;
    const goal = Math.max(accuracy, ROUND_OFF);
    const residuals = new Float64Array(2 * this.searches.length).fill(Infinity);
    let iterations = 0;
    for (let open = this.searches; open.length > 0;) {
      this.multiply(tiles, open);
      iterations++;
      const steps = open.map(({ place }) =>
        [0, 1].map((lane) => {
          const system = (2 * place) / PRODUCTS + lane;
          // A system that is done stands still, so its result does not depend on its partner.
          if (!(residuals[system] > goal)) return { alpha: 0, beta: 0, goesOn: false };
          const { alpha, beta, residual } = this.stepOf(place + lane);
          residuals[system] = residual;
          return { alpha, beta, goesOn: residual > goal && iterations < mostIterations };
        }),
      );
      for (const tile of tiles) open.forEach((search, k) => this.advance(tile, search, steps[k]));
      open = open.filter((_, k) => steps[k][0].goesOn || steps[k][1].goesOn);
    }
    const residual = Math.max(...residuals);
    return { method: METHOD, iterations, residual, relative: true, converged: residual <= goal };
  }

  private multiply(tiles: readonly Tile[], searches: readonly Search[]): void {
    const { subdomain, entries, products } = this;
    subdomain.exchangeGhosts(searches.map(({ direction }) => direction));
    for (const tile of tiles) {
      for (const { factors, diagonal, residual, direction, product, place } of searches) {
        subdomain.fillHalo(direction, tile);
        // prettier-ignore
        subdomain.kernels.multiplyPairs(
          tile.address, factors[0], factors[1], entries.at(tile), diagonal.at(tile),
          residual.at(tile), direction.at(tile), product.at(tile), products.at(tile) + 8 * place,
        );
      }
    }
    subdomain.exchangeGhosts([], [products]);
  }

  /** The next residual's norm follows from products that are known (Saad 1985), which saves a barrier. */
  private stepOf(first: number): { alpha: number; beta: number; residual: number } {
    const [ss, sq, qq, pq, xx] = [SS, SQ, QQ, PQ, XX].map((place) => this.products.sum(first + place));
    if (!Number.isFinite(ss + qq + xx)) return { alpha: 0, beta: 0, residual: NaN };
    if (!(pq > 0)) return { alpha: 0, beta: 0, residual: Math.sqrt(ss / Math.max(1, xx)) };
    const alpha = ss / pq;
    // The difference is good to the round-off of its terms.
    const next = Math.max(Number.EPSILON * ss, ss - alpha * (2 * sq - alpha * qq));
    return { alpha, beta: next / ss, residual: Math.sqrt(next / Math.max(1, xx)) };
  }

  private advance(tile: Tile, search: Search, [first, second]: readonly { alpha: number; beta: number }[]): void {
    const { solution } = this;
    // prettier-ignore
    this.subdomain.kernels.advancePairs(
      tile.ownedCount, first.alpha, second.alpha, first.beta, second.beta, search.product.at(tile),
      search.residual.at(tile), search.direction.at(tile), solution.width / 2, solution.at(tile) + 8 * search.column,
    );
  }
}
