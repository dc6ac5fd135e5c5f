import { InputError } from '../../errors.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { Steering } from '../../steering/steering.js';
import { readVariable } from '../read-variable.js';
import type { Remarks } from '../remarks.js';
import type { Stage } from '../stage.js';
import { loadTracerBoundary, type TracerConditions } from './boundary.js';

export interface Tracer {
  readonly name: string;
  readonly unit: string;
  readonly initial: Float64Array;
  readonly inRain: number;
  /** The share of it that is lost in a second. */
  readonly decay: number;
  /** It lies on the bed, where nothing but its reactions changes it. */
  readonly settled?: true;
}

export interface TracerInputs {
  /** Both are absent from a model without tracers. */
  readonly tracers?: readonly Tracer[];
  readonly tracerConditions?: TracerConditions;
}

/** A name fills this many characters of its entry, and its unit as many again. */
const NAME_LENGTH = 16;
/** ln 10, as TELEMAC rounds it. */
const TENFOLD = 2.3;
const HOUR = 3600;

export const withTracers: Stage = (model, steering, remarks, { previous }) => {
  const { settings } = steering;
  if (settings['NUMBER OF TRACERS'] === 0) return model;
  const tracers = Array.from({ length: settings['NUMBER OF TRACERS'] }, (_, k): Tracer => {
    const entry = settings['NAMES OF TRACERS'][k] ?? '';
    const name = entry.slice(0, NAME_LENGTH).trim() || `TRACER ${k + 1}`;
    const unit = entry.trim() ? entry.slice(NAME_LENGTH, 2 * NAME_LENGTH).trim() : '??';
    const value = settings['INITIAL VALUES OF TRACERS'][k] ?? 0;
    const continued =
      previous && readVariable(previous.selafin, previous.frame, [name.toUpperCase(), ...frenchDefault(name)]);
    const initial = continued ?? model.initial.tracers?.[k];
    if (previous && !initial)
      remarks.warnings.push(`${previous.selafin.file} has no variable ${name}: that tracer starts from ${value}.`);
    const hoursToATenth = settings['COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION'][k];
    return {
      name,
      unit,
      initial: initial ?? sharedFloats(model.mesh.nodeCount).fill(value),
      inRain: settings['VALUES OF TRACERS IN THE RAIN'][k] ?? 0,
      decay: settings['LAW OF TRACERS DEGRADATION'][k] === 1 ? TENFOLD / (hoursToATenth * HOUR) : 0,
    };
  });
  checkNames(steering, tracers, remarks);
  return { ...model, tracers, tracerConditions: loadTracerBoundary(model, steering, tracers, remarks) };
};

function frenchDefault(name: string): string[] {
  return /^TRACER \d+$/.test(name) ? [name.replace('TRACER', 'TRACEUR')] : [];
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
