import { InputError, type Place } from '../errors.js';
import type { Keyword } from './keyword.js';
import { KEYWORDS } from './keywords/index.js';
import type { Release } from './release.js';
import type { KeywordName } from './settings.js';

export const KEYWORD_ENTRIES = Object.entries(KEYWORDS) as [KeywordName, Keyword][];

const [OF_7, OF_8] = [new Map<string, KeywordName>(), new Map<string, KeywordName>()];
for (const [name, { french, alias, since8, since9, name8, french8 }] of KEYWORD_ENTRIES) {
  const spellings = since8 || since9 ? OF_8 : OF_7;
  for (const spelling of [name, french, alias]) if (spelling) spellings.set(spelling, name);
  for (const spelling of [name8, french8]) if (spelling) OF_8.set(spelling, name);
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

/** The name in the table of a keyword that is written in English or in French. Two French names changed their meaning. */
export function findKeyword(written: string, release: Release = '7.0'): KeywordName | undefined {
  const spelling = canonical(written);
  const [first, second] = release === '7.0' ? [OF_7, OF_8] : [OF_8, OF_7];
  return first.get(spelling) ?? second.get(spelling);
}

export function isFrench(written: string): boolean {
  const [spelling, name] = [canonical(written), findKeyword(written)];
  return name !== undefined && spelling !== name && spelling !== KEYWORDS[name].name8;
}

export function isSpellingOf7(written: string): boolean {
  return OF_7.has(canonical(written));
}

/** The spelling that was probably meant. */
export function guessKeyword(written: string): string | undefined {
  return closest(canonical(written), [...OF_7.keys(), ...OF_8.keys()]);
}

export function unknownKeyword(written: string, place: Place): InputError {
  const name = canonical(written);
  const guess = guessKeyword(written);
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
