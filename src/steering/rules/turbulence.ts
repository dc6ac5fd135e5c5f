import type { Draft } from '../draft.js';

export const addSecondaryCurrentTracer: (draft: Draft) => void = () => undefined;

export const checkTurbulence: (draft: Draft) => void = () => undefined;
