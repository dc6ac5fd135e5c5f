import { InputError } from '../errors.js';
import { parseInteger } from '../steering/text.js';
import { numberIn, splitFields, textRows } from './text-rows.js';

/** For M2, S2, N2 and M4, then the level, u and v: the coefficients of the cosine and of the sine. */
export const JMJ_VALUE_COUNT = 24;

const LAYOUT =
  'After its titles, the JMJ database has three lines for each node of the TIDAL MODEL FILE: ' +
  'the number, longitude and latitude, then twice twelve whole numbers.';

/** The values of each node in turn, in metres and metres a second. The file holds thousandths. */
export function parseJmjDatabase(text: string, file: string, nodeCount: number): Float64Array {
  const all = textRows(text, file);
  const rows = all.slice(
    Math.max(
      0,
      all.findIndex((row) => /^\d+\s/.test(row.text)),
    ),
  );
  const values = new Float64Array(JMJ_VALUE_COUNT * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    if (3 * node + 2 >= rows.length) {
      throw new InputError(
        { file, line: all.at(-1)?.line },
        `the file ends at node ${node + 1} of ${nodeCount}.`,
        LAYOUT,
      );
    }
    if (parseInteger(splitFields(rows[3 * node])[0]) !== node + 1) {
      throw new InputError(rows[3 * node], `node ${node + 1} should start here.`, LAYOUT);
    }
    for (const half of [0, 1]) {
      const row = rows[3 * node + 1 + half];
      // The columns are fixed, so a minus sign may touch the number before it.
      const fields = splitFields({ ...row, text: row.text.replace(/(\d)-/g, '$1 -') });
      if (fields.length !== 12)
        throw new InputError(row, `12 values are needed, and the line has ${fields.length}.`, LAYOUT);
      fields.forEach((field, k) => {
        values[JMJ_VALUE_COUNT * node + 12 * half + k] = numberIn(row, field, `value ${k + 1}`, parseInteger) / 1000;
      });
    }
  }
  if (rows.length > 3 * nodeCount) {
    throw new InputError(
      rows[3 * nodeCount],
      `the file goes on after the ${nodeCount} nodes of the TIDAL MODEL FILE.`,
      LAYOUT,
    );
  }
  return values;
}
