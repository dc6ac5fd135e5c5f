// The three ways in which the systems of the implicit stage are solved.
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import { createBlock } from '../elements/nodal-system.js';
import type { Outcome } from '../elements/propagation.js';
import { NodalOperator } from '../linear/nodal-operator.js';
import { PairedConjugateGradient, type SystemPair } from '../linear/paired-systems.js';
import { createSolver, type SolverOptions } from '../linear/solvers.js';

export interface Systems {
  readonly pairs: readonly SystemPair[];
  /** The columns that they are for. */
  readonly components: readonly number[];
  /** Nothing, where the systems are diagonal. */
  readonly entries: Field | undefined;
  readonly symmetric: boolean;
  /** The guess, with fresh halos. Then the solution, in its own slots. */
  readonly values: Field;
}

export interface SystemSolver {
  /** For each tile as soon as its rows are ready. */
  begin(tile: Tile): void;
  /** Collective. Reports the worst of the systems, if any needed a solver. */
  solve(tiles: readonly Tile[]): Outcome | undefined;
}

export function createSystemSolver(
  subdomain: Subdomain,
  clock: StepClock,
  systems: Systems,
  options: SolverOptions,
): SystemSolver {
  const { pairs, entries, symmetric, values } = systems;
  if (!entries) return byDivision(subdomain, systems);
  const isUsual = symmetric && options.solver === 1 && [2, 3, 5].includes(options.preconditioning);
  if (isUsual) return new PairedConjugateGradient(subdomain, entries, pairs, values, options);
  return oneByOne(subdomain, clock, { ...systems, entries }, options);
}

export function worseOf(a: Outcome | undefined, b: Outcome | undefined): Outcome | undefined {
  if (!a || !b) return a ?? b;
  if (Number.isNaN(a.residual) || Number.isNaN(b.residual)) return Number.isNaN(a.residual) ? a : b;
  if (a.converged !== b.converged) return a.converged ? b : a;
  return b.iterations > a.iterations ? b : a;
}

function byDivision({ kernels }: Subdomain, { pairs, values }: Systems): SystemSolver {
  return {
    begin(tile) {
      for (const { column, diagonal, residual } of pairs) {
        const target = values.at(tile) + 8 * column;
        kernels.solveDiagonal(tile.ownedCount, diagonal.at(tile), residual.at(tile), values.width / 2, target);
      }
    },
    solve: () => undefined,
  };
}

function oneByOne(
  subdomain: Subdomain,
  clock: StepClock,
  { pairs, components, entries, values }: Systems & { entries: Field },
  options: SolverOptions,
): SystemSolver {
  const { kernels, area } = subdomain;
  const block = createBlock(subdomain);
  const [rightSide, solution] = [subdomain.nodeField(1), subdomain.workField(1)];
  const solver = createSolver(subdomain, new NodalOperator(subdomain, [[block]]), options);
  const solveLane = (tiles: readonly Tile[], pair: SystemPair, lane: number): Outcome => {
    const column = 8 * (pair.column + lane);
    for (const tile of tiles) {
      // prettier-ignore
      kernels.extractSystem(
        tile.address, 1 / clock.timeStep, area.at(tile), pair.diagonal.at(tile) + 8 * lane,
        pair.residual.at(tile) + 8 * lane, pair.factors[lane], entries.at(tile), values.width, values.at(tile) + column,
        block.diagonal.at(tile), block.entries.at(tile), rightSide.at(tile), solution.at(tile),
      );
    }
    const outcome = solver.solve(tiles, [rightSide], [solution]);
    for (const tile of tiles)
      kernels.copyColumns(tile.ownedCount, 1, solution.at(tile), 1, values.at(tile) + column, values.width);
    return outcome;
  };
  const diagonals = pairs.map(({ diagonal }) => diagonal);
  return {
    begin: () => undefined,
    solve(tiles) {
      subdomain.exchange(diagonals, tiles);
      const outcomes = pairs.flatMap((pair) =>
        [0, 1].filter((lane) => components.includes(pair.column + lane)).map((lane) => solveLane(tiles, pair, lane)),
      );
      return outcomes.reduce(worseOf, undefined);
    },
  };
}
