import type { Field, Tile } from '../../tiles/field.js';
import { ConjugateGradient, type ScaledSystem } from '../linear/conjugate-gradient.js';
import { FixedRows } from '../linear/fixed-rows.js';
import type { ElementContext } from './context.js';
import { createBlock, NodalSystem, onFixedDepths } from './nodal-system.js';
import type { Outcome } from './propagation.js';

/** The fields that the wave equation is assembled in, and what solves it. */
export interface WaveSolver extends ScaledSystem {
  /** The guess, whose halos `begin` needs fresh. Then the solution, with fresh halos. */
  readonly solution: Field;
  /** For each tile as soon as it is assembled. */
  begin(tile: Tile): void;
  solve(tiles: readonly Tile[]): Outcome;
  /** Where the depth is prescribed, the flux is whatever the continuity equation there lacks. */
  correctOutflows(tile: Tile): void;
  keepAsGuess(tile: Tile): void;
}

export function createWaveSolver(context: ElementContext): WaveSolver {
  const { SOLVER, PRECONDITIONING, 'INITIAL GUESS FOR H': guess } = context.model.settings;
  const isUsual = SOLVER === 1 && [2, 5].includes(PRECONDITIONING) && guess !== 0;
  return isUsual ? byConjugateGradient(context) : byAnySolver(context);
}

function byConjugateGradient(context: ElementContext): WaveSolver {
  const { subdomain, model, boundaries } = context;
  const { 'SOLVER ACCURACY': accuracy, 'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': mostIterations } = model.settings;
  const [matrix, diagonal, rightSide] = [subdomain.matrixField(), subdomain.nodeField(1), subdomain.nodeField(1)];
  const system = { matrix, diagonal, rightSide };
  const solver = new ConjugateGradient(subdomain, system, accuracy, mostIterations);
  const fixedRows = onFixedDepths(context, (rows) => new FixedRows(subdomain, system, rows));
  return {
    matrix,
    diagonal,
    rightSide,
    solution: solver.solution,
    begin(tile) {
      subdomain.kernels.divideRows(tile.address, diagonal.at(tile), matrix.at(tile), rightSide.at(tile));
      fixedRows().impose(tile, boundaries.increments);
      solver.begin(tile);
    },
    solve: (tiles) => solver.solve(tiles),
    correctOutflows: (tile) => fixedRows().addResiduals(tile, solver.solution.values, boundaries.outflows),
    keepAsGuess: (tile) => solver.keepAsGuess(tile),
  };
}

function byAnySolver(context: ElementContext): WaveSolver {
  const { subdomain } = context;
  const block = createBlock(subdomain);
  const system = new NodalSystem(context, [[block]]);
  const [[rightSide], [solution]] = [system.rightSide, system.solution];
  return {
    matrix: block.entries,
    diagonal: block.diagonal,
    rightSide,
    solution,
    begin: (tile) => system.impose(tile),
    solve: (tiles) => system.solve(tiles),
    correctOutflows: (tile) => system.correctOutflows(tile),
    keepAsGuess(tile) {
      system.keepAsGuess(tile);
      // A row with nothing on its right starts from zero, so that dry land stays exactly dry.
      subdomain.kernels.clearWhereZero(tile.ownedCount, rightSide.at(tile), solution.at(tile));
    },
  };
}
