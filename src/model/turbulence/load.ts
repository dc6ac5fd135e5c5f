import type { Stage } from '../stage.js';

export type TurbulenceInputs = object;

export const withTurbulence: Stage = (model) => model;
