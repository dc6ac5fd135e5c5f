import type { Stage } from '../stage.js';

export type TideInputs = Record<never, never>;

export const withTides: Stage = (model) => model;
