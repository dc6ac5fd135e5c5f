// The method of Levenberg and Marquardt, on the logarithms of positive parameters, with slopes by finite differences.
import { NormalEquations } from '../../solver/records/normal-equations.js';

export interface Fit {
  readonly parameters: readonly number[];
  /** The cost is the sum of their squares. */
  readonly residuals: Float64Array;
  readonly cost: number;
}

/** Large enough to stand clear of a linear solver's noise. The fit is exact all the same where the residuals vanish. */
const NUDGE = 0.01;
/** No step more than triples a parameter, or divides it by more. */
const LONGEST_STEP = Math.log(3);
const DAMPINGS = [1e-6, 0.1, 1, 10, 100];
/** A smaller share of the cost is not worth another iteration. */
const LEAST_GAIN = 1e-6;

/** One iteration. Returns nothing if no step lowers the cost. */
export async function improve<Trial extends Fit>(
  current: Trial,
  evaluate: (parameters: readonly number[]) => Promise<Trial>,
): Promise<Trial | undefined> {
  const { parameters, residuals } = current;
  const slopes: Float64Array[] = [];
  for (const [k, parameter] of parameters.entries()) {
    const nudged = await evaluate(parameters.with(k, parameter * Math.exp(NUDGE)));
    slopes.push(nudged.residuals.map((residual, row) => (residual - residuals[row]) / NUDGE));
  }
  const products = slopes.flatMap((a) => slopes.map((b) => dot(a, b)));
  const gradient = slopes.map((slope) => dot(slope, residuals));
  for (const damping of DAMPINGS) {
    const step = dampedStep(products, gradient, damping);
    const trial = step && (await evaluate(parameters.map((parameter, k) => parameter * Math.exp(step[k]))));
    if (trial && trial.cost < (1 - LEAST_GAIN) * current.cost) return trial;
  }
  return undefined;
}

/** (J'J + damping diag(J'J)) step = -J'r. A parameter without effect stays as it is. */
function dampedStep(products: readonly number[], gradient: readonly number[], damping: number): number[] | undefined {
  const size = gradient.length;
  const entries = Float64Array.from(products, (entry, at) =>
    at % (size + 1) === 0 ? (1 + damping) * entry || 1 : entry,
  );
  const step = new NormalEquations(size, entries).inverse()?.map((row) => -dot(row, gradient));
  const shrink = step && Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
  return step?.map((part) => (shrink ?? 1) * part);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}
