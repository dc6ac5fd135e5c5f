import { InputError } from '../../errors.js';
import type { QualitySettings } from '../../steering/quality/keywords.js';
import { hasWaterQuality, type Process, processesOf } from '../../steering/quality/processes.js';
import type { QualitySteering } from '../../steering/quality/quality-steering.js';
import { findSpecies, type Species, speciesOf } from '../../steering/quality/species.js';
import { readQualitySteering } from '../../steering/rules/quality.js';
import type { Case } from '../case.js';
import type { Forcing } from '../forcing/forcing.js';
import type { Remarks } from '../remarks.js';
import { constantSeries } from '../series.js';
import type { Stage } from '../stage.js';
import type { Tracer } from '../tracers/load.js';

export interface Quality {
  readonly processes: readonly Process[];
  readonly settings: QualitySettings;
  /** Whether release 8's conventions hold, rather than 7.0's. */
  readonly isWaqtel: boolean;
  /** The tracer of each species of these processes, counted from 0. */
  readonly places: Partial<Record<Species, number>>;
  /** On the water, for algae, in W/m2. */
  readonly light?: Forcing;
}

export interface QualityInputs {
  readonly quality?: Quality;
}

const ON_BED: readonly Species[] = ['bedSediment', 'onBed', 'boundToBed'];

const [HOUR, DAY] = [3600, 86400];
/** By law: none, the hours in which nine tenths are lost (ln 10, as TELEMAC rounds it), a rate an hour, a rate a day. */
const DECAY_LAWS: readonly ((coefficient: number) => number)[] = [
  () => 0,
  (hours) => 2.3 / (hours * HOUR),
  (rate) => rate / HOUR,
  (rate) => rate / DAY,
];

export const withQuality: Stage = (model, steering, remarks) => {
  if (!hasWaterQuality(model.settings)) return model;
  const file = readQualitySteering(steering.file, model.settings);
  const { settings, isWaqtel } = file;
  const processes = processesOf(model.settings);
  file.check(processes);
  remarks.notes.push(...file.notes);
  remarks.warnings.push(...file.warnings);
  if (processes.length === 0) {
    remarks.warnings.push('WAQTEL runs no process: WATER QUALITY PROCESS is 1.');
    return model;
  }

  const names = model.settings['NAMES OF TRACERS'];
  const species = speciesOf(processes, isWaqtel, settings['KINETIC EXCHANGE MODEL']);
  const places = Object.fromEntries(species.map((each) => [each, findSpecies(each, processes, names)]));
  const quality: Quality = {
    processes,
    settings,
    isWaqtel,
    places,
    light: species.includes('algae') ? loadLight(model, file, remarks) : undefined,
  };
  describe(model, quality, remarks);
  if (species.includes('oxygen')) remarkOnWeirs(model, file, remarks);
  const decayRates = processes.includes('DEGRADATION') ? loadDecayRates(model, file, remarks) : [];
  const tracers = model.tracers?.map((tracer, k): Tracer => {
    const settled = ON_BED.some((each) => places[each] === k) || undefined;
    return { ...tracer, settled, decay: tracer.decay + (decayRates[k] ?? 0) };
  });
  return { ...model, quality, tracers };
};

function describe({ tracers = [], settings: main }: Case, quality: Quality, { notes }: Remarks): void {
  const { processes, places, settings } = quality;
  const title = settings['WAQ CASE TITLE'] && ` (${settings['WAQ CASE TITLE']})`;
  const reacting = Object.values(places).map((k) => `T${k + 1} ${tracers[k].name}`);
  notes.push([`Water quality${title}: ${processes.join(', ')}.`, ...reacting].join('\n  '));
  const hasRates = places.oxygen !== undefined || places.algae !== undefined;
  if (hasRates && places.temperature === undefined && findSpecies('temperature', [], main['NAMES OF TRACERS']) >= 0)
    notes.push('Without THERMIC, the rates follow the WATER TEMPERATURE and not the tracer, as in TELEMAC.');
}

/** Release 7.0 has no keyword for it, but a column in its weather file. */
function loadLight({ daylight }: Case, file: QualitySteering, { warnings }: Remarks): Forcing {
  const [sunshine, growth] = ['SUNSHINE FLUX DENSITY ON WATER SURFACE', 'MAXIMUM ALGAL GROWTH RATE AT 20C'] as const;
  const light = file.isGiven(sunshine) ? undefined : daylight;
  for (const name of light ? [growth] : [growth, sunshine]) {
    if (!file.isGiven(name) && file.settings[name] === 0)
      warnings.push(`${file.file}: no algae grow, because ${name} is not given and its default is 0.`);
  }
  return light ?? { series: [constantSeries(file.settings[sunshine], sunshine)] };
}

function loadDecayRates({ tracers = [] }: Case, file: QualitySteering, { warnings }: Remarks): number[] {
  const [law, coefficient] = ['LAW OF TRACERS DEGRADATION', 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION'] as const;
  const { [law]: laws, [coefficient]: coefficients } = file.settings;
  if (laws.slice(tracers.length).some((each) => each !== 0))
    throw new InputError(file.placeOf(law), `${law} has ${laws.length} values, for ${tracers.length} tracers.`);
  if (laws.every((each) => each === 0)) warnings.push(`${file.file}: no tracer decays, because none has a ${law}.`);
  return tracers.map(({ name }, k) => {
    const rate = DECAY_LAWS[laws[k] ?? 0](coefficients[k]);
    if (Number.isFinite(rate)) return rate;
    const cause = `law ${laws[k]} for ${name} needs value ${k + 1} of ${coefficient}${laws[k] === 1 ? ', above 0' : ''}.`;
    throw new InputError(file.placeOf(law), cause);
  });
}

function remarkOnWeirs({ settings }: Case, file: QualitySteering, { notes, warnings }: Remarks): void {
  const [formula, ratio] = ['FORMULA FOR COMPUTING RS', 'WEIR REAERATION COEFFICIENT RS'] as const;
  if (file.settings[formula] === 0 && file.settings[ratio] === 1) return;
  const asker = file.settings[formula] === 0 ? ratio : formula;
  if (settings['NUMBER OF WEIRS'] === 0) notes.push(`${asker} has no effect without weirs.`);
  else if (file.isWaqtel) warnings.push(`Weirs aerate the water as ${asker} asks, although TELEMAC 8.4 ignores it.`);
}
