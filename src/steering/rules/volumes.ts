import type { Draft } from '../draft.js';

export const checkVolumes: (draft: Draft) => void = () => undefined;
