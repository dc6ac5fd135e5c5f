import { describePlace, InputError } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { type Calendar, referenceShift } from './reference-date.js';
import { fieldsFor, numberIn, splitFields, textRows, type TextRow } from './text-rows.js';

export interface SeriesColumn {
  /** As written, such as SL(1), Q(2) or TR(2,1). */
  readonly name: string;
  readonly values: Float64Array;
}

/** The liquid boundaries file: values at times that never decrease. */
export interface SeriesTable {
  readonly file: string;
  readonly times: Float64Array;
  readonly columns: readonly SeriesColumn[];
  readonly warnings: readonly string[];
}

const LAYOUT = 'The file holds a line of names such as "T SL(1) Q(2)", a line of units, then one line for each time.';

/** Also reads the sources file. The times that it returns are those of the computation, whatever #REFDATE the file has. */
export function parseLiquidBoundaries(text: string, file: string, calendar?: Calendar): SeriesTable {
  const shift = referenceShift(text, file, calendar);
  const [header, ...body] = textRows(text, file);
  if (!header) throw new InputError({ file }, 'the liquid boundaries file is empty.', LAYOUT);
  const names = columnNames(header);
  const rows = startsWithUnits(body) ? body.slice(1) : body;
  if (rows.length === 0) throw new InputError(header, 'no line of values follows the names.', LAYOUT);

  const values = names.map(() => new Float64Array(rows.length));
  const [times] = values;
  const remedy = `Give a value for each of ${names.join(', ')}.`;
  const warnings: string[] = [];
  rows.forEach((row, index) => {
    const fields = fieldsFor(row, names.length, remedy);
    names.forEach((name, column) => {
      const keepsPrevious = fields[column] === '' && index > 0;
      values[column][index] = keepsPrevious ? values[column][index - 1] : numberIn(row, fields[column], name);
    });
    if (index > 0 && times[index] < times[index - 1]) {
      const cause = `the time goes back from ${times[index - 1]} s to ${times[index]} s.`;
      throw new InputError(row, cause, 'Put the lines in order of time.');
    }
    if (warnings.length === 0 && parseReal(fields[names.length] ?? '') !== undefined) {
      warnings.push(
        `${describePlace(row)}: there are more values than names. Only the first ${names.length} are read.`,
      );
    }
  });
  const columns = names.map((name, column) => ({ name, values: values[column] })).slice(1);
  return { file, times: times.map((time) => time + shift), columns, warnings };
}

function columnNames(header: TextRow): string[] {
  const names = header.text.match(/[^\s,;(]+(\s*\([^()]*\))?/g) ?? [];
  if (names[0]?.toUpperCase() !== 'T') {
    const cause = `the first column must be the time, named T, and is "${splitFields(header)[0]}".`;
    throw new InputError(header, cause, `${LAYOUT} Start any other line with #.`);
  }
  return names;
}

/** TELEMAC skips the line after the names whatever it holds. One that fits in the series is kept: the units were left out. */
function startsWithUnits(rows: readonly TextRow[]): boolean {
  const [first, second] = rows.slice(0, 2).map((row) => parseReal(splitFields(row)[0]));
  return first === undefined || (second !== undefined && first >= second);
}
