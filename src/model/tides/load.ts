import type { Stage } from '../stage.js';

export type TideInputs = { readonly tide?: { readonly points: Int32Array; readonly source: string } };

export const withTides: Stage = (model) => model;
