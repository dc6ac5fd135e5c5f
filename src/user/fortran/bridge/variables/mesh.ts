// The mesh and its boundary. Nodes and points count from 1, and a table is stored column by column.
import { triangleArea } from '../../../../mesh/sphere.js';
import { live } from '../mirror.js';
import { BIEF_OBJ, derivedType, Element, readOnly } from '../objects.js';
import type { Definition, Workspace } from '../workspace.js';
import { constants, type Definitions, fixed, type Get, integer, integers, reals, structure } from './define.js';

export function triangleAreas({ mesh, triangleCount }: Workspace): Float64Array {
  return Float64Array.from({ length: triangleCount }, (_, triangle) => triangleArea(mesh, triangle));
}

function nodeAreas(workspace: Workspace): Float64Array {
  const [areas, ofTriangles] = [new Float64Array(workspace.nodeCount), workspace.once(triangleAreas)];
  workspace.mesh.corners.forEach((node, corner) => (areas[node] += ofTriangles[Math.floor(corner / 3)] / 3));
  return areas;
}

const fromOne = (indices: ArrayLike<number>): Int32Array => Int32Array.from(indices, (index) => index + 1);
const counting = (length: number): Int32Array => new Int32Array(length).map((_, k) => k + 1);

/** Worked out once, though not while the coordinates may yet change. */
const derived = (get: Get<ArrayLike<number>>): ReturnType<typeof fixed<number>> =>
  fixed((w) => (w.hook === 'coordinates' ? get(w) : w.once(get)));

const atPoints = (get: Get<ArrayLike<number>>): Definition => integers(derived(get), Element.boundaryPoints);

const coordinate = (axis: 'x' | 'y'): Definition =>
  reals({ link: ({ mesh, hook }) => (hook === 'coordinates' ? live(mesh[axis]) : { values: mesh[axis] }) });

const normal = (axis: 'normalX' | 'normalY'): Definition =>
  reals(
    derived(({ boundary }) =>
      boundary[axis].map((part, k) => part / (Math.hypot(boundary.normalX[k], boundary.normalY[k]) || 1)),
    ),
    Element.boundaryPoints,
  );

/** The next point, and then the one before. */
function neighbours({ boundary: { next } }: Workspace): Int32Array {
  const table = new Int32Array(2 * next.length);
  next.forEach((following, point) => ([table[point], table[next.length + following]] = [following + 1, point + 1]));
  return table;
}

/** Each component of MESH, and the variable that it is. */
const MESH_COUNTS = {
  NPOIN: 'NPOIN',
  NELEM: 'NELEM',
  NELMAX: 'NELEM',
  NPTFR: 'NPTFR',
  NPTFRX: 'NPTFR',
  NELEB: 'NPTFR',
  NELEBX: 'NPTFR',
  DIM: 'DIM',
  DIM1: 'DIM',
  TYPELM: 'IELM0',
};
const MESH_FIELDS = {
  X: 'MESH_X',
  Y: 'MESH_Y',
  ...Object.fromEntries(
    ['IKLE', 'KNOLG', 'NBOR', 'KP1BOR', 'IKLBOR', 'XNEBOR', 'YNEBOR', 'SURFAC', 'SURDET'].map((name) => [name, name]),
  ),
};

export const BIEF_MESH = derivedType('BIEF_MESH', {
  ...Object.fromEntries(Object.keys(MESH_COUNTS).map((name) => [name, readOnly('integer')])),
  ...Object.fromEntries(Object.keys(MESH_FIELDS).map((name) => [name, readOnly(BIEF_OBJ)])),
});

function meshStructure(workspace: Workspace): object {
  const mesh = {};
  for (const [component, name] of Object.entries({ ...MESH_COUNTS, ...MESH_FIELDS })) {
    let value: unknown;
    Object.defineProperty(mesh, component, { get: () => (value ??= workspace.variable(name).value) });
  }
  return mesh;
}

/** The array of a field, under a name of its own. */
export function arrayOf(path: Get<{ readonly R: ReturnType<Workspace['object']>['R'] }>): Definition {
  return { type: 'double', rank: 1, make: (workspace) => () => path(workspace).R };
}

export const MESH_VARIABLES: Definitions = {
  MESH: structure(BIEF_MESH, meshStructure),
  ...constants({
    DIM: 2,
    IELM0: Element.triangles,
    IELM1: Element.nodes,
    IELMH: Element.nodes,
    IELMU: Element.nodes,
    IELMT: Element.nodes,
  }),
  NPOIN: integer(({ nodeCount }) => nodeCount),
  NELEM: integer(({ triangleCount }) => triangleCount),
  NELMAX: integer(({ triangleCount }) => triangleCount),
  NPTFR: integer(({ boundary }) => boundary.pointCount),
  NFRLIQ: integer(({ boundary }) => boundary.liquid.reduce((most, liquid) => Math.max(most, liquid + 1), 0)),
  MESH_X: coordinate('x'),
  MESH_Y: coordinate('y'),
  X: arrayOf((w) => w.object('MESH_X')),
  Y: arrayOf((w) => w.object('MESH_Y')),
  IKLE: integers(
    derived(({ mesh: { corners }, triangleCount: count }) =>
      corners.map((_, at) => corners[3 * (at % count) + Math.floor(at / count)] + 1),
    ),
    Element.triangles,
  ),
  KNOLG: integers(derived(({ nodeCount }) => counting(nodeCount))),
  SURFAC: reals(derived(triangleAreas), Element.triangles),
  SURDET: reals(
    derived((w) => triangleAreas(w).map((area) => 0.5 / area)),
    Element.triangles,
  ),
  VOLU2D: reals(derived(nodeAreas)),
  V2DPAR: reals(derived(nodeAreas)),
  UNSV2D: reals(derived((w) => nodeAreas(w).map((area) => (area > 0 ? 1 / area : 0)))),
  NBOR: atPoints(({ boundary }) => fromOne(boundary.node)),
  NUMLIQ: atPoints(({ boundary }) => fromOne(boundary.liquid)),
  KP1BOR: atPoints(neighbours),
  IKLBOR: atPoints(({ boundary }) => [...counting(boundary.pointCount), ...fromOne(boundary.next)]),
  BOUNDARY_COLOUR: atPoints(({ boundary }) => counting(boundary.pointCount)),
  XNEBOR: normal('normalX'),
  YNEBOR: normal('normalY'),
};
