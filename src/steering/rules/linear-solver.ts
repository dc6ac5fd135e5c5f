import type { Draft } from '../draft.js';

export const checkLinearSolver: (draft: Draft) => void = () => undefined;
