import type { Case } from '../model/case.js';
import type { StepClock } from './step-clock.js';

/** When a step takes a value that is given in time: finite elements at its end, and finite volumes at its start. */
export function givenTime({ method }: Case, { start, timeStep }: StepClock): number {
  return method === 'volumes' ? start : start + timeStep;
}
