import { InputError } from '../errors.js';
import { openMeshFile } from '../formats/mesh-file.js';
import type { Selafin } from '../formats/selafin-read.js';
import { sharedFloats } from '../shared-arrays.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { FlowState } from './case.js';
import { difference, readField } from './fields.js';
import { inputFile } from './files.js';
import type { Remarks } from './remarks.js';

/** The frame from which a computation is continued. */
export interface PreviousFrame {
  readonly selafin: Selafin;
  readonly frame: number;
}

export function openPreviousFrame(steering: Steering, geometry: Selafin, remarks: Remarks): PreviousFrame {
  const selafin = openMeshFile(inputFile(steering, 'PREVIOUS COMPUTATION FILE'));
  const { file, times } = selafin;
  if (selafin.x.length !== geometry.x.length) {
    throw new InputError(
      { file },
      `the previous computation has ${selafin.x.length} nodes, and ${geometry.file} has ${geometry.x.length}.`,
      'Continue from results that were computed on the same mesh.',
    );
  }
  if (times.length === 0) throw new InputError({ file }, 'the previous computation ends before its first whole frame.');
  const asked = steering.settings['RECORD NUMBER FOR RESTART'];
  const record = asked > 0 ? asked : times.length;
  if (record > times.length) {
    throw new InputError(
      steering.placeOf('RECORD NUMBER FOR RESTART'),
      `RECORD NUMBER FOR RESTART is ${record}, and the last record of ${file} is number ${times.length}.`,
      'Records count from 1. Give 0 or -1 for the last one.',
    );
  }
  if (!Number.isFinite(times[record - 1])) {
    throw new InputError({ file }, `the time of record ${record} is ${times[record - 1]}.`);
  }
  remarks.warnings.push(...selafin.warnings);
  if (!sameTriangles(selafin.corners, geometry.corners)) {
    remarks.warnings.push(
      `${file} and ${geometry.file} have different triangles. Values are taken by node number all the same.`,
    );
  }
  remarks.notes.push(`The computation continues from record ${record} of ${file}, at t = ${times[record - 1]} s.`);
  return { selafin, frame: record - 1 };
}

/** By the sum of each triangle's nodes, which does not depend on the way round that they are listed. */
function sameTriangles(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i += 3) if (a[i] + a[i + 1] + a[i + 2] !== b[i] + b[i + 1] + b[i + 2]) return false;
  return true;
}

export function continuedState(
  settings: Settings,
  { selafin, frame }: PreviousFrame,
  bottom: Float64Array,
  { warnings }: Remarks,
): FlowState {
  const [u, v] = (['u', 'v'] as const).map((component) => {
    const values = readField(selafin, frame, component);
    if (!values) warnings.push(`${selafin.file} has no VELOCITY ${component.toUpperCase()}: it starts from zero.`);
    return values ?? sharedFloats(bottom.length);
  });
  let depth = readField(selafin, frame, 'depth');
  if (!depth) {
    const surface = readField(selafin, frame, 'surface');
    if (!surface) {
      const remedy = 'Write it with H or S among the VARIABLES FOR GRAPHIC PRINTOUTS.';
      throw new InputError(
        { file: selafin.file },
        'the previous computation has neither WATER DEPTH nor FREE SURFACE.',
        remedy,
      );
    }
    depth = difference(surface, bottom);
  }
  if (keepsDepthsPositive(settings)) clipAtZero(depth);
  return { time: settings['INITIAL TIME SET TO ZERO'] ? 0 : selafin.times[frame], depth, u, v };
}

/** The other treatments carry negative depths on from the previous computation, as part of the volume. */
function keepsDepthsPositive(settings: Settings): boolean {
  return (
    settings.EQUATIONS !== 'SAINT-VENANT FV' &&
    settings['TIDAL FLATS'] &&
    settings['OPTION FOR THE TREATMENT OF TIDAL FLATS'] === 1 &&
    settings['TREATMENT OF NEGATIVE DEPTHS'] >= 2
  );
}

/** Water at rest, as INITIAL CONDITIONS describes it. */
export function stateAtRest(settings: Settings, bottom: Float64Array): FlowState {
  const conditions = settings['INITIAL CONDITIONS'];
  const depth = sharedFloats(bottom.length);
  if (conditions === 'CONSTANT DEPTH') depth.fill(settings['INITIAL DEPTH']);
  if (conditions === 'ZERO ELEVATION') fillToLevel(depth, bottom, 0);
  if (conditions === 'CONSTANT ELEVATION') fillToLevel(depth, bottom, settings['INITIAL ELEVATION']);
  return { time: 0, depth, u: sharedFloats(bottom.length), v: sharedFloats(bottom.length) };
}

function fillToLevel(depth: Float64Array, bottom: Float64Array, level: number): void {
  for (let node = 0; node < depth.length; node++) depth[node] = Math.max(level - bottom[node], 0);
}

function clipAtZero(depth: Float64Array): void {
  for (let node = 0; node < depth.length; node++) depth[node] = Math.max(depth[node], 0);
}
