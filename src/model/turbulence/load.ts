import type { Stage } from '../stage.js';

export interface TurbulenceInputs {
  /** k and epsilon, or the Spalart-Allmaras variable, where the previous computation holds them. */
  readonly previousTurbulence?: readonly Float64Array[];
}

export const withTurbulence: Stage = (model) => model;
