import { describePlace, InputError } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, type TextRow, textRows } from './text-rows.js';

/** The wind along x and y, at times that never decrease. */
export interface WindSeries {
  readonly times: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly warnings: readonly string[];
}

const HEADER_LINES = 2;
const LAYOUT = 'After two lines of header, each line holds the time, the wind along x and the wind along y.';

export function parseWindSeries(text: string, file: string): WindSeries {
  const all = textRows(text, file);
  const first = all.findIndex((row) => !isHeader(row));
  if (first < 0) throw new InputError({ file }, 'the wind file holds no line of values.', LAYOUT);
  const polar = all.slice(0, first).find((row) => /\bWIND[SD]\b/i.test(row.text));
  if (polar)
    throw new InputError(polar, 'the wind is given by its speed and direction, which is not supported.', LAYOUT);

  const rows = all.slice(first);
  const [times, x, y] = [0, 1, 2].map(() => new Float64Array(rows.length));
  rows.forEach((row, index) => {
    const fields = fieldsFor(row, 3, LAYOUT);
    const read = (values: Float64Array, column: number, name: string): number =>
      fields[column] === '' && index > 0 ? values[index - 1] : numberIn(row, fields[column], name);
    times[index] = numberIn(row, fields[0], 'the time');
    x[index] = read(x, 1, 'the wind along x');
    y[index] = read(y, 2, 'the wind along y');
    if (index > 0 && times[index] < times[index - 1]) {
      const cause = `the time goes back from ${times[index - 1]} s to ${times[index]} s.`;
      throw new InputError(row, cause, 'Put the lines in order of time.');
    }
  });
  const warnings =
    rows[0].line <= HEADER_LINES
      ? [`${describePlace(rows[0])}: these values are read, although TELEMAC skips the first two lines as a header.`]
      : [];
  return { times, x, y, warnings };
}

/** In the first two lines, whatever is not three numbers. After them, a line without any. */
function isHeader(row: TextRow): boolean {
  const numbers = splitFields(row).map((field) => parseReal(field) !== undefined);
  return row.line <= HEADER_LINES ? !(numbers[0] && numbers[1] && numbers[2]) : !numbers.includes(true);
}
