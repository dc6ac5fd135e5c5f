import type { Stage } from '../stage.js';

export type StructureInputs = Record<never, never>;

export const withStructures: Stage = (model) => model;
