import { InputError } from '../errors.js';
import { fieldsFor, numberIn, type TextRow, textRows } from './text-rows.js';

export interface Trial {
  readonly row: TextRow;
  readonly coefficients: readonly number[];
}

/** The coefficients to try with IDENTIFICATION METHOD = 0. TELEMAC skips the first line, which is a heading. */
export function parseTrials(text: string, file: string, zoneCount: number): Trial[] {
  const layout = `After a heading, each line holds the number of the trial and a coefficient for each of the ${zoneCount} zones.`;
  const rows = textRows(text, file).filter(({ line }) => line > 1);
  if (rows.length === 0) throw new InputError({ file }, 'the file lists no trial.', layout);
  return rows.map((row, index) => {
    const [number, ...fields] = fieldsFor(row, 1 + zoneCount, layout);
    if (numberIn(row, number, 'the number of the trial') !== index + 1)
      throw new InputError(row, `this is trial ${index + 1}, and is numbered ${number}.`, layout);
    return {
      row,
      coefficients: fields.map((field, zone) => numberIn(row, field, `the coefficient of zone ${zone + 1}`)),
    };
  });
}
