import { InputError } from '../errors.js';
import type { BoundaryConditions, BoundaryRow } from '../formats/boundary-conditions.js';
import { Code, type Boundary } from './boundary.js';
import { linkContours, orderContours } from './contours.js';
import type { Mesh } from './mesh.js';

export interface NumberedBoundary {
  readonly boundary: Boundary;
  /** The points of each liquid boundary, in order along the contour. */
  readonly liquidPoints: readonly Int32Array[];
}

/** How each depth code is read. 0 (no slip) concerns the velocity alone, and 1 (incident wave) has become a free depth. */
const DEPTH_CODES: Readonly<Record<number, number | undefined>> = {
  0: Code.wall,
  1: Code.free,
  [Code.wall]: Code.wall,
  [Code.free]: Code.free,
  [Code.prescribed]: Code.prescribed,
};
const VELOCITY_CODES: readonly number[] = Object.values(Code);

/** Lays the boundary conditions on the mesh, and numbers the liquid boundaries as TELEMAC does. */
export function buildBoundary(mesh: Mesh, conditions: BoundaryConditions): NumberedBoundary {
  const { file } = conditions;
  const next = linkContours(mesh, conditions);
  const rows = conditions.rows.map((row) => interpret(row, file));
  const ints = (column: keyof BoundaryRow): Int32Array => new Int32Array(rows.map((row) => row[column]));
  const floats = (column: keyof BoundaryRow): Float64Array => new Float64Array(rows.map((row) => row[column]));

  const node = ints('node');
  const depthCode = ints('depthCode');
  const liquidPoints = orderContours(mesh, node, next).flatMap((contour) => liquidStretches(contour, { file, rows }));
  const liquid = new Int32Array(rows.length).fill(-1);
  liquidPoints.forEach((points, index) => points.forEach((point) => (liquid[point] = index)));

  const boundary: Boundary = {
    pointCount: rows.length,
    node,
    next,
    depthCode,
    uCode: ints('uCode'),
    vCode: ints('vCode'),
    depth: floats('depth'),
    u: floats('u'),
    v: floats('v'),
    liquid,
    ...outwardNormals(mesh, node, next, depthCode),
  };
  return { boundary, liquidPoints };
}

function interpret(row: BoundaryRow, file: string): BoundaryRow {
  const place = { file, line: row.line };
  const depthCode = DEPTH_CODES[row.depthCode];
  if (depthCode === undefined) {
    throw new InputError(
      place,
      `${row.depthCode} is not a code for the depth.`,
      'Use 2 (wall), 4 (free) or 5 (prescribed).',
    );
  }
  for (const code of [row.uCode, row.vCode]) {
    if (!VELOCITY_CODES.includes(code)) {
      const remedy = 'Use 0 (no slip), 2 (wall), 4 (free), 5 (prescribed discharge) or 6 (prescribed velocity).';
      throw new InputError(place, `${code} is not a code for the velocity.`, remedy);
    }
    if (code === Code.prescribed && depthCode === Code.wall) {
      throw new InputError(place, 'a discharge is prescribed through a wall.', 'Use the codes 4 5 5 or 2 2 2.');
    }
  }
  const valueFor = (code: number, value: number): number =>
    code === Code.prescribed || code === Code.prescribedVelocity ? value : 0;
  return { ...row, depthCode, u: valueFor(row.uCode, row.u), v: valueFor(row.vCode, row.v) };
}

/**
 * The liquid boundaries of a contour. One ends at a wall, or where the code for the depth or for u changes, but
 * TELEMAC overlooks a change just after a wall and just after the contour's first point.
 */
function liquidStretches(contour: readonly number[], { file, rows }: BoundaryConditions): Int32Array[] {
  const count = contour.length;
  const pointAt = (position: number): number => contour[(position + count) % count];
  const rowAt = (position: number): BoundaryRow => rows[pointAt(position)];
  const isWall = (position: number): boolean => rowAt(position).depthCode === Code.wall;
  const joinsNext = contour.map((_, position) => {
    if (isWall(position) || isWall(position + 1)) return false;
    const [here, ahead] = [rowAt(position), rowAt(position + 1)];
    return position === 0 || isWall(position - 1) || (here.depthCode === ahead.depthCode && here.uCode === ahead.uCode);
  });

  // A boundary that runs on through the first point is numbered first, and one that ends there last.
  const start = joinsNext[0] ? joinsNext.lastIndexOf(false) + 1 : 1;
  const stretches: Int32Array[] = [];
  let points: number[] = [];
  for (let step = 0; step < count; step++) {
    const position = (start + step) % count;
    const place = { file, line: rowAt(position).line };
    if (isWall(position)) {
      if (position === 0 || isWall(position - 1) || isWall(position + 1)) continue;
      throw new InputError(
        place,
        'this wall point lies between two liquid points.',
        'A wall needs two points or more.',
      );
    }
    points.push(pointAt(position));
    if (joinsNext[position] && step < count - 1) continue;
    if (points.length === 1) {
      const remedy = 'A liquid boundary needs two points or more with the same codes for the depth and for u.';
      throw new InputError(place, 'this point would make a liquid boundary by itself.', remedy);
    }
    stretches.push(new Int32Array(points));
    points = [];
  }
  return stretches;
}

/** A segment is liquid when neither end is a wall. A point that has a liquid segment takes no share of a solid one. */
function outwardNormals(
  { x, y }: Mesh,
  node: Int32Array,
  next: Int32Array,
  depthCode: Int32Array,
): Pick<Boundary, 'normalX' | 'normalY'> {
  const normalX = new Float64Array(node.length);
  const normalY = new Float64Array(node.length);
  for (let from = 0; from < node.length; from++) {
    const to = next[from];
    const isLiquid = depthCode[from] !== Code.wall && depthCode[to] !== Code.wall;
    for (const end of [from, to]) {
      if (!isLiquid && depthCode[end] !== Code.wall) continue;
      normalX[end] += (y[node[to]] - y[node[from]]) / 2;
      normalY[end] += (x[node[from]] - x[node[to]]) / 2;
    }
  }
  return { normalX, normalY };
}
