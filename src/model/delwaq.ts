import { InputError } from '../errors.js';
import { isCoupledWith } from '../steering/couplings.js';
import type { Steering } from '../steering/steering.js';
import type { Case } from './case.js';
import { distinctOutputFile } from './files.js';
import type { Remarks } from './remarks.js';
import { seconds } from './schedule.js';
import type { Stage } from './stage.js';

const ALWAYS = {
  volumes: 'VOLUMES DELWAQ FILE',
  areas: 'EXCHANGE AREAS DELWAQ FILE',
  flows: 'VERTICAL FLUXES DELWAQ FILE',
  surfaces: 'BOTTOM SURFACES DELWAQ FILE',
  pointers: 'EXCHANGES BETWEEN NODES DELWAQ FILE',
  lengths: 'NODES DISTANCES DELWAQ FILE',
  steering: 'DELWAQ STEERING FILE',
} as const;

/** The keyword that asks for each mean, and the one that names its file. */
const MEANS = {
  salinity: ['SALINITY FOR DELWAQ', 'SALINITY DELWAQ FILE'],
  temperature: ['TEMPERATURE FOR DELWAQ', 'TEMPERATURE DELWAQ FILE'],
  velocity: ['VELOCITY FOR DELWAQ', 'VELOCITY DELWAQ FILE'],
  diffusivity: ['DIFFUSIVITY FOR DELWAQ', 'DIFFUSIVITY DELWAQ FILE'],
} as const;

export type DelwaqMean = keyof typeof MEANS;
export const DELWAQ_MEANS = Object.keys(MEANS) as DelwaqMean[];

export interface Delwaq {
  /** Absolute paths. */
  readonly files: Readonly<Record<keyof typeof ALWAYS, string> & Partial<Record<DelwaqMean, string>>>;
  /** The place among the tracers of those that are asked for. */
  readonly tracers: Readonly<Partial<Record<DelwaqMean, number>>>;
  /** The steps from one record to the next. */
  readonly period: number;
  /** The time of the first record and that between two, in whole seconds, or in steps if those are below a second. */
  readonly start: number;
  readonly interval: number;
}

export interface DelwaqInputs {
  readonly delwaq?: Delwaq;
}

const PERIOD = 'DELWAQ PRINTOUT PERIOD';
/** DELWAQ's times have 32 bits. */
const LATEST = 2 ** 31 - 1;

export const withDelwaq: Stage = (model, steering, remarks) => {
  const { settings } = model;
  if (!isCoupledWith(settings, 'DELWAQ')) return model;
  const askers = Object.values(ALWAYS).map((keyword) => ['COUPLING WITH', keyword] as const);
  const asked = Object.entries(MEANS).filter(([, [asker]]) => settings[asker]);
  for (const [asker, keyword] of [...askers, ...asked.map(([, keywords]) => keywords)]) {
    if (settings[keyword]) continue;
    const remedy = `Add the line: ${keyword} = 'name of the file'`;
    throw new InputError(steering.placeOf(asker), `the files for DELWAQ need a name for the ${keyword}.`, remedy);
  }
  const keywords = [...Object.entries(ALWAYS), ...asked.map(([name, [, keyword]]) => [name, keyword] as const)];
  const files = Object.fromEntries(keywords.map(([name, keyword]) => [name, distinctOutputFile(steering, keyword)]));
  const tracers = {
    salinity: findTracer(model, steering, 'SALINITY FOR DELWAQ', 'SALINIT'),
    temperature: findTracer(model, steering, 'TEMPERATURE FOR DELWAQ', 'TEMPERATURE'),
  };
  const clock = planRecords(model, steering, remarks);
  remarks.notes.push(`The files for DELWAQ get a record every ${clock.period} steps. ${files.steering} lists them.`);
  return { ...model, delwaq: { files: files as Delwaq['files'], tracers, ...clock } };
};

/** As in TELEMAC, the last whose name starts so. */
function findTracer(
  { settings, tracers = [] }: Case,
  steering: Steering,
  asker: (typeof MEANS)['salinity' | 'temperature'][0],
  start: string,
): number | undefined {
  if (!settings[asker]) return undefined;
  const index = tracers.findLastIndex(({ name }) => name.toUpperCase().startsWith(start));
  if (index >= 0) return index;
  const cause = `${asker} needs a tracer whose name starts with ${start}.`;
  throw new InputError(steering.placeOf(asker), cause, 'Name one so in NAMES OF TRACERS.');
}

function planRecords(
  { settings, stepCount, initial }: Case,
  steering: Steering,
  { warnings }: Remarks,
): Pick<Delwaq, 'period' | 'start' | 'interval'> {
  const { [PERIOD]: period, 'TIME STEP': timeStep } = settings;
  const place = steering.placeOf(steering.isGiven(PERIOD) ? PERIOD : 'COUPLING WITH');
  if (period > stepCount) throw new InputError(place, `${PERIOD} is ${period}, and the run has ${stepCount} steps.`);
  const spare = stepCount % period;
  if (spare > 0)
    warnings.push(`The files for DELWAQ leave out the last ${spare} steps, which do not fill a ${PERIOD}.`);
  if (timeStep < 1) {
    warnings.push(
      'TIME STEP is below a second. As in TELEMAC, the files for DELWAQ then count time in steps, from 0, and flows in ' +
        `m3 a step. Give DELWAQ its rates in that unit of ${seconds(timeStep)}.`,
    );
    return { period, start: 0, interval: period };
  }
  const [start, interval] = [Math.trunc(initial.time), Math.round(period * timeStep)];
  if (Math.abs(interval - period * timeStep) > 1e-9 * interval) {
    const cause = `DELWAQ counts whole seconds, and ${period} steps last ${seconds(period * timeStep)}.`;
    throw new InputError(place, cause, `Change the TIME STEP or the ${PERIOD}.`);
  }
  if (Math.abs(start) + stepCount * timeStep > LATEST) {
    const remedy = 'Count time from a later ORIGINAL DATE OF TIME.';
    throw new InputError(place, `DELWAQ's clock ends at ${LATEST} s, before the run does.`, remedy);
  }
  return { period, start, interval };
}
