import { parseInteger } from '../steering/text.js';
import { fieldsFor, numberIn, textRows } from './text-rows.js';

/** A line of the boundary conditions file, as written. */
export interface BoundaryRow {
  readonly line: number;
  readonly depthCode: number;
  readonly uCode: number;
  readonly vCode: number;
  readonly depth: number;
  readonly u: number;
  readonly v: number;
  readonly wallFriction: number;
  /** Counted from 0. */
  readonly node: number;
}

export interface BoundaryConditions {
  readonly file: string;
  readonly rows: readonly BoundaryRow[];
}

const COLUMN_COUNT = 13;
const LAYOUT =
  'Each line holds the codes for depth, u and v, their three values, the wall friction, ' +
  'a tracer code, three tracer values, the node and the rank of the point.';

/** Whatever follows the thirteenth column is a label that mesh editors add. */
export function parseBoundaryConditions(text: string, file: string): BoundaryConditions {
  const rows = textRows(text, file).map((row): BoundaryRow => {
    const fields = fieldsFor(row, COLUMN_COUNT, LAYOUT);
    return {
      line: row.place.line,
      depthCode: numberIn(row, fields[0], 'the depth code (column 1)', parseInteger),
      uCode: numberIn(row, fields[1], 'the code for u (column 2)', parseInteger),
      vCode: numberIn(row, fields[2], 'the code for v (column 3)', parseInteger),
      depth: numberIn(row, fields[3], 'the depth (column 4)'),
      u: numberIn(row, fields[4], 'u (column 5)'),
      v: numberIn(row, fields[5], 'v (column 6)'),
      wallFriction: numberIn(row, fields[6], 'the wall friction (column 7)'),
      node: numberIn(row, fields[11], 'the node (column 12)', parseInteger) - 1,
    };
  });
  return { file, rows };
}
