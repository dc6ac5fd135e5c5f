import type { Draft } from '../draft.js';

export const checkTracers: (draft: Draft) => void = () => undefined;
