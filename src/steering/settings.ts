import type { KEYWORDS } from './keywords/index.js';
import type { Release } from './release.js';

export type KeywordName = keyof typeof KEYWORDS;

/**
 * The value of every keyword, by its English name: the one given, else the default. Plain data.
 *
 * A file that is not named is '', and a list with no default is []. Strings with fixed choices are in English and in
 * upper case: EQUATIONS is 'SAINT-VENANT FE' or 'SAINT-VENANT FV'. The values that TELEMAC derives from others
 * are already derived (see adjustments.ts).
 */
export type Settings = { readonly [Name in KeywordName]: (typeof KEYWORDS)[Name]['default'] } & {
  /** Whose defaults and conventions hold. */
  readonly release: Release;
};
