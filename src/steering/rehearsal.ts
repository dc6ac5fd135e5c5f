import type { KeywordName } from './settings.js';

/**
 * A run stops at the first thing that it refuses. `telemac2d check` reads the model by the same code, as a rehearsal:
 * it notes each refusal, goes on with whatever does not depend on it, and writes no file.
 */
export interface Rehearsal {
  /** If the step is refused, it gives undefined, and the keyword whose value it was to supply is distrusted. */
  attempt<T>(step: () => T, supplies?: KeywordName): T | undefined;
  /** The keyword is not as the user meant it, so a later complaint about it would be an echo. */
  distrust(name: KeywordName): void;
}

export type Attempt = Rehearsal['attempt'];

export function attemptOf(rehearsal?: Rehearsal): Attempt {
  return (step, supplies) => (rehearsal ? rehearsal.attempt(step, supplies) : step());
}
