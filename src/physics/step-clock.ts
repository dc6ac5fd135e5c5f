/** The step that is being taken. The stepper sets it, and all else reads it anew in each step. */
export interface StepClock {
  readonly start: number;
  readonly timeStep: number;
}
