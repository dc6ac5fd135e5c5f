import type { Draft } from '../draft.js';

export const checkStructures: (draft: Draft) => void = () => undefined;
