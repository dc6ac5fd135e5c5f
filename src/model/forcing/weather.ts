import { InputError } from '../../errors.js';
import { parseWindSeries } from '../../formats/wind-series.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { DEGREE } from '../../mesh/sphere.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case, Series } from '../case.js';
import { neededFile, openOnMesh } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import { seconds } from '../schedule.js';
import { constantSeries } from '../series.js';
import type { Stage } from '../stage.js';

/** A scalar or a vector, by its components: a series in time that holds everywhere, or a steady value at each node. */
export type Forcing = { readonly series: readonly Series[] } | { readonly maps: readonly Float64Array[] };

export interface WeatherInputs {
  /** In m/s. */
  readonly wind?: Forcing;
  /** In Pa. */
  readonly airPressure?: Forcing;
  /** In m/s2. */
  readonly waveForce?: Forcing;
}

const SERIES_IN_FILE = 2;
/** In s and m/s. */
const [TIME_TOLERANCE, CALM] = [1e-7, 1e-3];

export const withWeather: Stage = (model, steering, remarks) => {
  const { settings } = model;
  return {
    ...model,
    wind: settings.WIND ? loadWind(model, steering, remarks) : undefined,
    airPressure: settings['AIR PRESSURE'] ? uniformPressure(steering, remarks) : undefined,
    waveForce: settings['WAVE DRIVEN CURRENTS'] ? loadWaveForce(model, steering, remarks) : undefined,
  };
};

function loadWind(model: Case, steering: Steering, remarks: Remarks): Forcing {
  const { settings } = steering;
  if (settings['OPTION FOR WIND'] === 0) {
    throw new InputError(
      steering.placeOf('WIND'),
      'WIND = YES needs an OPTION FOR WIND.',
      'Give 1 for a steady wind, or 2 for a series in FORMATTED DATA FILE 1.',
    );
  }
  if (settings['COEFFICIENT OF WIND INFLUENCE'] === 0) {
    remarks.warnings.push('COEFFICIENT OF WIND INFLUENCE is 0, so the wind moves no water. A usual value is 1.5E-6.');
  }
  return settings['OPTION FOR WIND'] === SERIES_IN_FILE
    ? readWind(model, steering, remarks)
    : steadyWind(steering, remarks);
}

/** The direction is that to which the wind blows, clockwise from the y axis. */
function steadyWind(steering: Steering, { notes }: Remarks): Forcing {
  const polar = 'SPEED AND DIRECTION OF WIND';
  const components = ['WIND VELOCITY ALONG X', 'WIND VELOCITY ALONG Y'] as const;
  const [speed, direction] = steering.settings[polar];
  if (speed < 0) throw new InputError(steering.placeOf(polar), `the speed in ${polar} is negative.`);
  if (speed <= CALM) return { series: components.map((name) => constantSeries(steering.settings[name], name)) };
  for (const name of components) if (steering.isGiven(name)) notes.push(`${name} has no effect: ${polar} replaces it.`);
  return { series: [Math.sin, Math.cos].map((part) => constantSeries(speed * part(direction * DEGREE), polar)) };
}

function readWind({ initial, endTime }: Case, steering: Steering, { warnings }: Remarks): Forcing {
  const file = neededFile(steering, 'OPTION FOR WIND', 'FORMATTED DATA FILE 1');
  const { times, x, y, ...read } = parseWindSeries(readText(file), file);
  const [start, end] = [times[0], times[times.length - 1]];
  if (start > initial.time + TIME_TOLERANCE || end < endTime - TIME_TOLERANCE) {
    throw new InputError(
      { file },
      `the wind is given from ${seconds(start)} to ${seconds(end)}, and is needed from ${seconds(initial.time)} to ${seconds(endTime)}.`,
      'Extend the series or shorten the run.',
    );
  }
  warnings.push(...read.warnings);
  return { series: [x, y].map((values) => ({ times, values, source: file })) };
}

function uniformPressure({ settings }: Steering, { notes }: Remarks): Forcing {
  const keyword = 'VALUE OF ATMOSPHERIC PRESSURE';
  notes.push('The AIR PRESSURE is the same everywhere, as in TELEMAC without user code, so it moves no water.');
  return { series: [constantSeries(settings[keyword], keyword)] };
}

function loadWaveForce(model: Case, steering: Steering, { notes, warnings }: Remarks): Forcing {
  const { mesh } = model;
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
