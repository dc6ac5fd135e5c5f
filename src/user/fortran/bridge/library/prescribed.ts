// What the boundaries and the sources are given: the functions that users replace, and the routines of a BORD.
import { SeriesFile } from '../../../../model/series-file.js';
import { valueAt } from '../../../../model/series.js';
import { addOutflow } from '../../../../physics/boundaries/segments.js';
import { fault } from '../../fault.js';
import { cell, type Reference } from '../../runtime/arrays.js';
import { takeGivenValues } from '../duties/boundaries.js';
import { openSegments } from '../variables/boundary.js';
import type { Workspace } from '../workspace.js';
import {
  type Field,
  type Flag,
  type Library,
  type LibraryRoutine,
  type Numeric,
  span,
  type Text,
  type Unused,
  valuesOf,
} from './define.js';

type OpenFile = (workspace: Workspace) => SeriesFile | undefined;

const boundariesFile: OpenFile = ({ steering }) => SeriesFile.open(steering, 'LIQUID BOUNDARIES FILE');
const sourcesFile: OpenFile = ({ steering }) => SeriesFile.open(steering, 'SOURCES FILE');

/** The column's mean at these times, if there is such a column. */
function lookUp(workspace: Workspace, file: OpenFile, column: string, from: number, to = from): number | undefined {
  const series = workspace.once(file)?.take(column.replaceAll(' ', '').toUpperCase(), [from, to]);
  return series && (valueAt(series, from) + valueAt(series, to)) / 2;
}

/** Finite elements take the mean of a discharge over the step. */
function discharge(workspace: Workspace, file: OpenFile, number: number): number | undefined {
  const { time, model } = workspace;
  const overStep = model.case?.method === 'elements' && model.step > 0;
  return lookUp(workspace, file, `Q(${number})`, overStep ? time - model.timeStep : time, time);
}

function entry(list: readonly number[], number: number, keyword: string): number {
  return list[number - 1] ?? fault(`${keyword} has no entry number ${number}.`);
}

/** A keyword's value, as 8.4's USER_ routine changes it. `place` puts the value among its arguments. */
function changed(workspace: Workspace, routine: string, value: number, place: (value: Numeric) => Numeric[]): number {
  const result = cell(value);
  if (workspace.has(routine)) workspace.run(routine, ...place(result));
  return result.value;
}

function fromKeyword(
  workspace: Workspace,
  keyword: `PRESCRIBED ${'FLOWRATES' | 'ELEVATIONS' | 'VELOCITIES'}` | 'WATER DISCHARGE OF SOURCES',
  number: Numeric,
): number {
  return entry(workspace.settings[keyword], number.value, keyword);
}

const real = (signature: string, run: (workspace: Workspace, ...args: Numeric[]) => number): LibraryRoutine => ({
  signature,
  result: 'double',
  run,
});

const sourceVelocity = (routine: string, axis: 'X' | 'Y'): LibraryRoutine =>
  real('TIME I', (w, time, i) =>
    changed(w, routine, w.settings[`VELOCITIES OF THE SOURCES ALONG ${axis}`][i.value - 1] ?? 0, (u) => [u, time, i]),
  );

const STANDARD: Library = {
  Q: real(
    'I',
    (w, i) =>
      discharge(w, boundariesFile, i.value) ??
      changed(w, 'USER_Q', fromKeyword(w, 'PRESCRIBED FLOWRATES', i), (q) => [i, q]),
  ),
  SL: real(
    'I N',
    (w, i, n) =>
      lookUp(w, boundariesFile, `SL(${i.value})`, w.time) ??
      changed(w, 'USER_SL', fromKeyword(w, 'PRESCRIBED ELEVATIONS', i), (z) => [i, n, z]),
  ),
  VIT: real(
    'I N',
    (w, i, n) =>
      lookUp(w, boundariesFile, `VIT(${i.value})`, w.time) ??
      changed(w, 'USER_VIT', fromKeyword(w, 'PRESCRIBED VELOCITIES', i), (u) => [u, i, n]),
  ),
  TR: real('I ITRAC N IERR', (w, i, tracer, _, failure) => {
    const at = (i.value - 1) * w.settings['NUMBER OF TRACERS'] + tracer.value - 1;
    const value =
      lookUp(w, boundariesFile, `TR(${i.value},${tracer.value})`, w.time) ??
      w.settings['PRESCRIBED TRACERS VALUES'].at(at);
    failure.value = value === undefined ? 1 : 0;
    return value ?? 0;
  }),
  DEBSCE: real(
    'TIME I | DISCE',
    (w, time, i) =>
      discharge(w, sourcesFile, i.value) ??
      changed(w, 'USER_DEBSCE', fromKeyword(w, 'WATER DISCHARGE OF SOURCES', i), (q) => [time, i, q]),
  ),
  TRSCE: real('TIME I ITRAC', (w, time, i, tracer) => {
    const usual =
      w.settings['VALUES OF THE TRACERS AT THE SOURCES'][
        (i.value - 1) * w.settings['NUMBER OF TRACERS'] + tracer.value - 1
      ] ?? 0;
    return (
      lookUp(w, sourcesFile, `TR(${i.value},${tracer.value})`, time.value) ??
      changed(w, 'USER_TRSCE', usual, (value) => [time, i, tracer, value])
    );
  }),
  VUSCE: sourceVelocity('USER_VUSCE', 'X'),
  VVSCE: sourceVelocity('USER_VVSCE', 'Y'),
};

/** The user's function of this name, or else the standard one. */
export function prescribedValue(workspace: Workspace, name: string, ...args: (number | Numeric)[]): number {
  const references = args.map((arg) => (typeof arg === 'number' ? cell(arg) : arg));
  return (
    workspace.has(name) ? workspace.run(name, ...references) : STANDARD[name].run(workspace, ...(references as never[]))
  ) as number;
}

const readColumn = (file: OpenFile): LibraryRoutine => ({
  signature: 'Q WHAT AT NFIC LISTIN FOUND',
  run(workspace, result: Numeric, column: Text, time: Numeric, _: Unused, __: Unused, found: Flag) {
    const value = lookUp(workspace, file, column.value, time.value);
    found.value = value !== undefined;
    if (value !== undefined) result.value = value;
  },
});

const NEGLIGIBLE_DISCHARGE = 1e-10;

/** Scales the velocities of one liquid boundary so that they let the discharge in. */
function scaleToDischarge(
  workspace: Workspace,
  wanted: Numeric,
  uGiven: Numeric,
  vGiven: Numeric,
  u: Field,
  v: Field,
  depth: Field,
  _: Unused,
  number: Numeric,
): void {
  const { node, liquid, pointCount } = workspace.boundary;
  const [us, vs, depths] = [u, v, depth].map(valuesOf);
  const atPoints = (values: Float64Array): Float64Array => Float64Array.from(node, (at) => values[at]);
  const [state, outflows] = [
    { depth: atPoints(depths), u: atPoints(us), v: atPoints(vs) },
    new Float64Array(pointCount),
  ];
  for (const segment of openSegments(workspace, Int32Array.from(workspace.numbers('LIUBOR%I')))) {
    if (liquid[segment.from] === number.value - 1) addOutflow(segment, 1, state.depth, state, outflows);
  }
  const inflow = -outflows.reduce((sum, outflow) => sum + outflow, 0);
  const carriesNothing = Math.abs(inflow) < NEGLIGIBLE_DISCHARGE;
  if (carriesNothing && Math.abs(wanted.value) > NEGLIGIBLE_DISCHARGE) {
    fault(`liquid boundary ${number.value} cannot carry ${wanted.value} m3/s: it is dry, or U and V let nothing in.`);
  }
  const scale = carriesNothing ? 0 : wanted.value / inflow;
  const [uPoints, vPoints] = [span(uGiven, pointCount), span(vGiven, pointCount)];
  node.forEach((at, point) => {
    if (liquid[point] === number.value - 1) [us[at], vs[at]] = [(uPoints[point] *= scale), (vPoints[point] *= scale)];
  });
}

function onCurve(workspace: Workspace, number: Numeric, curve: 'levelCurve' | 'dischargeCurve', at: Numeric): number {
  const series = workspace.case.liquidBoundaries[number.value - 1]?.[curve];
  return series
    ? valueAt(series, at.value)
    : fault(`liquid boundary ${number.value} has no such stage-discharge curve.`);
}

export const PRESCRIBED: Library = {
  ...STANDARD,
  READ_FIC_FRLIQ: readColumn(boundariesFile),
  READ_FIC_SOURCES: readColumn(sourcesFile),
  DEBIMP: {
    signature: 'Q UBOR VBOR U V H NUMLIQ IFRLIQ | WORK1 WORK2 NPTFR MASK MESH KP1BOR EQUA',
    run: scaleToDischarge,
  },
  STA_DIS_CUR: real('IFRLIQ FLUX PTS QZ NFRLIQ ZN', (w, number, outflow, ...rest: Reference<number>[]) => {
    const level = rest[3].value;
    return (
      level +
      w.settings['STAGE-DISCHARGE CURVES RELAXATION COEFFICIENT'] * (onCurve(w, number, 'levelCurve', outflow) - level)
    );
  }),
  DIS_STA_CUR: real('IFRLIQ PTS QZ NFRLIQ ZN', (w, number, ...rest) => onCurve(w, number, 'dischargeCurve', rest[3])),
  TIDAL_MODEL_T2D: { signature: '', run: (workspace) => takeGivenValues(workspace, workspace.case.tide?.points ?? []) },
};
