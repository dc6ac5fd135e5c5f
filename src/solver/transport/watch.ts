import type { Outcome } from '../elements/propagation.js';

/** Warns when the solver of a `Transport` first misses its accuracy, and says at the end how often it has. */
export class SolverWatch {
  private missed = 0;
  private worstResidual = 0;

  /** `accuracy` is the keyword that sets it, and `remedy` a sentence. */
  constructor(
    private readonly warn: (text: string) => void,
    private readonly accuracy: string,
    private readonly remedy: string,
  ) {}

  afterStep(step: number, outcome: Outcome | undefined): void {
    if (!outcome || outcome.converged) return;
    this.worstResidual = Math.max(this.worstResidual, outcome.residual);
    if (this.missed++ > 0) return;
    this.warn(
      `At step ${step} the solver stopped after ${outcome.iterations} iterations with a residual of ` +
        `${outcome.residual.toExponential(2)}, above ${this.accuracy}. ${this.remedy}`,
    );
  }

  finish(): void {
    if (this.missed < 2) return;
    const worst = this.worstResidual.toExponential(2);
    this.warn(`The solver missed ${this.accuracy} in ${this.missed} steps, by a residual of up to ${worst}.`);
  }
}
