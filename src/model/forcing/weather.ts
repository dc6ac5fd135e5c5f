import { InputError } from '../../errors.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { sharedFloats } from '../../shared-arrays.js';
import { hasHeatExchange, processesOf } from '../../steering/quality/processes.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import { openOnMesh } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import { seconds } from '../schedule.js';
import { constantSeries } from '../series.js';
import type { Stage } from '../stage.js';
import { hasHook } from '../user-code.js';
import { Atmosphere, type Quantity } from './atmosphere.js';
import type { Forcing } from './forcing.js';
import { NO_VECTOR } from './hooked.js';
import { loadWind } from './wind.js';

export interface WeatherInputs {
  /** In m/s. */
  readonly wind?: Forcing;
  /** In Pa, where it varies in space. */
  readonly airPressure?: Forcing;
  /** In m/s2. */
  readonly waveForce?: Forcing;
  readonly air?: Air;
  /** In W/m2: the light that 7.0's weather file gives to algae. */
  readonly daylight?: Forcing;
}

/** What heat exchange needs. */
export interface Air {
  /** A vector, of which only the length counts. */
  readonly wind: Forcing;
  readonly temperature: Forcing;
  /** In eighths of the sky. */
  readonly cloudCover: Forcing;
  /** In W/m2. */
  readonly sunshine: Forcing;
  readonly pressure: Forcing;
  readonly vapourPressure: Forcing;
  /** The unit of each of those two, in hPa. */
  readonly pressureUnits: readonly [number, number];
}

const KEYWORDS = {
  PATM: 'VALUE OF ATMOSPHERIC PRESSURE',
  TAIR: 'AIR TEMPERATURE',
  PVAP: 'VAPOROUS PRESSURE',
  CLDC: 'CLOUD COVER',
  RAY3: 'SOLAR RADIATION',
} as const satisfies Partial<Record<Quantity, string>>;

/** On the Earth, the pressures of the air and of its vapour stay below these in hPa, and rise above them in Pa. */
const [MOST_AIR_PRESSURE, MOST_VAPOUR_PRESSURE] = [2000, 100];
/** In hPa. Less than that on any lake. */
const LEAST_AIR_PRESSURE = 300;
const PASCAL = 0.01;

export const withWeather: Stage = (model, steering, remarks, { user }) => {
  const { settings } = model;
  const waveForce = settings['WAVE DRIVEN CURRENTS'] ? loadWaveForce(model, steering, remarks) : undefined;
  const heats = hasHeatExchange(settings);
  if (!(settings.WIND || settings['AIR PRESSURE'] || settings['WATER QUALITY'] || heats))
    return { ...model, waveForce };

  const atmosphere = new Atmosphere(model, steering, remarks);
  const scalar = (quantity: keyof typeof KEYWORDS): Forcing => {
    const keyword = KEYWORDS[quantity];
    const read = atmosphere.scalar(quantity);
    if (read && steering.isGiven(keyword)) remarks.notes.push(`${keyword} has no effect: a weather file replaces it.`);
    return read ?? { series: [constantSeries(settings[keyword], keyword)] };
  };
  const wind = settings.WIND || heats ? loadWind(model, steering, atmosphere, remarks, user) : undefined;
  const pressure = settings['AIR PRESSURE'] || heats ? scalar('PATM') : undefined;
  if (pressure && settings['AIR PRESSURE'] && !hasHook(model, 'weather'))
    remarkOnPressure(pressure, atmosphere, remarks);
  const air = wind && pressure && heats ? loadAir(steering, atmosphere, wind, pressure, scalar) : undefined;
  const hasAlgae = processesOf(settings).some((process) => process === 'BIOMASS' || process === 'EUTRO');
  const daylight = settings['WATER QUALITY'] && hasAlgae ? atmosphere.scalar('RAY3') : undefined;
  atmosphere.report();
  return {
    ...model,
    wind: settings.WIND ? wind : undefined,
    airPressure: settings['AIR PRESSURE'] ? pressure : undefined,
    waveForce,
    air,
    daylight,
  };
};

function remarkOnPressure(pressure: Forcing, atmosphere: Atmosphere, { notes, warnings }: Remarks): void {
  if (!('file' in pressure)) {
    const remark = 'The AIR PRESSURE is the same everywhere, so it moves no water.';
    if (atmosphere.binary) warnings.push(`${atmosphere.binary.file}: it has no SURFACE PRESSURE. ${remark}`);
    else notes.push(remark);
    return;
  }
  const greatest = atmosphere.greatest(pressure);
  if (greatest > LEAST_AIR_PRESSURE && greatest < MOST_AIR_PRESSURE) {
    warnings.push(`${pressure.file}: the pressure moves the water as if it were in Pa, but it seems to be in hPa.`);
  }
}

function loadAir(
  steering: Steering,
  atmosphere: Atmosphere,
  wind: Forcing,
  pressure: Forcing,
  scalar: (quantity: keyof typeof KEYWORDS) => Forcing,
): Air {
  const { settings } = steering;
  if (settings['WATER QUALITY'] && !atmosphere.table && !atmosphere.binary) {
    const remedy = "Add the line: FORMATTED DATA FILE 1 = 'name of the file'";
    throw new InputError(steering.placeOf('WATER QUALITY'), 'the THERMIC process needs a weather file.', remedy);
  }
  const vapourPressure = scalar('PVAP');
  const inPascals = steering.isGiven('PRESSURE UNIT');
  const unitOf = (forcing: Forcing, most: number): number =>
    inPascals || atmosphere.greatest(forcing) > most ? PASCAL : 1;
  const pressureUnits = [unitOf(pressure, MOST_AIR_PRESSURE), unitOf(vapourPressure, MOST_VAPOUR_PRESSURE)] as const;
  const hectopascals = pressureUnits[0] * atmosphere.greatest(pressure);
  if (hectopascals < LEAST_AIR_PRESSURE || hectopascals > MOST_AIR_PRESSURE) {
    throw new InputError(
      steering.placeOf(inPascals ? 'PRESSURE UNIT' : KEYWORDS.PATM),
      `heat exchange needs the whole pressure of the air, and it is at most ${atmosphere.greatest(pressure)}.`,
      inPascals ? 'With PRESSURE UNIT = 1, give it in Pa.' : 'Give it in Pa or in hPa.',
    );
  }
  // Release 7.0 interpolates the speed itself. So does release 8, unless it has made the components from it.
  const speed = 'series' in wind ? atmosphere.series('WINDS') : undefined;
  const usesSpeed = speed && (settings['WATER QUALITY'] || atmosphere.series('WINDX'));
  return {
    wind: usesSpeed ? { series: [speed, constantSeries(0, speed.source)] } : wind,
    temperature: scalar('TAIR'),
    cloudCover: scalar('CLDC'),
    sunshine: scalar('RAY3'),
    pressure,
    vapourPressure,
    pressureUnits,
  };
}

function loadWaveForce(model: Case, steering: Steering, { notes, warnings }: Remarks): Forcing {
  const { mesh } = model;
  if (hasHook(model, 'waves') && steering.settings['BINARY DATA FILE 1'] === '') return NO_VECTOR;
  const waves = openOnMesh(model, steering, 'WAVE DRIVEN CURRENTS', 'BINARY DATA FILE 1');
  const { file, times } = waves;
  const record = steering.settings['RECORD NUMBER IN WAVE FILE'];
  if (record > times.length) {
    const cause = `RECORD NUMBER IN WAVE FILE is ${record}, and ${file} has ${times.length} records.`;
    throw new InputError(steering.placeOf('RECORD NUMBER IN WAVE FILE'), cause);
  }
  const names = waves.variables.map(({ name }) => name.toUpperCase().replace('_', ' '));
  const maps = ['FORCE FX', 'FORCE FY'].map((name) => {
    if (!names.includes(name)) {
      throw new InputError({ file }, `the wave file has no variable ${name}.`, 'Have TOMAWAC write FX and FY.');
    }
    const values = waves.read(record - 1, names.indexOf(name), sharedFloats(mesh.nodeCount));
    const node = values.findIndex((value) => !Number.isFinite(value));
    if (node >= 0) throw new InputError({ file }, `${name} is ${values[node]} at ${describeNode(mesh, node)}.`);
    return values;
  });
  warnings.push(...waves.warnings);
  notes.push(`The wave forces are read from record ${record} of ${file}, at t = ${seconds(times[record - 1])}.`);
  return { maps };
}
