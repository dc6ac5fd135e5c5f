import type { Subdomain } from '../../parallel/subdomain.js';
import type { Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';
import { Multifrontal } from './direct/multifrontal.js';
import { conjugateGradientSquared, stabilisedBiconjugateGradient } from './krylov/biconjugate.js';
import { conjugateGradient, conjugateResidual, minimumError, normalEquations } from './krylov/descent.js';
import { gmres } from './krylov/gmres.js';
import { singleGmres } from './krylov/single-gmres.js';
import { type KrylovMethod, KrylovSystem } from './krylov/system.js';
import type { Blocks, LinearOperator, Vector } from './operator.js';
import { blockDiagonalPreconditioner } from './preconditioners/block-diagonal.js';
import { diagonalPreconditioner, noPreconditioner } from './preconditioners/diagonal.js';
import { elementPreconditioner } from './preconditioners/element-by-element.js';
import type { Preconditioner } from './preconditioners/preconditioner.js';
import { hasStalled, NEGLIGIBLE_NORM } from './round-off.js';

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

interface Choice {
  readonly name: string;
  readonly build: (system: KrylovSystem, krylovSize: number) => KrylovMethod;
  readonly transposes?: boolean;
  /** Its own record of the residual may part from the truth, so the result is measured afresh, and improved if need be. */
  readonly drifts?: boolean;
}

const KRYLOV_METHODS: Readonly<Record<number, Choice | undefined>> = {
  1: { name: 'conjugate gradient', build: conjugateGradient },
  2: { name: 'conjugate residual', build: conjugateResidual },
  3: { name: 'conjugate gradient on the normal equations', build: normalEquations, transposes: true },
  4: { name: 'minimum error', build: minimumError, transposes: true },
  5: { name: 'conjugate gradient squared', build: conjugateGradientSquared, drifts: true },
  6: { name: 'BiCGSTAB', build: stabilisedBiconjugateGradient, drifts: true },
  7: { name: 'GMRES', build: gmres },
};
const DIRECT_SOLVERS = [8, 9];
/** The prime factors of `preconditioning`. Any other scales by the diagonal. */
const [BLOCK_DIAGONAL, CROUT, GAUSS_SEIDEL] = [3, 7, 11];
/** The most inner products that a method other than GMRES completes at once. */
const MOST_PRODUCTS = 6;
/** A method that works in another norm than the judged one aims a little past the goal, so that one round will do. */
const AIM = 0.8;
/** A direct solve that leaves more than this, and more than the accuracy, has met a singular matrix. */
const DIRECT_ROUND_OFF = 1e-9;

/** Collective. It stops when |S r| <= accuracy x max(1, |S b|), with S the preconditioner's scaling of the rows. */
export function createSolver(subdomain: Subdomain, operator: LinearOperator, options: SolverOptions): LinearSolver {
  const { solver, krylovSize, preconditioning, accuracy, mostIterations } = options;
  if (DIRECT_SOLVERS.includes(solver)) return directSolver(subdomain, operator, accuracy);
  const choice = KRYLOV_METHODS[solver];
  if (!choice) throw new RangeError(`There is no solver ${solver}.`);
  const { name, preconditioner } = choosePreconditioner(subdomain, operator, preconditioning);
  const method = `${choice.name}, ${name} preconditioning`;
  const productCount = choice.build === gmres ? krylovSize + 1 : MOST_PRODUCTS;
  const system = new KrylovSystem(subdomain, operator, preconditioner, productCount);
  const { scales } = preconditioner;
  const single = choice.build === gmres && scales ? singleGmres(subdomain, operator, scales, krylovSize) : undefined;
  const improve = single?.improve ?? choice.build(system, krylovSize);
  const measuresAfresh = Boolean(choice.drifts ?? preconditioner.judge ?? single);
  const [residual, correction] = [operator.createVector(), operator.createVector()];
  return {
    solve(tiles, rightSide, solution) {
      system.tiles = tiles;
      preconditioner.prepare(tiles);
      for (let iterations = 0, before = Infinity; ;) {
        const { norm, rightNorm, length } = system.measure(rightSide, solution, residual);
        if (rightNorm < NEGLIGIBLE_NORM && Number.isFinite(norm)) {
          system.clearAll(solution);
          return report(method, 0, 0, 0, accuracy);
        }
        const stalled = hasStalled(norm, before, rightNorm);
        const outcome = report(method, iterations, norm, rightNorm, stalled ? Infinity : accuracy);
        if (outcome.converged || !(norm < before) || iterations >= mostIterations) return outcome;
        if (iterations === 0) {
          if (choice.transposes) operator.prepareTransposed?.(tiles);
          single?.prepare(tiles);
        }
        system.clearAll(correction);
        const goal = accuracy * Math.max(1, rightNorm) * (preconditioner.judge ? (AIM * length) / norm : 1);
        const round = improve({
          residual,
          norm: length,
          correction,
          goal,
          mostIterations: mostIterations - iterations,
        });
        system.each((tile) => {
          preconditioner.right(tile, correction, correction);
          system.add(tile, solution, 1, correction);
        });
        iterations += round.iterations;
        if (!measuresAfresh) return report(method, iterations, round.norm, rightNorm, accuracy);
        before = norm;
      }
    },
  };
}

function directSolver(subdomain: Subdomain, operator: LinearOperator, accuracy: number): LinearSolver {
  const scaling = diagonalPreconditioner(subdomain, operator);
  const system = new KrylovSystem(subdomain, operator, scaling);
  const work = operator.createVector();
  const elimination = new Multifrontal(subdomain, blocksOf(operator), work);
  return {
    solve(tiles, rightSide, solution) {
      system.tiles = tiles;
      system.each((tile) => system.scale(tile, work, 1, rightSide));
      elimination.solve(tiles, solution);
      scaling.prepare(tiles);
      const { norm, rightNorm } = system.measure(rightSide, solution, work);
      return report('direct, nested dissection', 1, norm, rightNorm, Math.max(accuracy, DIRECT_ROUND_OFF));
    },
  };
}

function report(
  method: string,
  iterations: number,
  norm: number,
  rightNorm: number,
  accuracy: number,
): ReturnType<LinearSolver['solve']> {
  const scale = Math.max(1, rightNorm);
  const finite = Number.isFinite(norm + scale);
  const converged = finite && norm <= accuracy * scale;
  return { method, iterations, residual: finite ? norm / scale : NaN, relative: scale > 1, converged };
}

function choosePreconditioner(
  subdomain: Subdomain,
  operator: LinearOperator,
  preconditioning: number,
): { name: string; preconditioner: Preconditioner & { scales?: Vector } } {
  if (preconditioning <= 1) return { name: 'no', preconditioner: noPreconditioner(subdomain, operator) };
  const [name, scaling] = holds(preconditioning, BLOCK_DIAGONAL)
    ? ['block-diagonal', blockDiagonalPreconditioner(subdomain, blocksOf(operator))]
    : ['diagonal', diagonalPreconditioner(subdomain, operator)];
  const crout = holds(preconditioning, CROUT);
  if (!crout && !holds(preconditioning, GAUSS_SEIDEL)) return { name, preconditioner: scaling };
  return {
    name: `${name} and ${crout ? 'Crout' : 'Gauss-Seidel'} EBE`,
    preconditioner: elementPreconditioner(subdomain, blocksOf(operator), scaling, crout),
  };
}

function holds(preconditioning: number, factor: number): boolean {
  return preconditioning > 0 && preconditioning % factor === 0;
}

function blocksOf({ blocks }: LinearOperator): Blocks {
  if (!blocks) throw new Error('This solver or preconditioner needs the entries of a nodal system.');
  return blocks;
}
