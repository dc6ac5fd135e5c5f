import type { Draft } from '../draft.js';

export const checkTracerSchemes: (draft: Draft) => void = () => undefined;
