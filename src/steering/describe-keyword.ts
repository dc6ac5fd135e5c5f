// A keyword in words, for the keyword page and for telemac2d keywords.
import { reasonOf } from './conditions.js';
import type { Keyword, Support } from './keyword.js';
import { canonical, closest, KEYWORD_ENTRIES } from './names.js';
import { alternatives } from './support.js';

export function describeSupport(support: Support): string {
  if (support.kind === 'refused') return 'refused';
  if (support.kind === 'inert') return `no effect: ${support.reason}`;
  if (support.kind === 'honoured') return `honoured${support.comment ? `: ${support.comment}` : ''}`;
  return `honoured: ${alternatives(support.values)}`;
}

export function describeIdleness({ idle = [] }: Keyword): string {
  return idle.map(reasonOf).join('; ');
}

/** Those with all the words in one of their names; failing that, the one whose name is nearest. */
export function searchKeywords(text: string): [string, Keyword][] {
  const words = canonical(text).split(' ');
  const namesOf = ([name, { french, alias, name8, french8 }]: [string, Keyword]): string[] =>
    [name, french, alias, name8, french8].filter((spelling) => spelling !== undefined);
  const found = KEYWORD_ENTRIES.filter((entry) =>
    namesOf(entry).some((name) => words.every((word) => name.includes(word))),
  );
  if (found.length > 0) return found;
  const guess = closest(canonical(text), KEYWORD_ENTRIES.flatMap(namesOf));
  return KEYWORD_ENTRIES.filter((entry) => guess !== undefined && namesOf(entry).includes(guess));
}
