import type { Stage } from '../stage.js';

export interface Tracer {
  readonly name: string;
  readonly unit: string;
  readonly initial: Float64Array;
}

export interface TracerInputs {
  readonly tracers?: readonly Tracer[];
}

export const withTracers: Stage = (model) => model;
