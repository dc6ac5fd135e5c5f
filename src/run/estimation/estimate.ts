// PARAMETER ESTIMATION: runs that write nothing, until the friction of each zone fits the measurements.
import { UserError } from '../../errors.js';
import type { Case } from '../../model/case.js';
import { type Estimation, withZoneFriction } from '../../model/estimation.js';
import { EstimationOutput } from '../../output/estimation.js';
import type { Voice } from '../../user/model-view.js';
import type { UserSession } from '../../user/session.js';
import type { RunObserver } from '../crew.js';
import { dot, type Fit, improve } from './least-squares.js';
import { compare, fromReferenceFile, fromUserCode, MEASURED, type State } from './measurements.js';

interface Trial extends Fit {
  /** The greatest of the depth, u and v. */
  readonly errors: readonly number[];
}

export interface Estimator {
  readonly model: Case;
  readonly estimation: Estimation;
  readonly user?: UserSession;
  readonly voice: Voice;
  solve(model: Case, observer: RunObserver): Promise<unknown>;
}

/** Returns the model with the best friction that was found. */
export async function estimate(estimator: Estimator): Promise<Case> {
  const { model, estimation, voice } = estimator;
  const evaluate = createEvaluator(estimator);
  const output = new EstimationOutput(model, estimation, (text) => voice.log(text));
  try {
    const [start = estimation.firstGuess, ...others] = estimation.trials ?? [];
    const first = await evaluate(start);
    const report = (trial: Trial): void => output.add({ ...trial, relativeCost: trial.cost / (first.cost || 1) });
    report(first);
    const best = estimation.trials
      ? await bestOf(first, others, evaluate, report)
      : await descend(estimator, first, evaluate, report);
    const fitted = withZoneFriction(model, estimation, best.parameters);
    output.finish(fitted, best.parameters);
    return fitted;
  } finally {
    output.close();
  }
}

type Evaluate = (parameters: readonly number[]) => Promise<Trial>;

async function bestOf(
  first: Trial,
  others: readonly (readonly number[])[],
  evaluate: Evaluate,
  report: (trial: Trial) => void,
): Promise<Trial> {
  let best = first;
  for (const parameters of others) {
    const trial = await evaluate(parameters);
    report(trial);
    if (trial.cost < best.cost) best = trial;
  }
  return best;
}

async function descend(
  { model, voice }: Estimator,
  first: Trial,
  evaluate: Evaluate,
  report: (trial: Trial) => void,
): Promise<Trial> {
  const tolerances = model.settings['TOLERANCES FOR IDENTIFICATION'];
  const most = model.settings['MAXIMUM NUMBER OF ITERATIONS FOR IDENTIFICATION'];
  let best = first;
  for (let iteration = 1; ; iteration++) {
    if (best.cost <= tolerances[3] * first.cost || best.errors.every((error, k) => error <= tolerances[k])) {
      voice.log(` SOLUTION FOUND IN ${iteration} ITERATIONS`);
      return best;
    }
    const better = iteration > most ? undefined : await improve(best, evaluate);
    if (!better) {
      const cause =
        iteration > most ? `${most} iterations are all that are allowed` : 'no change of the friction lowers the cost';
      voice.warn(
        `SOLUTION NOT FOUND within the TOLERANCES FOR IDENTIFICATION: ${cause}. The results are those of the best fit.`,
      );
      return best;
    }
    report((best = better));
  }
}

function createEvaluator({ model, estimation, user, solve }: Estimator): Evaluate {
  const { referenceFile, isSteady } = estimation;
  const measure =
    referenceFile === undefined && user ? fromUserCode(model, user) : fromReferenceFile(model, referenceFile ?? '');
  const quiet: Case = {
    ...model,
    outputVariables: [],
    printedVariables: undefined,
    restartFile: undefined,
    delwaq: undefined,
  };
  let length: number | undefined;
  return async (parameters) => {
    let states: State[] = [];
    const observer: RunObserver = {
      frame({ step, time, depth, u, v }) {
        if (isSteady) states = [];
        if (time > model.initial.time) states.push({ step, time, depth: depth.slice(), u: u.slice(), v: v.slice() });
      },
      report: () => undefined,
      progress: () => undefined,
      warning: () => undefined,
    };
    await solve(withZoneFriction(quiet, estimation, parameters), observer).catch((error) => {
      throw error instanceof UserError
        ? new UserError(`With the friction ${parameters.join(', ')}: ${error.message}`)
        : error;
    });
    const comparisons = states.map((state) => compare(model, state, measure(state)));
    const residuals = Float64Array.from(comparisons.flatMap((each) => each.residuals));
    if (residuals.length === 0)
      throw new UserError('PARAMETER ESTIMATION has no measurement with a weight above zero.');
    if (residuals.length !== (length ??= residuals.length))
      throw new UserError(
        "The runs of the PARAMETER ESTIMATION are not measured alike.\nUse a fixed time step, or 'FRICTION, STEADY'.",
      );
    const errors = MEASURED.map((_, k) => comparisons.reduce((most, each) => Math.max(most, each.errors[k]), 0));
    return { parameters, residuals, cost: dot(residuals, residuals), errors };
  };
}
