import type { Stage } from '../stage.js';

export type RecordInputs = Record<never, never>;

export const withRecords: Stage = (model) => model;
