import type { Subdomain } from '../../parallel/subdomain.js';
import { isFixed } from '../../physics/open-boundaries.js';
import type { Field, Tile } from '../../tiles/field.js';
import { FixedUnknowns } from '../linear/fixed-unknowns.js';
import { NodalOperator } from '../linear/nodal-operator.js';
import type { Block, Blocks, Vector } from '../linear/operator.js';
import { createSolver, type LinearSolver } from '../linear/solvers.js';
import type { ElementContext } from './context.js';
import type { Outcome } from './propagation.js';

const Guess = { zero: 0, extrapolated: 2 } as const;

export function createBlock(subdomain: Subdomain): Required<Block> {
  return { diagonal: subdomain.nodeField(1), entries: subdomain.matrixField() };
}

/** Gives what `make` builds on the nodes with a prescribed depth, and builds it again when user code changes those. */
export function onFixedDepths<Built>(
  { open }: ElementContext,
  make: (rows: ReadonlyMap<number, number>) => Built,
): () => Built {
  let rows = open.fixedDepthRows;
  let built = make(rows);
  return () => (rows === open.fixedDepthRows ? built : (built = make((rows = open.fixedDepthRows))));
}

/** A system for dh alone or for (dh, u, v), with its prescribed values, the steering file's solver, and its guesses. */
export class NodalSystem {
  readonly rightSide: Vector;
  /** The guess, then the solution. */
  readonly solution: Vector;
  private readonly solver: LinearSolver;
  private readonly fixed: () => FixedUnknowns;
  /** For each part, by open boundary point. NaN where it is free. */
  private readonly prescribed: readonly Float64Array[];
  private readonly guesses: readonly number[];
  /** The solutions before, of the parts whose guess is extrapolated. */
  private readonly earlier: readonly (Field | undefined)[];

  constructor(
    private readonly context: ElementContext,
    blocks: Blocks,
  ) {
    const { model, subdomain, open, boundaries } = context;
    const { settings } = model;
    const lasting = (): Field => subdomain.keep(subdomain.workField(1));
    this.rightSide = blocks.map(() => subdomain.nodeField(1));
    this.solution = blocks.map(lasting);
    this.guesses = blocks.map((_, part) => settings[part === 0 ? 'INITIAL GUESS FOR H' : 'INITIAL GUESS FOR U']);
    this.earlier = this.guesses.map((guess) => (guess === Guess.extrapolated ? lasting() : undefined));
    this.solver = createSolver(subdomain, new NodalOperator(subdomain, blocks), {
      solver: settings.SOLVER,
      krylovSize: settings['SOLVER OPTION'],
      preconditioning: settings.PRECONDITIONING,
      accuracy: settings['SOLVER ACCURACY'],
      mostIterations: settings['MAXIMUM NUMBER OF ITERATIONS FOR SOLVER'],
    });
    const allRows = new Map(Array.from(open.nodes, (node, row) => [node, row]));
    this.fixed = onFixedDepths(context, (depthRows) => {
      const rows = blocks.map((_, part) => (part === 0 ? depthRows : allRows));
      return new FixedUnknowns(subdomain, blocks, rows);
    });
    this.prescribed = blocks.map((_, part) => (part === 0 ? boundaries.increments : new Float64Array(allRows.size)));
    if (blocks.length > 1) this.guessInitialVelocity();
  }

  /** Before the tiles of a system with velocities are assembled. */
  prescribeVelocities(): void {
    const { prescribed, uCode, vCode } = this.context.open;
    const [, u, v] = this.prescribed;
    for (let row = 0; row < u.length; row++) {
      u[row] = isFixed(uCode[row]) ? prescribed.u[row] : NaN;
      v[row] = isFixed(vCode[row]) ? prescribed.v[row] : NaN;
    }
  }

  /** Once a tile's rows and right-hand side are assembled. */
  impose(tile: Tile): void {
    this.fixed().impose(tile, this.prescribed, this.rightSide, this.solution);
  }

  /** Collective. `finish` may work on each tile's solution before its halos are filled. */
  solve(tiles: readonly Tile[], finish?: (tile: Tile) => void): Outcome {
    const outcome = this.solver.solve(tiles, this.rightSide, this.solution);
    if (finish) for (const tile of tiles) finish(tile);
    this.context.subdomain.exchange(this.solution, tiles);
    return outcome;
  }

  /** Where the depth is prescribed, the flux is whatever the continuity equation there lacks. */
  correctOutflows(tile: Tile): void {
    this.fixed().addResiduals(tile, 0, this.solution, this.context.boundaries.outflows);
  }

  keepAsGuess(tile: Tile): void {
    const { kernels } = this.context.subdomain;
    this.solution.forEach((field, part) => {
      const earlier = this.earlier[part];
      if (earlier) kernels.extrapolateLinearly(tile.ownedCount, earlier.at(tile), field.at(tile));
      else if (this.guesses[part] === Guess.zero) kernels.clearScalars(tile.ownedCount, field.at(tile));
    });
  }

  private guessInitialVelocity(): void {
    const { subdomain, velocity } = this.context;
    if (this.guesses[1] === Guess.zero) return;
    for (const [, u, v] of [this.solution, this.earlier]) {
      if (!u || !v) continue;
      for (const tile of subdomain.tiles) {
        subdomain.kernels.splitVectors(tile.ownedCount, 1, velocity.at(tile), u.at(tile), v.at(tile));
      }
    }
  }
}
