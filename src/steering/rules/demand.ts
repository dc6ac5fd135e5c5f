import type { Draft } from '../draft.js';
import type { KeywordName } from '../settings.js';
import { statement } from '../support.js';

/** Unless it is `met`, refuses the `asker` keyword because the `other` is not as `needed`. */
export function demand(draft: Draft, asker: KeywordName, met: boolean, needed: string, other: KeywordName): void {
  if (met) return;
  const now = draft.isGiven(other) ? `Line ${draft.placeOf(other).line} has` : 'The default is';
  const cause = `${statement(draft, asker)} needs ${other} ${needed}.`;
  draft.refuse(draft.error(asker, cause, `${now} ${statement(draft, other)}.`));
}
