import { InputError, type Place } from '../errors.js';
import type { Keyword } from './keyword.js';
import { KEYWORDS } from './keywords/index.js';
import { RELEASE_8_NAMES } from './keywords/release-8.js';
import type { KeywordName } from './settings.js';

export const KEYWORD_ENTRIES = Object.entries(KEYWORDS) as [KeywordName, Keyword][];

const BY_SPELLING = new Map<string, KeywordName>();
for (const [name, { french, alias }] of KEYWORD_ENTRIES) {
  BY_SPELLING.set(name, name).set(french, name);
  if (alias) BY_SPELLING.set(alias, name);
}

/** As the dictionary writes names and choices: upper case, single spaces, no accents, plain apostrophes. */
export function canonical(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/''|’/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toUpperCase();
}

/** The English name of a keyword that is written in English or in French. */
export function findKeyword(written: string): KeywordName | undefined {
  return BY_SPELLING.get(canonical(written));
}

export function unknownKeyword(written: string, place: Place): InputError {
  const name = canonical(written);
  const later = RELEASE_8_NAMES.find((spellings) => spellings.includes(name));
  if (later) {
    const renamed = BY_SPELLING.get(later[1]);
    const remedy = renamed ? `Its name in release 7.0 is ${renamed}.` : 'Remove it if the model can do without it.';
    return new InputError(place, `${name} is a keyword of release 8, and only release 7.0 is supported.`, remedy);
  }
  const guess = closest(name, [...BY_SPELLING.keys()]);
  const remedy = guess ? `Did you mean ${guess}?` : 'The keywords are listed in docs/keywords.md.';
  return new InputError(place, `${name} is not a keyword.`, remedy);
}

/** The candidate that is the fewest typing slips away, unless it differs in over a third of its letters. */
export function closest(text: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let fewest = Infinity;
  for (const candidate of candidates) {
    const allowed = Math.max(1, candidate.length / 3);
    if (Math.abs(candidate.length - text.length) > allowed) continue;
    const edits = editDistance(text, candidate);
    if (edits <= allowed && edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
