import { InputError } from '../errors.js';
import { isKinetic } from '../steering/conditions.js';
import { isRelease8 } from '../steering/release.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { Case } from './case.js';
import type { Remarks } from './remarks.js';

export interface Schedule extends Pick<Case, 'method' | 'stepCount' | 'endTime'> {
  readonly startTime: number;
}

const ROUND_OFF = 1e-12;

/**
 * TELEMAC takes NUMBER OF TIME STEPS or the nearest whole number of steps in DURATION, whichever is more.
 * Finite volumes also stop once DURATION has passed, and a run with a variable step only then. Of the fixed steps, only
 * a kinetic scheme's last is cut short to end on DURATION. Variable finite-element steps go on until they are beyond it.
 */
export function planSteps(steering: Steering, startTime: number, { notes }: Remarks): Schedule {
  const { settings } = steering;
  const { 'TIME STEP': timeStep, 'NUMBER OF TIME STEPS': askedSteps, DURATION: askedDuration } = settings;
  const method = settings.EQUATIONS === 'SAINT-VENANT FV' ? 'volumes' : 'elements';
  let stepCount = Math.max(askedSteps, Math.floor(askedDuration / timeStep + 0.5));
  let duration = stepCount * timeStep;
  // The manual has users print the initial state by taking no step.
  if (stepCount === 0 && !settings['VARIABLES TO BE PRINTED']) {
    steering.attempt(() => {
      throw new InputError(
        steering.placeOf('NUMBER OF TIME STEPS'),
        'NUMBER OF TIME STEPS is 0, and DURATION is less than half a TIME STEP: there is nothing to compute.',
      );
    }, 'DURATION');
  }
  if (settings['VARIABLE TIME-STEP']) {
    stepCount = Infinity;
    duration = askedDuration || duration;
  } else if (method === 'volumes' && askedDuration > 0) {
    stepCount = Math.min(stepCount, Math.ceil((askedDuration / timeStep) * (1 - ROUND_OFF)));
    duration = stepCount * timeStep;
    if (isKinetic(settings)) duration = Math.min(duration, askedDuration);
  }
  if (askedDuration > 0 && steering.isGiven('NUMBER OF TIME STEPS')) {
    notes.push(`DURATION and NUMBER OF TIME STEPS are both given: the run lasts ${seconds(duration)}.`);
  }
  const endTime = startTime + duration;
  const goesBeyond = method === 'elements' && settings['VARIABLE TIME-STEP'];
  return { method, stepCount, startTime, endTime: goesBeyond ? nextAbove(endTime) : endTime };
}

/** Whether a step that runs from `start` to `end` is followed by a printout. */
export type PrintoutRule = (step: number, start: number, end: number) => boolean;

/** Release 8's variable finite-volume steps count a printout period in multiples of TIME STEP, from time 0. */
export function printsByTime(settings: Settings): boolean {
  return isRelease8(settings) && settings.EQUATIONS === 'SAINT-VENANT FV' && settings['VARIABLE TIME-STEP'];
}

export function printoutRule(settings: Settings, kind: 'GRAPHIC' | 'LISTING'): PrintoutRule {
  const period = settings[`${kind} PRINTOUT PERIOD`];
  const first = settings[`NUMBER OF FIRST TIME STEP FOR ${kind} PRINTOUTS`];
  if (!printsByTime(settings)) return (step) => step >= first && step % period === 0;
  const interval = period * settings['TIME STEP'];
  return (step, start, end) => step > first && reaches(end, nextMultiple(start, interval));
}

/** Steps that should add up to a time may fall short of it by round-off. */
export function reaches(time: number, goal: number): boolean {
  return time + 1e-13 * Math.abs(time) >= goal;
}

/** The first that `time` has not reached. */
export function nextMultiple(time: number, interval: number): number {
  const count = Math.floor(time / interval) + 1;
  return (reaches(time, count * interval) ? count + 1 : count) * interval;
}

function nextAbove(value: number): number {
  return value + Math.max(Number.MIN_VALUE, 0.6 * Number.EPSILON * Math.abs(value));
}

/** Without the last digits that rounding leaves. */
export function seconds(time: number): string {
  return `${Number(time.toPrecision(12))} s`;
}
