import { parseInteger } from '../steering/text.js';
import { numberIn, splitFields, type TextRow } from './text-rows.js';

/** Columns 8 to 11 of a line of the boundary conditions file. */
export interface TracerColumns {
  readonly code: number;
  readonly value: number;
  /** The flux law of a wall: diffusivity x dT/dn = slope x T + flux. */
  readonly slope: number;
  readonly flux: number;
}

/** By line, of a file whose other columns have been read. A model without tracers may hold anything in these. */
export function parseTracerColumns(rows: readonly TextRow[]): Map<number, TracerColumns> {
  return new Map(
    rows.map((row) => {
      const fields = splitFields(row);
      const columns = {
        code: numberIn(row, fields[7], 'the tracer code (column 8)', parseInteger),
        value: numberIn(row, fields[8], 'the tracer value (column 9)'),
        slope: numberIn(row, fields[9], "the first coefficient of the tracer's flux (column 10)"),
        flux: numberIn(row, fields[10], "the second coefficient of the tracer's flux (column 11)"),
      };
      return [row.line, columns];
    }),
  );
}
