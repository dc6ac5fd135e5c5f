import type { Stage } from '../stage.js';

export type ForcingInputs = Record<never, never>;

export const withForcing: Stage = (model) => model;
