import { InputError } from '../errors.js';
import type { Draft } from './draft.js';
import { formatValue, type Keyword, type Scalar, type Value } from './keyword.js';
import { KEYWORDS } from './keywords/index.js';
import { canonical, findKeyword, guessKeyword, unknownKeyword } from './names.js';
import type { KeywordName } from './settings.js';
import type { Assignment, Word } from './syntax.js';
import { parseInteger, parseReal } from './text.js';

const TRUE_WORDS = ['YES', 'OUI', 'TRUE', '.TRUE.', 'VRAI', '1'];
const FALSE_WORDS = ['NO', 'NON', 'FALSE', '.FALSE.', 'FAUX', '0'];

const EXPECTED = {
  integer: 'a whole number between -2147483648 and 2147483647',
  real: 'a number',
  logical: 'YES or NO',
  string: 'text',
};

/** Gives a keyword its value. The last of a repeated keyword wins. */
export function assign(draft: Draft, { name: written, line, words }: Assignment): void {
  const { release } = draft.settings;
  const known = findKeyword(written, release);
  if (!known && words.length > 0) draft.refuse(unknownKeyword(written, { file: draft.file, line }));
  // Only a rehearsal gets past a mistake. It goes on with what was probably meant.
  const name = known ?? findKeyword(guessKeyword(written) ?? '', release);
  if (!name) return;
  if (!known) draft.rehearsal?.distrust(name);
  const scalars = draft.attempt(() => words.map((word) => readScalar(draft, name, KEYWORDS[name], word)));
  if (scalars?.length) setValue(draft, name, scalars, line);
  else draft.rehearsal?.distrust(name);
}

function setValue(draft: Draft, name: KeywordName, scalars: readonly Scalar[], line: number): void {
  const place = { file: draft.file, line };
  const keyword: Keyword = KEYWORDS[name];
  let value: Value = scalars[0];
  draft.overfilled.delete(name);
  const byDefault = draft.defaultOf(name);
  if (typeof byDefault === 'object') {
    const { size = Infinity } = keyword;
    if (scalars.length > size) draft.warn(place, `${name} takes ${size} values; those after them are not used.`);
    value = [...scalars.slice(0, size), ...byDefault.slice(scalars.length)];
  } else if (scalars.some((scalar) => scalar !== scalars[0])) {
    draft.overfilled.add(name);
  }

  if (draft.isGiven(name) && formatValue(value) !== formatValue(draft.settings[name])) {
    draft.notes.push(
      `${name} = ${formatValue(value)} (line ${line}) replaces the value of line ${draft.lines.get(name)}.`,
    );
  }
  draft.set(name, value);
  draft.lines.set(name, line);
}

/** One value of a keyword, of this table or of another module's. */
export function readScalar(draft: Pick<Draft, 'file' | 'warn'>, name: string, keyword: Keyword, word: Word): Scalar {
  const { text, line, slashed } = word;
  const place = { file: draft.file, line };
  if (slashed && keyword.type === 'string') {
    throw new InputError(
      place,
      `a slash starts a comment, which cuts the value of ${name}.`,
      `Write '${slashed}' between apostrophes.`,
    );
  }
  const scalar = convert(text, keyword);
  if (scalar === undefined) {
    const remedy = text.includes(',') ? 'The values of a list are separated by semicolons.' : undefined;
    throw new InputError(place, `${name} must be ${EXPECTED[keyword.type]}, not "${text}".`, remedy);
  }
  if (slashed && /\d\.?\/\.?\d/.test(slashed)) {
    draft.warn(place, `${slashed} is read as ${text} for ${name}: a slash starts a comment, and is not a division.`);
  }
  return scalar;
}

function convert(text: string, { type, choices, synonyms }: Keyword): Scalar | undefined {
  if (type === 'integer') return parseInteger(text);
  if (type === 'real') return parseReal(text.replace(',', '.'));
  if (type === 'string' && !choices) return text;
  const word = canonical(text);
  if (type === 'string') return synonyms?.[word] ?? word;
  if (isYes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : undefined;
}

export function isYes(text: string): boolean {
  return TRUE_WORDS.includes(canonical(text));
}
