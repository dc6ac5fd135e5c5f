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
  /** Likewise: b less the product of the matrix and the guess. The solver overwrites it. */
  readonly residual: Field;
}

interface Step {
  readonly alpha: number;
  readonly beta: number;
  /** The relative norm that it leaves. */
  readonly residual: number;
}

interface Search extends SystemPair {
  readonly direction: Field;
  readonly product: Field;
  /** Its first column in the table of products. */
  readonly place: number;
  /** Of each lane: the step that is found and not yet taken. */
  steps: readonly Step[];
}

const FIRST_STEP: Step = { alpha: 0, beta: 0, residual: Infinity };
const METHOD = 'conjugate gradient, diagonal preconditioning';
/** The places of the pairs of products in kernels/linear/paired-gradient.ts. */
const [SS, SQ, QQ, PQ, XX, PRODUCTS] = [0, 2, 4, 6, 8, 10];
/** A relative residual below this is round-off, and meets any accuracy. */
const ROUND_OFF = 1e-15;

/**
 * The conjugate gradient for any number of symmetric systems that share their entries, with one barrier an iteration. Each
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
      const [direction, product] = [subdomain.nodeField(2), subdomain.workField(2)];
      return { column, factors, diagonal, residual, direction, product, place: PRODUCTS * k, steps: [] };
    });
    this.products = subdomain.tileTable(PRODUCTS * pairs.length);
  }

  /** For each tile as soon as its rows are ready, while they are in the cache. */
  begin(tile: Tile): void {
    const { solution } = this;
    for (const { column, diagonal, residual, place } of this.searches) {
      // prettier-ignore
      this.subdomain.kernels.startPairs(
        tile.ownedCount, diagonal.at(tile), solution.width / 2, solution.at(tile) + 8 * column,
        residual.at(tile), this.products.at(tile) + 8 * place,
      );
    }
  }

  /** Collective. Reports the worst of the systems. The residual is NaN when one is not finite. */
  solve(tiles: readonly Tile[]): SolverReport & { converged: boolean } {
    const { subdomain, searches, products } = this;
    const { accuracy, mostIterations } = this.limits;
    const goal = Math.max(accuracy, ROUND_OFF);
    for (const search of searches) search.steps = [FIRST_STEP, FIRST_STEP];
    subdomain.exchange(
      searches.map(({ residual }) => residual),
      tiles,
    );
    let iterations = 0;
    for (let open = searches; open.length > 0 && iterations < mostIterations; iterations++) {
      for (let k = 0; k < tiles.length; k++) {
        // Back and forth, so that a sweep starts with the tiles that are still in the cache.
        const tile = tiles[iterations & 1 ? k : tiles.length - 1 - k];
        for (const search of open) this.sweep(tile, search, iterations === 0);
      }
      subdomain.exchange(
        open.map(({ product }) => product),
        tiles,
        [products],
      );
      // A system that is done stands still, so its result does not depend on its partner.
      for (const search of open) {
        search.steps = search.steps.map(({ residual }, lane) =>
          residual > goal ? this.stepOf(search.place + lane) : { alpha: 0, beta: 0, residual },
        );
      }
      open = open.filter(({ steps }) => steps.some(({ residual }) => residual > goal));
    }
    for (const tile of tiles) for (const search of searches) this.takeStep(tile, search);
    const residual = Math.max(...searches.flatMap(({ steps }) => steps.map((step) => step.residual)));
    return { method: METHOD, iterations, residual, relative: true, converged: residual <= goal };
  }

  private sweep(tile: Tile, search: Search, isFirst: boolean): void {
    const { kernels } = this.subdomain;
    const { factors, steps, diagonal, place } = search;
    const [s, p, q] = [search.residual.at(tile), search.direction.at(tile), search.product.at(tile)];
    if (isFirst) {
      kernels.copyScalars(2 * tile.slotCount, s, p);
    } else {
      this.takeStep(tile, search);
      kernels.turnPairs(tile.slotCount, steps[0].alpha, steps[1].alpha, steps[0].beta, steps[1].beta, q, s, p);
    }
    const products = this.products.at(tile) + 8 * place;
    kernels.multiplyPairs(
      tile.address,
      factors[0],
      factors[1],
      this.entries.at(tile),
      diagonal.at(tile),
      s,
      p,
      q,
      products,
    );
  }

  private takeStep(tile: Tile, { steps, direction, column }: Search): void {
    const { solution } = this;
    // prettier-ignore
    this.subdomain.kernels.stepPairs(
      tile.ownedCount, steps[0].alpha, steps[1].alpha, direction.at(tile),
      solution.width / 2, solution.at(tile) + 8 * column,
    );
  }

  /** The next residual's norm follows from products that are known (Saad 1985), which saves a barrier. */
  private stepOf(first: number): Step {
    const [ss, sq, qq, pq, xx] = [SS, SQ, QQ, PQ, XX].map((place) => this.products.sum(first + place));
    if (!Number.isFinite(ss + qq + xx)) return { alpha: 0, beta: 0, residual: NaN };
    if (!(pq > 0)) return { alpha: 0, beta: 0, residual: Math.sqrt(ss / Math.max(1, xx)) };
    const alpha = ss / pq;
    // The difference is good to the round-off of its terms.
    const next = Math.max(Number.EPSILON * ss, ss - alpha * (2 * sq - alpha * qq));
    return { alpha, beta: next / ss, residual: Math.sqrt(next / Math.max(1, xx)) };
  }
}
