import { InputError } from '../errors.js';
import { fieldsFor, numberIn, type TextRow, textRows } from './text-rows.js';

/** The bottom topography file: scattered points of the bed. */
export interface Soundings {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

const LAYOUT = 'Each line holds x, y and the level of the bed. Start any other line with C.';

/** In the Sinusx format, a line that starts with C is a comment, and one with B opens a block. */
export function parseSoundings(text: string, file: string): Soundings {
  const rows = textRows(text, file).filter(
    (row, index) => !/^[BC]/i.test(row.text) && (index > 0 || !/^x\W+y\W+z\b/i.test(row.text)),
  );
  if (rows.length === 0) throw new InputError({ file }, 'the bottom topography file holds no point.', LAYOUT);
  return scatteredPoints(rows, 'the level', LAYOUT);
}

/** Rows of x, y and a value, whose name is for messages. */
export function scatteredPoints(rows: readonly TextRow[], name: string, layout: string): Soundings {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(rows.length));
  rows.forEach((row, point) => {
    const fields = fieldsFor(row, 3, layout);
    x[point] = numberIn(row, fields[0], 'x');
    y[point] = numberIn(row, fields[1], 'y');
    z[point] = numberIn(row, fields[2], name);
  });
  return { x, y, z };
}
