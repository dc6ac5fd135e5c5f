// Files, and what TELEMAC does for many processors. User Fortran runs as if there were one.
import { openMeshFile } from '../../../../formats/mesh-file.js';
import type { Selafin } from '../../../../formats/selafin-read.js';
import { valueAt } from '../../../../model/series.js';
import { fault } from '../../fault.js';
import type { Type } from '../../host.js';
import { usualState } from '../duties/set-up.js';
import type { Workspace } from '../workspace.js';
import { idle, type Library, type LibraryRoutine, type Numeric, span, type Text, type Unused } from './define.js';

const meshFiles = (): Map<string, Selafin> => new Map();

/** At a record counted from 0, which is the last unless one is given, or between the two around a time. */
function findVariable(
  workspace: Workspace,
  _: Unused,
  unit: Numeric,
  name: Text,
  result: Numeric,
  count: Numeric,
  failure: Numeric,
  ...optional: (Numeric | undefined)[]
): void {
  const [time, tolerance, record, recordTime] = optional;
  const { path } = workspace.files.unit(unit.value).connection;
  const file = workspace.once(meshFiles).get(path) ?? openMeshFile(path);
  workspace.once(meshFiles).set(path, file);
  const { times, variables, x } = file;
  const variable = variables.findIndex((candidate) => candidate.name === name.value.slice(0, 16).trim());
  failure.value = variable < 0 ? 1 : 0;
  if (variable < 0) return;
  if (count.value !== x.length) fault(`${path} has ${x.length} nodes, not ${count.value}.`);
  const slack = tolerance?.value ?? 1e-6;
  if (time && !(time.value >= times[0] - slack && time.value <= times[times.length - 1] + slack))
    fault(`${path} does not cover the time ${time.value} s.`);
  const frames = { times: Float64Array.from(times), values: Float64Array.from(times.keys()), source: path };
  const frame = time ? valueAt(frames, time.value) : record && record.value >= 0 ? record.value : times.length - 1;
  if (frame < 0 || frame >= times.length) fault(`${path} has no record ${frame}.`);
  const [before, after] = [Math.floor(frame), Math.ceil(frame)].map((whole) => file.read(whole, variable));
  span(result, count.value).set(before.map((value, node) => value + (frame % 1) * (after[node] - value)));
  if (recordTime) recordTime.value = time?.value ?? times[frame];
}

const alone = (result: Type): LibraryRoutine => ({ signature: 'X', result, run: (_, value: Numeric) => value.value });
const REDUCTIONS = ['SUM', 'MIN', 'MAX'].flatMap((name) => [
  [`P_D${name}`, alone('double')],
  [`P_I${name}`, alone('integer')],
  [`P_${name}`, { ...alone('double'), generic: true }],
]);
const anyArguments = `| ${Array.from({ length: 40 }, (_, k) => `A${k}`).join(' ')}`;

export const SERVICES: Library = {
  ...Object.fromEntries(REDUCTIONS),
  P_SYNC: idle(''),
  PARCOM: idle('X ICOM MESH'),
  PARCOM_BORD: idle('X ICOM MESH'),
  PLANTE: {
    signature: '| IVAL',
    run: () => fault('the Fortran has stopped the run by calling PLANTE. What it wrote before is in the listing.'),
  },
  CHECK_ALLOCATE: idle('IERR CHFILE'),
  CHECK_CALL: {
    signature: 'IERR CHFILE',
    run: (_, status: Numeric, what: Text) => status.value === 0 || fault(`${what.value.trim()} has failed.`),
  },
  GET_FREE_ID: { signature: 'ID', run: ({ files }, unit: Numeric) => (unit.value = files.freeNumber()) },
  FIND_VARIABLE: { signature: 'FFORMAT FID VAR_NAME RES N IERR | TIME EPS_TIME RECORD TIME_RECORD', run: findVariable },
  // The Fourier analysis and the tsunami follow their keywords, with or without these calls.
  SPECTRE: idle(''),
  CONDI_OKADA: idle(anyArguments),
  CONDI_TPXO: {
    signature: anyArguments,
    run(workspace) {
      for (const [name, values] of Object.entries(workspace.once(usualState)))
        workspace.numbers(`${name}%R`).set(values);
    },
  },
};
