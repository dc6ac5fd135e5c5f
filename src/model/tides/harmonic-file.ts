// From a HARMONIC CONSTANTS FILE to constants at the boundary points.
import { describePlace, InputError } from '../../errors.js';
import { parseAtlasConstants, type HarmonicFile } from '../../formats/harmonic-constants.js';
import { numberIn, splitFields } from '../../formats/text-rows.js';
import { DEGREE } from '../../mesh/sphere.js';
import { parseInteger, readText } from '../../steering/text.js';
import { boundaryRows } from '../boundary-file.js';
import { CONSTITUENTS, standardName } from './constituents.js';
import { neededFile } from '../needed-file.js';
import { hasTidalCodes, originInstant, takesTide, type TideContext } from './context.js';
import { waveOf, type Constants, type Harmonics } from './tide.js';

/** The number by which harmonic files know each boundary point: column 13 of the boundary conditions file. */
export function pointNumbers({ steering }: TideContext): number[] {
  const lines = new Map<number, number>();
  return boundaryRows(steering).map((row) => {
    const number = numberIn(row, splitFields(row)[12], 'the number of the point (column 13)', parseInteger);
    if (lines.has(number)) {
      const remedy = 'The HARMONIC CONSTANTS FILE knows the points by these numbers: count them from 1.';
      throw new InputError(row, `the number ${number} in column 13 is already on line ${lines.get(number)}.`, remedy);
    }
    lines.set(number, row.line);
    return number;
  });
}

/** The pairs of the file are amplitudes and phase lags in degrees or, if not `polar`, coefficients of cosine and sine. */
export function placeConstants(
  context: TideContext,
  { ranges, records }: HarmonicFile,
  polar: boolean,
): Constants & Pick<Harmonics, 'points'> {
  const pointOf = new Map(pointNumbers(context).map((number, point) => [number, point]));
  const listed = ranges.flatMap((range) => {
    const points = Array.from({ length: range.last - range.first + 1 }, (_, k) => {
      const point = pointOf.get(range.first + k);
      if (point !== undefined) return point;
      throw new InputError(
        range,
        `no line of the boundary conditions file has the number ${range.first + k} in column 13.`,
        'Give the harmonic constants that were made for this mesh.',
      );
    });
    const idle = points.filter((point) => !hasTidalCodes(context.boundary, point));
    if (idle.length > 0) {
      context.remarks.warnings.push(
        `${describePlace(range)}: ${idle.length} of the ${points.length} points of this range take no tide, as their codes ` +
          `prescribe neither level nor velocity. The first is on line ${context.boundary.line[idle[0]]} of the boundary conditions file.`,
      );
    }
    return points;
  });
  const used = [...listed.keys()].filter((k) => takesTide(context, listed[k]));
  const [level, u, v] = [0, 2, 4].map((column) =>
    Float64Array.from(
      used.flatMap((k) =>
        records[k].flatMap((record) => {
          const [first, second] = record.values.slice(column);
          // Extraction tools write a fill value where an atlas has land.
          if (Math.abs(first) > 99 || Math.abs(second) > (polar ? 720 : 99)) {
            throw new InputError(
              record,
              `the values ${first} and ${second} are no tide in metres and degrees.`,
              'If the point is on land in the atlas, give it the values of its neighbour at sea.',
            );
          }
          return polar ? [first * Math.cos(second * DEGREE), -first * Math.sin(second * DEGREE)] : [first, -second];
        }),
      ),
    ),
  );
  return { points: Int32Array.from(used, (k) => listed[k]), level, u, v };
}

/** The miscellaneous databases: any constituents, already interpolated on the boundary. */
export function loadAtlas(context: TideContext): Harmonics {
  const file = neededFile(context.steering, 'TIDAL DATA BASE', 'HARMONIC CONSTANTS FILE');
  const content = parseAtlasConstants(readText(file), file);
  const calendar = { almanac: 'schureman', origin: originInstant(context) } as const;
  const names = content.constituents.map(({ name }) => standardName(name));
  const waves = content.constituents.map(({ name, place }, set) => {
    const constituent = CONSTITUENTS.get(names[set]);
    if (!constituent) {
      throw new InputError(
        place,
        `${name} is not a known constituent.`,
        `Those are ${[...CONSTITUENTS.keys()].join(', ')}.`,
      );
    }
    if (names.indexOf(names[set]) < set) throw new InputError(place, `${name} is given twice.`);
    return waveOf(constituent, set, calendar);
  });
  return {
    ...placeConstants(context, content, true),
    spectrum: { setCount: waves.length, waves, ...calendar },
    transports: false,
    source: `the real tide, from ${waves.length} constituents in ${file}`,
  };
}
