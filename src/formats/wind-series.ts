import { describePlace, InputError } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, type TextRow, textRows } from './text-rows.js';

/** Columns that are known by their order, at times that never decrease. */
export interface OrderedColumns {
  readonly times: Float64Array;
  readonly columns: readonly Float64Array[];
  readonly warnings: readonly string[];
}

const HEADER_LINES = 2;
const WIND = ['the wind along x', 'the wind along y'];

const layoutOf = (names: readonly string[]): string =>
  `After two lines of header, each line holds the time, ${names.slice(0, -1).join(', ')} and ${names.at(-1)}.`;

/** The wind along x and y. */
export function parseWindSeries(text: string, file: string): OrderedColumns {
  const polar = textRows(text, file).find((row) => /\bWIND[SD]\b/i.test(row.text));
  if (!polar) return parseOrderedColumns(text, file, WIND);
  throw new InputError(
    polar,
    'the wind is given by its speed and direction, which this file cannot hold.',
    `${layoutOf(WIND)} Or name the file as the ASCII ATMOSPHERIC DATA FILE.`,
  );
}

/** Release 7.0's layout: two lines of header, then the time and a value for each of the names. */
export function parseOrderedColumns(text: string, file: string, names: readonly string[]): OrderedColumns {
  const layout = layoutOf(names);
  const all = textRows(text, file);
  const first = all.findIndex((row) => !isHeader(row));
  if (first < 0) throw new InputError({ file }, 'the file holds no line of values.', layout);

  const rows = all.slice(first);
  const times = new Float64Array(rows.length);
  const columns = names.map(() => new Float64Array(rows.length));
  rows.forEach((row, index) => {
    const [time, ...fields] = fieldsFor(row, names.length + 1, layout);
    times[index] = numberIn(row, time, 'the time');
    columns.forEach((values, k) => {
      values[index] = fields[k] === '' && index > 0 ? values[index - 1] : numberIn(row, fields[k], names[k]);
    });
    if (index > 0 && times[index] < times[index - 1]) {
      const cause = `the time goes back from ${times[index - 1]} s to ${times[index]} s.`;
      throw new InputError(row, cause, 'Put the lines in order of time.');
    }
  });
  const warnings =
    rows[0].line <= HEADER_LINES
      ? [`${describePlace(rows[0])}: these values are read, although TELEMAC skips the first two lines as a header.`]
      : [];
  return { times, columns, warnings };
}

/** In the first two lines, whatever is not three numbers. After them, a line without any. */
function isHeader(row: TextRow): boolean {
  const numbers = splitFields(row).map((field) => parseReal(field) !== undefined);
  return row.line <= HEADER_LINES ? !(numbers[0] && numbers[1] && numbers[2]) : !numbers.includes(true);
}
