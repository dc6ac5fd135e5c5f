import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { nextMultiple, printoutRule, type PrintoutRule, printsByTime, reaches } from '../../model/schedule.js';
import { isRelease8 } from '../../steering/release.js';

/** What TELEMAC takes for a DESIRED COURANT NUMBER of 1 or more. */
const SAFE_COURANT = 0.9;

/** What lasts: the time from which fixed steps are counted, and what the last step was allowed, or 0 before the first. */
const [ORIGIN, ALLOWED] = [0, 1];

interface Step {
  /** At its end. */
  readonly time: number;
  readonly timeStep: number;
}

/** Chooses the time steps. A "rate" is the Courant number that a step of one second would have. */
export class Clock {
  /** That of the cells as they are now. */
  cellRate = 0;
  private readonly state: Float64Array;
  private readonly isVariable: boolean;
  private readonly fixedStep: number;
  private readonly desired: number;
  private readonly ceiling: number;
  private readonly halves: boolean;
  /** Only where steps end on the times of the frames. */
  private readonly isSaved: PrintoutRule | undefined;

  constructor(private readonly model: Case) {
    const { settings } = model;
    this.state = lasting(model).numbers('finite-volume clock', 2);
    this.state[ORIGIN] = model.initial.time;
    this.isVariable = settings['VARIABLE TIME-STEP'];
    this.fixedStep = settings['TIME STEP'];
    this.desired = settings['DESIRED COURANT NUMBER'];
    this.ceiling = isRelease8(settings) ? (this.fixedStep * this.courant) / this.desired : Infinity;
    this.halves = settings['FINITE VOLUME SCHEME TIME ORDER'] === 2;
    this.isSaved = printsByTime(settings) ? printoutRule(settings, 'GRAPHIC') : undefined;
  }

  get hasStarted(): boolean {
    return this.state[ALLOWED] > 0;
  }

  /** The rate that stands for the Fourier number of a step of one second. Release 7.0 holds it to the Courant number. */
  rateOfDiffusion(fourierRate: number): number {
    const { settings } = this.model;
    const hasOwnLimit = isRelease8(settings) && this.isVariable;
    return hasOwnLimit ? (fourierRate * this.desired) / settings['DESIRED FOURIER NUMBER'] : fourierRate;
  }

  /** What the cells alone allow. */
  longestStep(): number {
    return this.isVariable ? this.stepFor(this.cellRate) : this.fixedStep;
  }

  /** Step number `step`, which starts at `start`, given the rates of the open boundaries and of the sweep. */
  plan(step: number, start: number, boundaryRate: number, sweepRate: number): Step {
    if (!this.isVariable) return this.planFixed(step, start);
    const { state, model } = this;
    const allowed = this.stepFor(Math.max(this.cellRate, boundaryRate));
    const blended = this.halves && this.hasStarted ? Math.min(allowed, state[ALLOWED]) / 2 : allowed;
    state[ALLOWED] = allowed;
    const timeStep = Math.min(blended, Math.min(this.desired, 1) / sweepRate);
    const time = start + timeStep;
    const interval = model.settings['GRAPHIC PRINTOUT PERIOD'] * this.fixedStep;
    const stop = this.isSaved?.(step, start, time) ? nextMultiple(start, interval) : time;
    const end = reaches(stop, model.endTime) ? model.endTime : stop;
    return end === time ? { time, timeStep } : { time: end, timeStep: end - start };
  }

  /** Times are products, so that round-off does not add up. */
  private planFixed(step: number, start: number): Step {
    const { state, fixedStep: timeStep } = this;
    const { endTime } = this.model;
    state[ALLOWED] = timeStep;
    // A run may be continued with another TIME STEP, or after a step that was cut short.
    const origin = start - (step - 1) * timeStep;
    if (Math.abs(origin - state[ORIGIN]) > 1e-6 * timeStep) state[ORIGIN] = origin;
    const time = state[ORIGIN] + step * timeStep;
    if (!reaches(time, endTime)) return { time, timeStep };
    return { time: endTime, timeStep: reaches(endTime, time) ? timeStep : endTime - start };
  }

  /** In a domain without water nothing sets a pace, and TIME STEP serves until water comes. */
  private stepFor(rate: number): number {
    return rate === 0 ? this.fixedStep : Math.min(this.courant / rate, this.ceiling);
  }

  private get courant(): number {
    return this.desired < 1 ? this.desired : SAFE_COURANT;
  }
}
