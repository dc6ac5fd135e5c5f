import type { Subdomain } from '../../parallel/subdomain.js';
import type { Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';
import { gmres } from './krylov/gmres.js';
import { KrylovSystem } from './krylov/system.js';
import type { LinearOperator, Vector } from './operator.js';
import { diagonalPreconditioner, noPreconditioner } from './preconditioners/diagonal.js';

/** `solver` and `preconditioning` are numbered as in a steering file. */
export interface SolverOptions {
  readonly solver: number;
  readonly krylovSize: number;
  readonly preconditioning: number;
  readonly accuracy: number;
  readonly mostIterations: number;
}

export interface LinearSolver {
  /**
   * Collective. `solution` holds the guess, and then the solution, in its own unknowns: halos are neither read nor
   * written. `rightSide` is left as it is. The residual in the report is NaN when the system is not finite.
   */
  solve(tiles: readonly Tile[], rightSide: Vector, solution: Vector): SolverReport & { converged: boolean };
}

/** Whether these options need an operator's `blocks`: the direct solvers, and block-diagonal and EBE preconditioning. */
export function needsEntries({ solver, preconditioning }: Pick<SolverOptions, 'solver' | 'preconditioning'>): boolean {
  return solver >= 8 || (preconditioning > 0 && [3, 7, 11].some((factor) => preconditioning % factor === 0));
}

/** Collective. It stops when |L r| <= accuracy x max(1, |L b|), with L the left half of the preconditioner. */
export function createSolver(subdomain: Subdomain, operator: LinearOperator, options: SolverOptions): LinearSolver {
  const { solver, krylovSize, preconditioning, accuracy, mostIterations } = options;
  if (solver !== 7 || needsEntries(options))
    throw new Error(`No solver ${solver} with preconditioning ${preconditioning}`);
  const preconditioner = (preconditioning === 0 ? noPreconditioner : diagonalPreconditioner)(subdomain, operator);
  const system = new KrylovSystem(subdomain, operator, preconditioner, krylovSize + 1);
  const improve = gmres(system, krylovSize);
  const method = `GMRES, ${preconditioning === 0 ? 'no' : 'diagonal'} preconditioning`;
  const [residual, correction] = [operator.createVector(), operator.createVector()];
  return {
    solve(tiles, rightSide, solution) {
      system.tiles = tiles;
      preconditioner.prepare(tiles);
      const first = system.measure(rightSide, solution, residual);
      const scale = Math.max(1, first.rightNorm);
      const goal = accuracy * scale;
      system.each((tile) => system.clear(tile, correction));
      const { iterations, norm } = improve({ residual, norm: first.norm, correction, goal, mostIterations });
      system.each((tile) => {
        preconditioner.right(tile, correction, correction);
        system.combine(tile, solution, 1, solution, 1, correction);
      });
      const left = Number.isFinite(norm + scale) ? norm / scale : NaN;
      return { method, iterations, residual: left, relative: scale > 1, converged: left <= accuracy };
    },
  };
}
