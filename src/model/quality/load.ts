import type { Stage } from '../stage.js';

export type QualityInputs = object;

export const withQuality: Stage = (model) => model;
