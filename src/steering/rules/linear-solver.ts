import type { Draft } from '../draft.js';
import type { KeywordName } from '../settings.js';

const [BLOCK_DIAGONAL, CROUT, GAUSS_SEIDEL] = [3, 7, 11];
/** Each valid PRECONDITIONING but 0 divides this. */
const ALL_PRECONDITIONERS = 2 * 3 * 5 * 7 * 11;
const [FIRST_DIRECT_SOLVER, LAST_SYMMETRIC_SOLVER] = [8, 2];

export function checkLinearSolver(draft: Draft): void {
  const { SOLVER, PRECONDITIONING, 'TREATMENT OF THE LINEAR SYSTEM': treatment } = draft.settings;
  if (SOLVER >= FIRST_DIRECT_SOLVER) {
    const unused = ['PRECONDITIONING', 'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER'] as const;
    for (const name of unused.filter((name) => draft.isGiven(name))) {
      draft.notes.push(`${name} has no effect with a direct solver.`);
    }
    return;
  }
  checkPreconditioning(draft, 'PRECONDITIONING', PRECONDITIONING);
  if (treatment === 2 && PRECONDITIONING > 0 && PRECONDITIONING % BLOCK_DIAGONAL === 0) {
    draft.notes.push('The wave equation has one unknown a node, so block-diagonal PRECONDITIONING is diagonal.');
  }
  if (treatment === 1 && SOLVER <= LAST_SYMMETRIC_SOLVER && draft.settings.PROPAGATION) {
    draft.notes.push(
      `SOLVER = ${SOLVER} is made for symmetric systems, and the primitive equations are not symmetric. ` +
        'If it does not converge, use SOLVER = 7, or TREATMENT OF THE LINEAR SYSTEM = 2.',
    );
  }
}

/** For any keyword that chooses preconditioners by the product of their numbers. */
export function checkPreconditioning(draft: Draft, name: KeywordName, value: number): void {
  if (value === 0) return;
  if (ALL_PRECONDITIONERS % value !== 0) {
    throw draft.error(
      name,
      `${name} = ${value} is not supported.`,
      'The options are 0 (none), 2 (diagonal), 3 (block-diagonal), 5 (absolute diagonal), 7 (Crout EBE) and ' +
        '11 (Gauss-Seidel EBE). To combine two, multiply them: 14 is diagonal and Crout.',
    );
  }
  if (value % (CROUT * GAUSS_SEIDEL) === 0) {
    throw draft.error(
      name,
      `${name} = ${value} asks for both Crout (7) and Gauss-Seidel (11), which cannot be combined.`,
      `Use ${value / GAUSS_SEIDEL} or ${value / CROUT}.`,
    );
  }
}
