import { InputError } from '../../errors.js';
import { parseWindSeries } from '../../formats/wind-series.js';
import { DEGREE } from '../../mesh/sphere.js';
import { hasWaterQuality } from '../../steering/quality/processes.js';
import { isRelease8 } from '../../steering/release.js';
import { WindOption } from '../../steering/rules/weather.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case } from '../case.js';
import { neededFile } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import { constantSeries } from '../series.js';
import { hasHook, type SetUp } from '../user-code.js';
import { type Atmosphere, checkCovered } from './atmosphere.js';
import type { Forcing } from './forcing.js';

const POLAR = 'SPEED AND DIRECTION OF WIND';
const COMPONENTS = ['WIND VELOCITY ALONG X', 'WIND VELOCITY ALONG Y'] as const;
/** In m/s. */
const CALM = 1e-3;

export function loadWind(
  model: Case,
  steering: Steering,
  atmosphere: Atmosphere,
  remarks: Remarks,
  user?: SetUp,
): Forcing {
  // A METEO of the user's reads its own files.
  if (user?.readsWeather) return steadyWind(steering, remarks);
  const { settings } = steering;
  const hasFile = atmosphere.table ?? atmosphere.binary ?? settings['FORMATTED DATA FILE 1'];
  if (hasHook(model, 'weather') && !hasFile) return steadyWind(steering, remarks);
  if (settings.WIND) checkOption(steering);
  const wind = windOfFiles(model, steering, atmosphere, remarks);
  if (wind) {
    const replaced = [...COMPONENTS, POLAR] as const;
    const byFile = 'series' in wind ? wind.series[0].source : 'the binary file';
    const usesDirection = atmosphere.table && !atmosphere.table.columns.some(({ name }) => /WIND[DXY]/i.test(name));
    for (const name of replaced) {
      if (steering.isGiven(name) && !(usesDirection && name === POLAR))
        remarks.notes.push(`${name} has no effect: the wind is that of ${byFile}.`);
    }
    return wind;
  }
  const offered = [...(atmosphere.table?.columns ?? []), ...(atmosphere.binary?.variables ?? [])];
  if (offered.some(({ name }) => /WIND/i.test(name))) {
    remarks.warnings.push(
      'The wind is steady. That of the ASCII atmospheric file needs OPTION FOR WIND = 2, and that of the binary one needs 3.',
    );
  }
  return steadyWind(steering, remarks);
}

function checkOption(steering: Steering): void {
  const { settings } = steering;
  const option = settings['OPTION FOR WIND'];
  if (option === WindOption.none) {
    const file = isRelease8(settings) ? 'an ASCII ATMOSPHERIC DATA FILE' : 'FORMATTED DATA FILE 1';
    const remedy = `Give 1 for a steady wind, or 2 for a series in ${file}.`;
    throw new InputError(steering.placeOf('WIND'), 'WIND = YES needs an OPTION FOR WIND.', remedy);
  }
  if (option === WindOption.maps && settings['BINARY ATMOSPHERIC DATA FILE'] === '') {
    throw new InputError(
      steering.placeOf('OPTION FOR WIND'),
      'OPTION FOR WIND = 3 needs a BINARY ATMOSPHERIC DATA FILE, or user code that sets the weather.',
      'Give the wind in that file, as WIND VELOCITY U and WIND VELOCITY V on the mesh.',
    );
  }
}

function windOfFiles(model: Case, steering: Steering, atmosphere: Atmosphere, remarks: Remarks): Forcing | undefined {
  const { settings } = steering;
  const { table, binary } = atmosphere;
  const option = settings['OPTION FOR WIND'];
  if (option === WindOption.maps && binary) {
    const wind = atmosphere.recorded('WINDX', 'WINDY');
    if (wind) return wind;
    const cause = 'OPTION FOR WIND = 3 needs the variables WIND VELOCITY U and WIND VELOCITY V.';
    throw new InputError({ file: binary.file }, cause);
  }
  // With water quality, TELEMAC takes the wind of the file whatever the option.
  const wind =
    option === WindOption.series || hasWaterQuality(settings) ? windOfTable(steering, atmosphere) : undefined;
  if (wind || option !== WindOption.series) return wind;
  if (table) {
    const remedy = 'Give the columns WINDX and WINDY, or WINDS and WINDD.';
    throw new InputError({ file: table.file }, 'OPTION FOR WIND = 2 finds no wind in this file.', remedy);
  }
  const isOf8 = isRelease8(settings) && settings['FORMATTED DATA FILE 1'] === '';
  const file = neededFile(steering, 'OPTION FOR WIND', isOf8 ? 'ASCII ATMOSPHERIC DATA FILE' : 'FORMATTED DATA FILE 1');
  const { times, columns, warnings } = parseWindSeries(readText(file), file);
  checkCovered(model, file, 'the wind', times);
  remarks.warnings.push(...warnings);
  return { series: columns.map((values) => ({ times, values, source: file })) };
}

/** In a file the direction is that from which the wind comes. The components are linear in time, not the angle. */
function windOfTable({ settings }: Steering, atmosphere: Atmosphere): Forcing | undefined {
  const [x, y] = [atmosphere.series('WINDX'), atmosphere.series('WINDY')];
  if (x && y) return { series: [x, y] };
  const [speed, direction] = [atmosphere.series('WINDS'), atmosphere.series('WINDD')];
  if (!speed) {
    const half = x ?? y ?? direction;
    if (!half) return undefined;
    const remedy = 'Give WINDX with WINDY, or WINDD with WINDS.';
    throw new InputError({ file: half.source }, 'only half of the wind is given.', remedy);
  }
  const angle = (row: number): number => DEGREE * (direction?.values[row] ?? settings[POLAR][1]);
  const component = (part: (angle: number) => number): Float64Array =>
    speed.values.map((value, row) => -value * part(angle(row)));
  return { series: [Math.sin, Math.cos].map((part) => ({ ...speed, values: component(part) })) };
}

/** The direction is that to which the wind blows, clockwise from the y axis. */
function steadyWind(steering: Steering, { notes }: Remarks): Forcing {
  const [speed, direction] = steering.settings[POLAR];
  if (speed < 0) throw new InputError(steering.placeOf(POLAR), `the speed in ${POLAR} is negative.`);
  const isPolar = isRelease8(steering.settings) ? steering.isGiven(POLAR) : speed > CALM;
  if (!isPolar) return { series: COMPONENTS.map((name) => constantSeries(steering.settings[name], name)) };
  for (const name of COMPONENTS) if (steering.isGiven(name)) notes.push(`${name} has no effect: ${POLAR} replaces it.`);
  return { series: [Math.sin, Math.cos].map((part) => constantSeries(speed * part(direction * DEGREE), POLAR)) };
}
