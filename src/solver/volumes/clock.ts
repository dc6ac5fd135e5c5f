import type { Case } from '../../model/case.js';

/** What TELEMAC takes for a DESIRED COURANT NUMBER of 1 or more. */
const SAFE_COURANT = 0.9;

/** Chooses the time steps. A "rate" is the Courant number that a step of one second would have. */
export class Clock {
  /** That of the cells as they are now. */
  cellRate = 0;
  private readonly isVariable: boolean;
  private readonly fixedStep: number;
  private readonly desired: number;

  constructor(private readonly model: Case) {
    this.isVariable = model.settings['VARIABLE TIME-STEP'];
    this.fixedStep = model.settings['TIME STEP'];
    this.desired = model.settings['DESIRED COURANT NUMBER'];
  }

  /** What the cells alone allow. */
  longestStep(): number {
    return this.stepFor(this.cellRate);
  }

  /** Step number `step`, which starts at `start`, given the rates of the open boundaries and of the sweep. */
  plan(step: number, start: number, boundaryRate: number, sweepRate: number): { time: number; timeStep: number } {
    const { initial, endTime } = this.model;
    let timeStep = this.stepFor(Math.max(this.cellRate, boundaryRate));
    if (this.isVariable) timeStep = Math.min(timeStep, Math.min(this.desired, 1) / sweepRate);
    const time = this.isVariable ? start + timeStep : initial.time + step * timeStep;
    return time > endTime ? { time: endTime, timeStep: endTime - start } : { time, timeStep };
  }

  /** In a domain without water nothing sets a pace, and TIME STEP serves until water comes. */
  private stepFor(rate: number): number {
    if (!this.isVariable || rate === 0) return this.fixedStep;
    return (this.desired < 1 ? this.desired : SAFE_COURANT) / rate;
  }
}
