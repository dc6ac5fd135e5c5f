import type { Case } from './case.js';

/** The numbers that last from step to step, and are the same on every rank. A restart file holds them by name. */
export class Lasting {
  readonly arrays = new Map<string, Float64Array>();
  /** What the ranks hold a share each of. These are collective, and gather it on the first. Its owner takes it up. */
  readonly scattered = new Map<string, () => Float64Array>();

  /** Zeros the first time, and the same array after that. A restart overwrites it before the first step. */
  numbers(name: string, length: number): Float64Array {
    const array = this.arrays.get(name) ?? new Float64Array(length);
    this.arrays.set(name, array);
    return array;
  }
}

/** A rank has its own copy of the model for each run, so that copy can stand for the run. */
const OF_RUN = new WeakMap<Case, Lasting>();

export function lasting(model: Case): Lasting {
  const state = OF_RUN.get(model) ?? new Lasting();
  OF_RUN.set(model, state);
  return state;
}
