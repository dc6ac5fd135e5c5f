import { InputError, type Place } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { PLAIN_NUMBERS, withDecimalPoints } from './number-spelling.js';

/** A line of a table in a text file, without its comment. */
export interface TextRow extends Required<Place> {
  readonly text: string;
}

/** What spreadsheets show for a formula that fails, in English, French and German. It would pass for a comment. */
const ERROR_VALUE =
  /^#(?:DIV\/0!|N\/A|NV|(?:VALUE|VALEUR|WERT|REF|BEZUG|NUM|NOMBRE|ZAHL|NULL?)!|(?:NAME|NOM)\?)(?=[\s,;"]|$)/;

/** The lines that hold more than separators and a comment, without the quotes and decimal commas of spreadsheets. */
export function textRows(text: string, file: string): TextRow[] {
  const rows: TextRow[] = [];
  // Excel may start a file with the name of its separator.
  const lines = text
    .replace(/^"?sep=.?"?$/im, '')
    .replace(/[“”„]/g, '"')
    // The full-width digits and signs of East Asian keyboards.
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .split('\n');
  lines.forEach((line, index) => {
    const comment = line.indexOf('#');
    const row = { file, line: index + 1, text: (comment < 0 ? line : line.slice(0, comment)).trim() };
    const failed = comment >= 0 && ERROR_VALUE.exec(line.slice(comment));
    if (failed) throw new InputError(row, `${failed[0]} is not a plain number.`, 'Mend the formula of that cell.');
    if (/[^\s,;"]/.test(row.text)) rows.push(row);
  });
  return withDecimalPoints(rows).map((row) =>
    row.text.includes('"') ? { ...row, text: row.text.replaceAll('"', '').trim() } : row,
  );
}

/** Splits at blanks, commas and semicolons, as Fortran does. Two commas in a row enclose an empty field. */
export function splitFields({ text }: TextRow): string[] {
  return text.split(/\s*[,;]\s*|\s+/);
}

/** The fields of a row that needs one for each column. Further fields are allowed. */
export function fieldsFor(row: TextRow, columnCount: number, remedy: string): string[] {
  const fields = splitFields(row);
  if (fields.length < columnCount) {
    throw new InputError(row, `${columnCount} values are needed, and the line has ${fields.length}.`, remedy);
  }
  // "10 0,5" would pass for three values. The sign of it is that the columns are filled without splitting at commas.
  const words = fields.length > columnCount ? row.text.split(/[\s;]+/) : [];
  const withComma = words.length >= columnCount && words.slice(0, columnCount).find((word) => /\d,\d/.test(word));
  if (withComma) {
    throw new InputError(
      row,
      `"${withComma}" has a comma inside a number, where it may separate two values, or thousands.`,
      PLAIN_NUMBERS,
    );
  }
  return fields;
}

export function numberIn(row: TextRow, field: string, column: string, parse = parseReal): number {
  const value = parse(field);
  if (value !== undefined) return value;
  const kind = parse === parseReal ? 'a number' : 'a whole number';
  throw new InputError(row, `${column} should be ${kind}, and is ${field ? `"${field}"` : 'empty'}.`);
}
