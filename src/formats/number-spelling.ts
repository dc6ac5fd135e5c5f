// Numbers as spreadsheets write them. Fortran takes a comma or a blank for a separator, and would read other values.
import { InputError } from '../errors.js';
import type { TextRow } from './text-rows.js';

export const PLAIN_NUMBERS = 'Write numbers with a decimal point and no thousands separator.';

const WITH_COMMA = /^[+-]?\d+,\d+(?:[de][+-]?\d+)?$/i;
/** Twelve hundred, or one and a fifth. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const STARTS_WITH_NUMBER = /^"?[+-]?\.?\d/;
/** A number with a comma, in quotes, beside other cells. */
const QUOTED = /(?<=[\s,;])"([+-]?\d[\d.]*,[\d.,de+-]*)"|^"([+-]?\d[\d.]*,[\d.,de+-]*)"(?=[\s,;]+[^\s,;])/gi;
/** Digits in threes: a cell between semicolons with any blank in it, or a number with the narrow blanks of typesetting. */
const IN_THREES =
  /(?<=^|;)[+-]?\d{1,3}(?:\s\d{3})+(?:[.,]\d*)?(?=;"?[+-]?\d)|(?<=\d"?;)[+-]?\d{1,3}(?:\s\d{3})+(?:[.,]\d*)?(?=;|$)|(?<=^|[ \t])[+-]?\d{1,3}(?:[\xa0\u2009\u202f]\d{3})+(?:[.,]\d*)?(?=[ \t])|(?<=[ \t])[+-]?\d{1,3}(?:[\xa0\u2009\u202f]\d{3})+(?:[.,]\d*)?$/;

/**
 * The rows with decimal points, if their commas can only be decimal ones. Commas in doubt are left for `fieldsFor`, which
 * knows the number of columns.
 */
export function withDecimalPoints(rows: TextRow[]): TextRow[] {
  const numeric = rows.filter(({ text }) => STARTS_WITH_NUMBER.test(text));
  for (const row of numeric) {
    const grouped = /[;\xa0\u2009\u202f]/.test(row.text) && IN_THREES.exec(row.text);
    if (grouped) throw new InputError(row, `"${grouped[0]}" may be one number or several.`, PLAIN_NUMBERS);
  }
  if (!numeric.some(({ text }) => /\d,\d/.test(text))) return rows;
  if (hasDecimalCommas(numeric)) return rows.map(withPoints);
  const quoted = numeric.flatMap((row) =>
    Array.from(row.text.matchAll(QUOTED), (cell) => ({ row, cell: cell[1] ?? cell[2] })),
  );
  if (quoted.length === 0) return rows;
  const doubt = areDecimal(quoted.map(({ cell }) => cell)) && !numeric.some(hasPoint) ? undefined : quoted[0];
  if (doubt) throw new InputError(doubt.row, `"${doubt.cell}" is not a plain number.`, PLAIN_NUMBERS);
  return rows.map((row) => ({ ...row, text: row.text.replace(QUOTED, (cell) => cell.replace(',', '.')) }));
}

/** Every comma lies inside a number, no number has a point, and something else separates the values of some row. */
function hasDecimalCommas(rows: readonly TextRow[]): boolean {
  const withComma: string[] = [];
  let isSeparated = false;
  for (const row of rows) {
    if (hasPoint(row)) return false;
    const numbers = row.text.split(/[\s;"]+/).filter((word) => /^,?[+-]?\d|^,$/.test(word));
    const own = numbers.filter((word) => word.includes(','));
    if (!own.every((word) => WITH_COMMA.test(word))) return false;
    own.forEach((word) => withComma.push(word));
    // With blanks alone, "0,0 10,5" may be two pairs.
    isSeparated ||= own.length > 0 && numbers.length > 1 && (own.length < numbers.length || /[;\t]/.test(row.text));
  }
  return isSeparated && areDecimal(withComma);
}

function areDecimal(words: readonly string[]): boolean {
  return words.every((word) => WITH_COMMA.test(word)) && !words.every((word) => EITHER_WAY.test(word));
}

function hasPoint({ text }: TextRow): boolean {
  return /\d\.|\.\d/.test(text);
}

function withPoints(row: TextRow): TextRow {
  return {
    ...row,
    text: row.text.replace(/[^\s;"]+/g, (word) => (WITH_COMMA.test(word) ? word.replace(',', '.') : word)),
  };
}
