// The tide of the JMJ database: M2, S2, N2 and M4 in the English Channel and the near Atlantic.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../errors.js';
import { JMJ_CONSTITUENTS, parseJmjConstants, type HarmonicFile } from '../../formats/harmonic-constants.js';
import { DEGREE } from '../../mesh/sphere.js';
import { readText } from '../../steering/text.js';
import { outputFile } from '../files.js';
import { constituent } from './constituents.js';
import { neededFile } from '../needed-file.js';
import { originInstant, tideOption, type TideContext } from './context.js';
import { placeConstants } from './harmonic-file.js';
import { interpolateJmj } from './jmj-interpolation.js';
import { waveOf, type Harmonics, type Spectrum } from './tide.js';

/** In seconds, rounded as the database has them. */
const SPEEDS = [44714, 43200, 45570, 22357].map((period) => (2 * Math.PI) / period);

/** By the option: its name, and the weights of M2, S2, N2 and M4. */
const SCHEMATIC: Readonly<Record<number, readonly [string, readonly number[]] | undefined>> = {
  2: ['an exceptional spring tide', [1, 1, 1, 1]],
  3: ['a mean spring tide', [1, 1, 0, 1]],
  4: ['a mean tide', [1, 0, 0, 1]],
  5: ['a mean neap tide', [1, -1, 0, 1]],
  6: ['an exceptional neap tide', [1, -1, -1, 1]],
};
/** The real tide from coefficients of cosine and sine, whose currents have no nodal factors. */
const OLD_METHOD = 7;

export function loadJmj(context: TideContext): Harmonics {
  const option = tideOption(context.steering.settings);
  const polar = option !== OLD_METHOD;
  const { text, file } = constantsText(context, polar);
  const content = parseJmjConstants(text, file);
  const schematic = SCHEMATIC[option];
  const spectrum = schematic
    ? schematicSpectrum(highWaterRecords(context, content), schematic[1])
    : realSpectrum(originInstant(context));
  return {
    ...placeConstants(context, content, polar),
    spectrum,
    currentSpectrum: polar ? undefined : { ...spectrum, withoutFactors: true },
    transports: false,
    source: `${schematic?.[0] ?? 'the real tide'}, from ${file}`,
  };
}

function realSpectrum(origin: number): Spectrum {
  const calendar = { almanac: 'pugh', origin } as const;
  const waves = JMJ_CONSTITUENTS.map((name, set) => ({
    ...waveOf(constituent(name), set, calendar),
    speed: SPEEDS[set],
  }));
  return { setCount: waves.length, waves, ...calendar };
}

/** Those of the point that has high water at time zero: by default the middle one of the file. */
function highWaterRecords({ steering }: TideContext, { records }: HarmonicFile): HarmonicFile['records'][number] {
  const keyword = 'LOCAL NUMBER OF THE POINT TO CALIBRATE HIGH WATER';
  const point = steering.settings[keyword] || Math.max(1, records.length >> 1);
  if (point <= records.length) return records[point - 1];
  const cause = `${keyword} is ${point}, and the harmonic constants are for ${records.length} points.`;
  throw new InputError(steering.placeOf(keyword), cause, 'Count the points of the HARMONIC CONSTANTS FILE from 1.');
}

/** Every semidiurnal wave has the period of M2, and peaks at time zero at the point of these records. */
function schematicSpectrum(records: HarmonicFile['records'][number], weights: readonly number[]): Spectrum {
  const [m2, s2, n2] = records.map(({ values }) => values[1] * DEGREE);
  const waves = [m2, s2, n2, 2 * m2].map((phase, set) => ({
    set,
    weight: weights[set],
    speed: SPEEDS[set === 3 ? 3 : 0],
    phase,
    nodal: [],
  }));
  return { setCount: waves.length, waves, almanac: 'pugh', origin: 0 };
}

/** The harmonic constants file if there is one. Otherwise its text is made from the database, and saved under its name. */
function constantsText(context: TideContext, polar: boolean): { text: string; file: string } {
  const { steering, remarks } = context;
  const { settings } = steering;
  const keyword = 'HARMONIC CONSTANTS FILE';
  const hasDatabase = settings['ASCII DATABASE FOR TIDE'] || settings['TIDAL MODEL FILE'];
  const target = settings[keyword] && hasDatabase && outputFile(steering, keyword);
  if (!hasDatabase || (target && existsSync(target))) {
    const file = neededFile(context.steering, 'TIDAL DATA BASE', keyword);
    if (hasDatabase)
      remarks.notes.push(`${file} exists, so the JMJ database is not read. Delete it to interpolate anew.`);
    return { text: readText(file), file };
  }
  const text = interpolateJmj(context, polar);
  if (!target || steering.isRehearsal) return { text, file: settings['ASCII DATABASE FOR TIDE'] };
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text, { flag: 'wx' });
  } catch (error) {
    throw new InputError(steering.placeOf(keyword), `${target} cannot be written (${(error as Error).message}).`);
  }
  remarks.notes.push(`The JMJ database was interpolated into ${target}, which later runs will read.`);
  return { text, file: target };
}
