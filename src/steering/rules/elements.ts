import type { Draft } from '../draft.js';

/** What the finite-element equations and their solver need of each other. */
export const checkElements: (draft: Draft) => void = () => undefined;
