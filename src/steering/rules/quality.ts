import type { Draft } from '../draft.js';

export const addQualityTracers: (draft: Draft) => void = () => undefined;

export const checkQuality: (draft: Draft) => void = () => undefined;
