// Splits every triangle in four. The old nodes keep their numbers, so files that name nodes stay valid.
import { conditionsIn } from '../formats/boundary-conditions.js';
import type { Selafin } from '../formats/selafin-read.js';
import { splitFields, type TextRow } from '../formats/text-rows.js';
import { Code } from '../mesh/boundary.js';
import { buildMesh } from '../mesh/build-mesh.js';
import { linkContours } from '../mesh/contours.js';
import { type Mesh, nextCorner } from '../mesh/mesh.js';
import { parseReal } from '../steering/text.js';

/** A mesh with its fields, and the lines of its boundary conditions file if there is one. */
export interface Refinable {
  readonly results: Selafin;
  readonly boundary?: readonly TextRow[];
}

/** Columns of the boundary conditions file, from 0. */
const [CODE_COLUMNS, VALUE_COLUMNS, NODE_COLUMN] = [[0, 1, 2, 7], [3, 4, 5, 6, 8, 9, 10], 11];
/** Its values number zones, and have no mean. */
const LABELS = 'FRIC_ID';
/** Single precision will do if it moves no new node by more than this share of its edge. */
const TOLERABLE_ROUNDING = 1e-3;

export function refine({ results, boundary }: Refinable): Refinable {
  const mesh = buildMesh(results);
  const { middleOf, sides } = numberMiddles(mesh);
  const spread = (values: Float64Array, blend = (a: number, b: number): number => (a + b) / 2): Float64Array => {
    const fine = new Float64Array(mesh.nodeCount + sides.length);
    fine.set(values);
    sides.forEach((side, k) => {
      fine[mesh.nodeCount + k] = blend(values[mesh.corners[side]], values[mesh.corners[nextCorner(side)]]);
    });
    return fine;
  };
  const [x, y] = [spread(mesh.x), spread(mesh.y)];
  const isBlurred = (side: number): boolean => {
    const [node, middle] = [mesh.corners[side], middleOf[side]];
    const moved = Math.abs(Math.fround(x[middle]) - x[middle]) + Math.abs(Math.fround(y[middle]) - y[middle]);
    return moved > TOLERABLE_ROUNDING * (Math.abs(x[middle] - x[node]) + Math.abs(y[middle] - y[node]));
  };
  return {
    results: {
      ...results,
      x,
      y,
      corners: splitTriangles(mesh, middleOf),
      doublePrecision: results.doublePrecision || sides.some(isBlurred),
      read: (frame, index) =>
        spread(
          results.read(frame, index),
          results.variables[index].name.toUpperCase() === LABELS ? Math.min : undefined,
        ),
    },
    boundary: boundary && refineBoundary(mesh, middleOf, boundary),
  };
}

/** A node for each edge: `middleOf` each side, and one of the `sides` of each new node. */
function numberMiddles({ twin, nodeCount }: Mesh): { middleOf: Int32Array; sides: Int32Array } {
  const [middleOf, sides] = [new Int32Array(twin.length), new Int32Array(twin.length)];
  let count = 0;
  for (let side = 0; side < twin.length; side++) {
    const isNew = twin[side] < 0 || twin[side] > side;
    if (isNew) sides[count++] = side;
    middleOf[side] = isNew ? nodeCount + count - 1 : middleOf[twin[side]];
  }
  return { middleOf, sides: sides.slice(0, count) };
}

function splitTriangles({ corners }: Mesh, middleOf: Int32Array): Int32Array {
  const fine = new Int32Array(4 * corners.length);
  for (let k = 0; k < corners.length; k += 3) {
    const [ab, bc, ca] = [middleOf[k], middleOf[k + 1], middleOf[k + 2]];
    fine.set([corners[k], ab, ca, ab, corners[k + 1], bc, ca, bc, corners[k + 2], ab, bc, ca], 4 * k);
  }
  return fine;
}

/** A new point lies between two old ones. It is a wall if either is, so that no liquid boundary grows. */
function refineBoundary(mesh: Mesh, middleOf: Int32Array, rows: readonly TextRow[]): TextRow[] {
  const file = rows[0]?.file ?? 'the boundary conditions file';
  const conditions = conditionsIn(rows, file);
  const next = linkContours(mesh, conditions);
  const columns = rows.map((row) => splitFields(row).slice(0, NODE_COLUMN));
  const lines = columns.flatMap((here, point) => {
    const [node, there] = [conditions.node[point], columns[next[point]]];
    const star = mesh.star.subarray(mesh.starStart[node], mesh.starStart[node + 1]);
    const middle = middleOf[star.filter((side) => mesh.twin[side] < 0)[0]];
    const isWallThere = conditions.depthCode[next[point]] === Code.wall && conditions.uCode[next[point]] <= Code.wall;
    const between = [...(isWallThere ? there : here)];
    if (CODE_COLUMNS.every((k) => parseReal(here[k]) === parseReal(there[k]))) {
      for (const k of VALUE_COLUMNS) between[k] = String(((parseReal(here[k]) ?? 0) + (parseReal(there[k]) ?? 0)) / 2);
    }
    return [
      [...here, node + 1],
      [...between, middle + 1],
    ];
  });
  return lines.map((fields, point) => ({ file, line: point + 1, text: [...fields, point + 1].join(' ') }));
}
