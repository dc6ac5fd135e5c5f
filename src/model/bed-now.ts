// The bottom and the friction as user code has left them during the run. The model keeps those that it was read with.
import type { Case } from './case.js';
import { lasting } from './lasting.js';

export type BedField = 'bottom' | 'friction';

const PARTS = { bottom: 'bottom from user code', friction: 'friction from user code' } as const;

/** Nothing, until user code has changed it in this run or in one that this restarts. */
export function changedBed(model: Case, name: BedField): Float64Array | undefined {
  const { arrays } = lasting(model);
  const saved = model.restart?.parts.get(PARTS[name]);
  if (saved && !arrays.has(PARTS[name])) arrays.set(PARTS[name], saved.slice());
  return arrays.get(PARTS[name]);
}

export function changeBed(model: Case, name: BedField, values: Float64Array): void {
  lasting(model).arrays.set(PARTS[name], values);
}

/** Breaches are not counted here: they lower the subdomain's field alone. */
export function bottomNow(model: Case): Float64Array {
  return changedBed(model, 'bottom') ?? model.bottom;
}

export function frictionNow(model: Case): Float64Array {
  return changedBed(model, 'friction') ?? model.friction;
}
