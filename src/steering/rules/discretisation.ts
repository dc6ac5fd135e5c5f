import type { Draft } from '../draft.js';

export const checkDiscretisation: (draft: Draft) => void = () => undefined;
