import { parseInteger } from '../steering/text.js';
import { fieldsFor, numberIn, type TextRow, textRows } from './text-rows.js';

/** The columns of the boundary conditions file, as written. Every array has one value a point. */
export interface BoundaryConditions {
  readonly file: string;
  readonly line: Int32Array;
  readonly depthCode: Int32Array;
  readonly uCode: Int32Array;
  readonly vCode: Int32Array;
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly wallFriction: Float64Array;
  /** Counted from 0. */
  readonly node: Int32Array;
}

const COLUMN_COUNT = 13;
const LAYOUT =
  'Each line holds the codes for depth, u and v, their three values, the wall friction, ' +
  'a tracer code, three tracer values, the node and the rank of the point.';

export function parseBoundaryConditions(text: string, file: string): BoundaryConditions {
  return conditionsIn(textRows(text, file), file);
}

/** Whatever follows the thirteenth column is a label that mesh editors add. */
export function conditionsIn(rows: readonly TextRow[], file: string): BoundaryConditions {
  const [line, depthCode, uCode, vCode, node] = Array.from({ length: 5 }, () => new Int32Array(rows.length));
  const [depth, u, v, wallFriction] = Array.from({ length: 4 }, () => new Float64Array(rows.length));
  rows.forEach((row, point) => {
    const fields = fieldsFor(row, COLUMN_COUNT, LAYOUT);
    line[point] = row.line;
    depthCode[point] = numberIn(row, fields[0], 'the depth code (column 1)', parseInteger);
    uCode[point] = numberIn(row, fields[1], 'the code for u (column 2)', parseInteger);
    vCode[point] = numberIn(row, fields[2], 'the code for v (column 3)', parseInteger);
    depth[point] = numberIn(row, fields[3], 'the depth (column 4)');
    u[point] = numberIn(row, fields[4], 'u (column 5)');
    v[point] = numberIn(row, fields[5], 'v (column 6)');
    wallFriction[point] = numberIn(row, fields[6], 'the wall friction (column 7)');
    node[point] = numberIn(row, fields[11], 'the node (column 12)', parseInteger) - 1;
  });
  return { file, line, depthCode, uCode, vCode, depth, u, v, wallFriction, node };
}
