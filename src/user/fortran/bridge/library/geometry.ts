// Integrals over the triangles, and what lies where.
import { sideVector } from '../../../../mesh/sphere.js';
import { smooth } from '../../../../model/forcing/topography.js';
import { fault } from '../../fault.js';
import { triangleAreas } from '../variables/mesh.js';
import type { Workspace } from '../workspace.js';
import { type Field, type Flag, type Library, type Numeric, span, type Text, type Unused, valuesOf } from './define.js';

/** For each corner, the gradient of its basis function times the triangle's area: the far side turned inwards, halved. */
function scaledGradients({ mesh }: Workspace): { x: Float64Array; y: Float64Array } {
  const [x, y] = [new Float64Array(mesh.corners.length), new Float64Array(mesh.corners.length)];
  for (let corner = 0; corner < x.length; corner++) {
    const [alongX, alongY] = sideVector(mesh, corner - (corner % 3) + ((corner + 1) % 3));
    [x[corner], y[corner]] = [-alongY / 2, alongX / 2];
  }
  return { x, y };
}

/** The integral for one corner. `first` is the first corner of its triangle. */
type Integral = (corner: number, first: number, area: number) => number;

function assemble(workspace: Workspace, integral: Integral, masked: Flag, mask: Field): Float64Array {
  const { corners } = workspace.mesh;
  const [areas, weights] = [workspace.once(triangleAreas), masked.value ? valuesOf(mask) : undefined];
  const sums = new Float64Array(workspace.nodeCount);
  for (let triangle = 0, corner = 0; corner < corners.length; triangle++) {
    const weight = weights?.[triangle] ?? 1;
    for (const first = corner; corner < first + 3; corner++)
      sums[corners[corner]] += weight * integral(corner, first, areas[triangle]);
  }
  return sums;
}

const areaShare: Integral = (_, __, area) => area / 3;

/** With p the basis function of a node: the integral of p, of p f, or of p times a derivative of f. */
function integralOf(workspace: Workspace, formula: string, field: Field): Integral {
  if (formula.startsWith('MASBAS')) return areaShare;
  const { corners } = workspace.mesh;
  const axis = /^GRADF +([XY])$/.exec(formula)?.[1];
  if (!axis && !formula.startsWith('MASVEC')) fault(`the formula ${JSON.stringify(formula)} is not supported.`);
  const values = span(field.value.R, workspace.nodeCount);
  const at = (corner: number): number => values[corners[corner]];
  if (!axis) return (corner, first, area) => (area / 12) * (at(corner) + at(first) + at(first + 1) + at(first + 2));
  const slopes = workspace.once(scaledGradients)[axis === 'X' ? 'x' : 'y'];
  return (_, first) =>
    (slopes[first + 1] * (at(first + 1) - at(first)) + slopes[first + 2] * (at(first + 2) - at(first))) / 3;
}

function vector(
  workspace: Workspace,
  result: Field,
  operation: Text,
  formula: Text,
  element: Numeric,
  factor: Numeric,
  field: Field,
  ...rest: Unused[]
): void {
  if (element.value !== 11) fault(`the discretisation ${element.value} is not supported.`);
  const [masked, mask] = rest.slice(6) as [Flag, Field];
  const sums = assemble(workspace, integralOf(workspace, formula.value.trim(), field), masked, mask);
  const [target, adds] = [span(result.value.R, sums.length), operation.value.startsWith('+')];
  sums.forEach((sum, node) => (target[node] = (adds ? target[node] : 0) + factor.value * sum));
}

/** The time step times what the N scheme carries into a node, over the node's area. */
function courantNumbers(
  workspace: Workspace,
  result: Field,
  u: Field,
  v: Field,
  timeStep: Numeric,
  ...rest: Unused[]
): void {
  const [masked, mask] = rest.slice(2) as [Flag, Field];
  const { corners } = workspace.mesh;
  const [{ x, y }, us, vs] = [workspace.once(scaledGradients), valuesOf(u), valuesOf(v)];
  const mean = (values: Float64Array, first: number): number =>
    (values[corners[first]] + values[corners[first + 1]] + values[corners[first + 2]]) / 3;
  const inflows = assemble(
    workspace,
    (corner, first) => Math.max(mean(us, first) * x[corner] + mean(vs, first) * y[corner], 0),
    masked,
    mask,
  );
  const areas = assemble(workspace, areaShare, masked, mask);
  valuesOf(result).set(inflows.map((inflow, node) => (areas[node] > 0 ? (timeStep.value * inflow) / areas[node] : 0)));
}

function filter(workspace: Workspace, field: Field, ...rest: Unused[]): void {
  const [formula, factor] = rest.slice(4) as [Text, Numeric];
  if (formula.value.trim() !== 'MATMAS' || factor.value !== 1)
    fault('FILTER is supported only with MATMAS and a factor of 1.');
  const values = valuesOf(field);
  values.set(smooth(workspace.mesh, values, Math.max((rest[15] as Numeric).value, 0)));
}

/** In metres. A point this near to a side is inside. */
const ON_A_SIDE = 1e-9;

/** By the parity of the sides that a ray to the east crosses. */
function isInside(x: number, y: number, xs: Float64Array, ys: Float64Array): boolean {
  let inside = false;
  for (let to = 0, from = xs.length - 1; to < xs.length; from = to++) {
    const [dx, dy, px, py] = [xs[to] - xs[from], ys[to] - ys[from], x - xs[from], y - ys[from]];
    const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    if ((px - along * dx) ** 2 + (py - along * dy) ** 2 <= ON_A_SIDE ** 2) return true;
    if (ys[from] > y !== ys[to] > y && px < (py * dx) / dy) inside = !inside;
  }
  return inside;
}

function nearestNodes(
  { mesh: { x, y } }: Workspace,
  nodes: Numeric,
  xs: Numeric,
  ys: Numeric,
  _: Unused,
  __: Unused,
  count: Numeric,
): void {
  const northings = span(ys, count.value);
  span(xs, count.value).forEach((east, k) => {
    const distances = x.map((_, node) => Math.hypot(x[node] - east, y[node] - northings[k]));
    nodes.data[nodes.offset + k] =
      distances.reduce((best, distance, node) => (distance < distances[best] ? node : best), 0) + 1;
  });
}

export const GEOMETRY: Library = {
  VECTOR: { signature: 'VEC OP FORMUL IELM1 XMUL F G H U V W MESH MSK MASKEL | ASSPAR', run: vector },
  CFLPSI: { signature: 'SYGMA U V DT IELM MESH MSK MASKEL', run: courantNumbers },
  FILTER: { signature: 'VEC BLDMAT T1 T2 A FORMUL XMUL F G H U V W MESH MSK MASKEL N', run: filter },
  PROXIM: { signature: 'IP XP YP X Y NP NPOIN IKLE NELEM NELMAX', run: nearestNodes },
  INPOLY: {
    signature: 'X Y XSOM YSOM NSOM',
    result: 'logical',
    run: (_, x: Numeric, y: Numeric, xs: Numeric, ys: Numeric, count: Numeric) =>
      isInside(x.value, y.value, span(xs, count.value), span(ys, count.value)),
  },
  FILPOL: {
    signature: 'F C XSOM YSOM NSOM MESH',
    run({ mesh: { x, y } }, field: Field, value: Numeric, xs: Numeric, ys: Numeric, count: Numeric) {
      const [values, east, north] = [span(field.value.R, x.length), span(xs, count.value), span(ys, count.value)];
      x.forEach((_, node) => isInside(x[node], y[node], east, north) && (values[node] = value.value));
    },
  },
  GLOBAL_TO_LOCAL_POINT: { signature: 'IPOIN MESH', result: 'integer', run: (_, node: Numeric) => node.value },
};
