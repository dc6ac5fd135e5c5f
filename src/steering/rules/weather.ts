import type { Draft } from '../draft.js';

export const checkWeather: (draft: Draft) => void = () => undefined;
