import { InputError, type Place } from '../errors.js';
import type { BoundaryConditions } from '../formats/boundary-conditions.js';
import { Code, type Boundary } from './boundary.js';
import { linkContours, orderContours } from './contours.js';
import type { Mesh } from './mesh.js';
import { segmentNormal } from './sphere.js';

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
  const { node, line, uCode, vCode, depth } = conditions;
  const next = linkContours(mesh, conditions);
  const depthCode = node.map((_, point) => checkedDepthCode(conditions, point));
  const [u, v] = [prescribedOnly(conditions.u, uCode), prescribedOnly(conditions.v, vCode)];

  const contours = orderContours(mesh, node, next);
  const liquidPoints = contours.flatMap((contour) => liquidStretches(contour, { ...conditions, depthCode }));
  const liquid = new Int32Array(node.length).fill(-1);
  liquidPoints.forEach((points, index) => points.forEach((point) => (liquid[point] = index)));

  const normals = outwardNormals(mesh, node, next, depthCode);
  const declared = { depthCode, uCode, vCode };
  const boundary = {
    pointCount: node.length,
    node,
    next,
    line,
    ...declared,
    declared,
    depth,
    u,
    v,
    liquid,
    ...normals,
  };
  return { boundary, liquidPoints };
}

/** Checks the three codes of a point, and returns what its depth code is read as. */
function checkedDepthCode(conditions: BoundaryConditions, point: number): number {
  const place = { file: conditions.file, line: conditions.line[point] };
  const depthCode = DEPTH_CODES[conditions.depthCode[point]];
  if (depthCode === undefined) {
    const remedy = 'Use 2 (wall), 4 (free) or 5 (prescribed).';
    throw new InputError(place, `${conditions.depthCode[point]} is not a code for the depth.`, remedy);
  }
  checkVelocityCode(conditions.uCode[point], depthCode, place);
  checkVelocityCode(conditions.vCode[point], depthCode, place);
  return depthCode;
}

function checkVelocityCode(code: number, depthCode: number, place: Place): void {
  if (!VELOCITY_CODES.includes(code)) {
    const remedy = 'Use 0 (no slip), 2 (wall), 4 (free), 5 (prescribed discharge) or 6 (prescribed velocity).';
    throw new InputError(place, `${code} is not a code for the velocity.`, remedy);
  }
  if (code === Code.prescribed && depthCode === Code.wall) {
    throw new InputError(place, 'a discharge is prescribed through a wall.', 'Use the codes 4 5 5 or 2 2 2.');
  }
}

function prescribedOnly(velocity: Float64Array, codes: Int32Array): Float64Array {
  return velocity.map((value, point) =>
    codes[point] === Code.prescribed || codes[point] === Code.prescribedVelocity ? value : 0,
  );
}

/**
 * The liquid boundaries of a contour. One ends at a wall, or where the code for the depth or for u changes, but
 * TELEMAC overlooks a change just after a wall and just after the contour's first point.
 */
function liquidStretches(
  contour: readonly number[],
  { file, line, depthCode, uCode }: BoundaryConditions,
): Int32Array[] {
  const count = contour.length;
  const pointAt = (position: number): number => contour[(position + count) % count];
  const isWall = (position: number): boolean => depthCode[pointAt(position)] === Code.wall;
  const joinsNext = contour.map((_, position) => {
    if (isWall(position) || isWall(position + 1)) return false;
    const [here, ahead] = [pointAt(position), pointAt(position + 1)];
    return (
      position === 0 || isWall(position - 1) || (depthCode[here] === depthCode[ahead] && uCode[here] === uCode[ahead])
    );
  });

  // A boundary that runs on through the first point is numbered first, and one that ends there last.
  const start = joinsNext[0] ? joinsNext.lastIndexOf(false) + 1 : 1;
  const stretches: Int32Array[] = [];
  let points: number[] = [];
  for (let step = 0; step < count; step++) {
    const position = (start + step) % count;
    const place = { file, line: line[pointAt(position)] };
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
  mesh: Mesh,
  node: Int32Array,
  next: Int32Array,
  depthCode: Int32Array,
): Pick<Boundary, 'normalX' | 'normalY'> {
  const normalX = new Float64Array(node.length);
  const normalY = new Float64Array(node.length);
  for (let from = 0; from < node.length; from++) {
    const to = next[from];
    const segment = segmentNormal(mesh, node[from], node[to]);
    const [halfX, halfY] = [segment.normalX / 2, segment.normalY / 2];
    if (depthCode[from] === Code.wall || depthCode[to] !== Code.wall) {
      normalX[from] += halfX;
      normalY[from] += halfY;
    }
    if (depthCode[to] === Code.wall || depthCode[from] !== Code.wall) {
      normalX[to] += halfX;
      normalY[to] += halfY;
    }
  }
  return { normalX, normalY };
}
