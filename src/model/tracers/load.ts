import { InputError } from '../../errors.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { Steering } from '../../steering/steering.js';
import type { PreviousFrame } from '../initial-state.js';
import type { Remarks } from '../remarks.js';
import type { Stage } from '../stage.js';
import { loadTracerBoundary, type TracerConditions } from './boundary.js';

export interface Tracer {
  readonly name: string;
  readonly unit: string;
  readonly initial: Float64Array;
}

export interface TracerInputs {
  /** Both are absent from a model without tracers. */
  readonly tracers?: readonly Tracer[];
  readonly tracerConditions?: TracerConditions;
}

/** A name fills this many characters of its entry, and its unit as many again. */
const NAME_LENGTH = 16;

export const withTracers: Stage = (model, steering, remarks, { previous }) => {
  const { settings } = steering;
  if (settings['NUMBER OF TRACERS'] === 0) return model;
  const tracers = Array.from({ length: settings['NUMBER OF TRACERS'] }, (_, k): Tracer => {
    const entry = settings['NAMES OF TRACERS'][k] ?? '';
    const name = entry.slice(0, NAME_LENGTH).trim() || `TRACER ${k + 1}`;
    const unit = entry.trim() ? entry.slice(NAME_LENGTH, 2 * NAME_LENGTH).trim() : '??';
    const value = settings['INITIAL VALUES OF TRACERS'][k] ?? 0;
    const continued = previous && previousValues(previous, name, value, remarks);
    return { name, unit, initial: continued ?? sharedFloats(model.mesh.nodeCount).fill(value) };
  });
  checkNames(steering, tracers, remarks);
  return { ...model, tracers, tracerConditions: loadTracerBoundary(model, steering, tracers, remarks) };
};

function previousValues(
  { selafin, frame }: PreviousFrame,
  name: string,
  byDefault: number,
  { warnings }: Remarks,
): Float64Array | undefined {
  const { file, variables } = selafin;
  const index = variables.findIndex((variable) => variable.name.toUpperCase() === name.toUpperCase());
  if (index < 0) {
    warnings.push(`${file} has no variable ${name}: that tracer starts from ${byDefault}.`);
    return undefined;
  }
  const values = selafin.read(frame, index, sharedFloats(selafin.x.length));
  const node = values.findIndex((value) => !Number.isFinite(value));
  if (node < 0) return values;
  throw new InputError(
    { file },
    `${name} is ${values[node]} at ${describeNode(selafin, node)}.`,
    'Give every node a finite value.',
  );
}

/** Viewers and continued computations know a tracer by its name alone. */
function checkNames(steering: Steering, tracers: readonly Tracer[], { warnings }: Remarks): void {
  const names = tracers.map(({ name }) => name.toUpperCase());
  const repeated = names.findIndex((name, k) => names.indexOf(name) < k);
  if (repeated < 0) return;
  const cause = `tracers ${names.indexOf(names[repeated]) + 1} and ${repeated + 1} are both named ${tracers[repeated].name}.`;
  const remedy = `Make NAMES OF TRACERS differ within their first ${NAME_LENGTH} characters.`;
  if (steering.settings['COMPUTATION CONTINUED'])
    throw new InputError(steering.placeOf('NAMES OF TRACERS'), cause, remedy);
  warnings.push(`In the results, ${cause} ${remedy}`);
}
