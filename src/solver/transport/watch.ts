import type { Outcome } from '../elements/propagation.js';

/** Warns when the solver of a `Transport` first misses its accuracy, and says at the end how often it has. */
export class SolverWatch {
  private missed = 0;
  private worstResidual = 0;
  private sawLongStep = false;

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

  /** `number` is the greatest `Transport.diffusionNumber`. */
  checkStability(step: number, number: number, timeStep: number): void {
    if (this.sawLongStep || !(number > 1)) return;
    this.sawLongStep = true;
    this.warn(
      `At step ${step} the diffusion of tracers is only sure to be stable with a TIME STEP below ` +
        `${Number((timeStep / number).toPrecision(2))} s, as its implicitation is below 0.5. Release 7.0 makes that 0 ` +
        'with advection schemes 3, 4, 5, 13 and 14. In release 8 diffusion is implicit.',
    );
  }

  finish(): void {
    if (this.missed < 2) return;
    const worst = this.worstResidual.toExponential(2);
    this.warn(`The solver missed ${this.accuracy} in ${this.missed} steps, by a residual of up to ${worst}.`);
  }
}
