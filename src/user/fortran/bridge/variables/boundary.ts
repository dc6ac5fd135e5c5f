// What is prescribed at the boundary points. In BORD these are the routine's own, and its duty passes them on.
import { Code, isFixed } from '../../../../mesh/boundary.js';
import { findOpenSegments, type OpenSegment } from '../../../../physics/boundaries/segments.js';
import { fault } from '../../fault.js';
import { KEPT, type Link, SCRATCH, type Storage } from '../mirror.js';
import { Element } from '../objects.js';
import type { Definition, Workspace } from '../workspace.js';
import {
  array,
  block,
  type Definitions,
  fixed,
  type Get,
  integers,
  perPoint,
  reals,
  tracerCount,
  unavailable,
} from './define.js';
import { LIMITS } from './keywords.js';

/** In BORD the flow is a first guess of the new one. Only Thompson's method looks at what is written to it. */
export function flowAtBoundary(workspace: Workspace, name: 'depth' | 'u' | 'v'): Link {
  const { node, liquid, declared } = workspace.boundary;
  const given = workspace.in('boundaries')?.[name] ?? new Float64Array(0);
  const values = workspace.model[name].slice();
  const isGiven = (point: number): boolean =>
    name === 'depth' ? declared.depthCode[point] === Code.prescribed : isFixed(declared.uCode[point]);
  if (!workspace.has('BORD')) node.forEach((at, point) => isGiven(point) && (values[at] = given[point]));
  return {
    values,
    write(changed) {
      node.forEach((at, point) => {
        if (changed[at] !== values[at] && workspace.case.liquidBoundaries[liquid[point]]?.thompson)
          given[point] = changed[at];
        values[at] = changed[at];
      });
      const inner = values.findIndex((value, at) => value !== changed[at]);
      if (inner >= 0) fault(`the flow has been changed at node ${inner + 1}, which is not on the boundary.`);
    },
  };
}

export function openSegments(workspace: Workspace, uCode: Int32Array): OpenSegment[] {
  const points = Int32Array.from(uCode.keys());
  return findOpenSegments(workspace.case, points, points, uCode);
}

/** 1 on the segments that have a prescribed velocity, for masks 1 and 2, and on all that are open, for mask 8. */
function segmentMask(index: number): Storage {
  const mask = (workspace: Workspace): Float64Array => {
    if (![0, 1, 7].includes(index)) fault('only the members 1, 2 and 8 of MASK can be used.');
    const values = new Float64Array(workspace.boundary.pointCount);
    for (const { from, prescribed } of openSegments(workspace, workspace.boundary.declared.uCode))
      values[from] = Number(index === 7 || prescribed);
    return values;
  };
  return fixed((workspace) => workspace.once(mask));
}

const codes = (start: Get<Int32Array>): Storage => ({
  start,
  extents: perPoint,
  link: ({ hook }) => (hook === 'boundaries' ? SCRATCH : KEPT),
});

const given = (name: string, start: Get<ArrayLike<number>>, columns = 1): Storage => ({
  start,
  extents: ({ boundary }) => [columns * boundary.pointCount],
  link: (w) =>
    w.hook === 'boundaries' ? SCRATCH : w.has('BORD') && w.model.case ? KEPT : unavailable(name, 'in BORD'),
});

/** The second column keeps the value of the boundary conditions file. */
const velocity = (name: string, axis: 'u' | 'v'): Definition =>
  reals(
    given(name, ({ boundary }) => [...boundary[axis], ...boundary[axis]], 2),
    Element.boundaryPoints,
  );

const declaredCodes = (name: 'depthCode' | 'uCode' | 'vCode'): Definition =>
  integers(
    codes(({ boundary }) => boundary.declared[name]),
    Element.boundaryPoints,
  );

const curves: Get<number[]> = (w) =>
  w.case.liquidBoundaries.map((liquid) => (liquid.levelCurve ?? liquid.dischargeCurve)?.times.length ?? 0);

/** The discharge and the level of each point of each boundary's curve. */
const CURVE_TABLE: Storage = {
  extents: (w) => [2, curves(w).length, Math.max(...curves(w))],
  link(workspace) {
    const { liquidBoundaries } = workspace.case;
    const values = Array.from({ length: Math.max(...curves(workspace)) }, (_, k) =>
      liquidBoundaries.flatMap(({ levelCurve: z, dischargeCurve: q }) => [
        (z?.times ?? q?.values)?.[k] ?? 0,
        (z?.values ?? q?.times)?.[k] ?? 0,
      ]),
    );
    return { values: values.flat() };
  },
};

export const BOUNDARY_VARIABLES: Definitions = {
  HBOR: reals(
    given('HBOR', ({ boundary }) => boundary.depth),
    Element.boundaryPoints,
  ),
  UBOR: velocity('UBOR', 'u'),
  VBOR: velocity('VBOR', 'v'),
  TBOR: block(tracerCount, () => ({
    reals: given('TBOR', (w) => w.case.tracerConditions?.value ?? []),
    element: Element.boundaryPoints,
  })),
  LIHBOR: declaredCodes('depthCode'),
  LIUBOR: declaredCodes('uCode'),
  LIVBOR: declaredCodes('vCode'),
  LITBOR: block(tracerCount, () => ({
    integers: codes((w) => w.case.tracerConditions?.code ?? new Int32Array(0)),
    element: Element.boundaryPoints,
  })),
  MASK: block(
    () => 11,
    (index) => ({ reals: segmentMask(index) }),
  ),
  FLUX_BOUNDARIES: array(
    'double',
    fixed(
      ({ model }) => (model.case ? model.inflows.map((inflow) => 0 - inflow) : []),
      () => [LIMITS.MAXFRO],
    ),
  ),
  PTS_CURVES: array(
    'integer',
    fixed(curves, () => [LIMITS.MAXFRO]),
  ),
  QZ: array('double', CURVE_TABLE, 3),
};
