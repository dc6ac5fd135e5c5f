import { InputError, type Place } from '../errors.js';
import { parseReal } from '../steering/text.js';

/** A line of a table in a text file, without its comment. */
export interface TextRow extends Required<Place> {
  readonly text: string;
}

/** The lines that hold more than separators and a comment, without the quotes that spreadsheets add. */
export function textRows(text: string, file: string): TextRow[] {
  refuseSpreadsheetCells(text, file);
  const rows: TextRow[] = [];
  text
    .replace(/#[^\n]*|"/g, '')
    .split('\n')
    .forEach((line, index) => {
      const content = line.trim();
      if (/[^\s,;]/.test(content)) rows.push({ file, line: index + 1, text: content });
    });
  return rows;
}

/** An error value would pass for a comment, and "1,200.5" for two numbers. */
function refuseSpreadsheetCells(text: string, file: string): void {
  const cell = /^#(?:DIV\/0!|N\/A|VALUE!|REF!|NUM!|NAME\?)|"-?\d{1,3}(?:,\d{3})+(?:\.\d*)?"(?=[,;])/m.exec(text);
  if (!cell) return;
  throw new InputError(
    { file, line: text.slice(0, cell.index).split('\n').length },
    `${cell[0]} is not a plain number.`,
    'Write numbers with a decimal point and no thousands separator.',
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
      `"${withComma}" has a comma inside a number, where it would separate two values.`,
      'Write numbers with a decimal point and no thousands separator.',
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
