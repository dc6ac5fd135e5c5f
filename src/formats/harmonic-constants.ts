// The HARMONIC CONSTANTS FILE, in the layout of the JMJ database and in that of the other atlases.
import { InputError, type Place } from '../errors.js';
import { parseInteger, parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, textRows, type TextRow } from './text-rows.js';

/** A run of boundary points, by the numbers in the last column of the boundary conditions file. */
export interface TidalRange extends Required<Place> {
  readonly first: number;
  readonly last: number;
}

export interface HarmonicFile {
  readonly ranges: readonly TidalRange[];
  readonly constituents: readonly { readonly name: string; readonly place: Place }[];
  /** For each point of the ranges, then each constituent: its line, with a pair of numbers for the level, u and v. */
  readonly records: readonly (readonly HarmonicRecord[])[];
}

export interface HarmonicRecord extends Required<Place> {
  readonly values: readonly number[];
}

export const JMJ_CONSTITUENTS = ['M2', 'S2', 'N2', 'M4'] as const;

const RANGES =
  'The file starts with the number of tidal boundaries, then a line for each with its first and last point.';
const JMJ_LAYOUT =
  'With TIDAL DATA BASE = 1, each point has a line with its number, then lines of six values for M2, S2, N2 and M4.';
const ATLAS_LAYOUT =
  'With TIDAL DATA BASE = 3, the ranges are followed by the numbers of points and of constituents. Each constituent ' +
  'has a line with its name, then for each point the longitude, the latitude, and the amplitude and phase of the level, u and v.';
const VALUES = ['the level', 'u', 'v'].flatMap((name) => [`the first value of ${name}`, `the second value of ${name}`]);

/** Hands out the rows in turn. */
class Rows {
  private readonly rows: readonly TextRow[];
  private taken = 0;

  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.rows = textRows(text, file);
  }

  next(content: string, layout: string): TextRow {
    if (this.taken < this.rows.length) return this.rows[this.taken++];
    throw new InputError({ file: this.file, line: this.rows.at(-1)?.line }, `the file ends before ${content}.`, layout);
  }

  /** The positive whole numbers that start the next row. */
  counts(names: readonly string[], layout: string): { row: TextRow; counts: number[] } {
    const row = this.next(names[0], layout);
    const fields = fieldsFor(row, names.length, layout);
    const counts = names.map((name, k) => {
      const count = numberIn(row, fields[k], name, parseInteger);
      if (count < 1) throw new InputError(row, `${name} is ${count}.`, layout);
      return count;
    });
    return { row, counts };
  }

  record(content: string, skipped: number, layout: string): HarmonicRecord {
    const row = this.next(content, layout);
    const fields = fieldsFor(row, skipped + VALUES.length, layout);
    return {
      file: row.file,
      line: row.line,
      values: VALUES.map((name, k) => numberIn(row, fields[skipped + k], name)),
    };
  }

  finish(content: string, layout: string): void {
    if (this.taken < this.rows.length)
      throw new InputError(this.rows[this.taken], `the file goes on after ${content}.`, layout);
  }
}

function readRanges(rows: Rows): TidalRange[] {
  const [count] = rows.counts(['the number of tidal boundaries'], RANGES).counts;
  const ranges: TidalRange[] = [];
  while (ranges.length < count) {
    const { row, counts } = rows.counts(['the first point of a tidal boundary', 'its last point'], RANGES);
    const [first, last] = counts;
    if (last < first) {
      const remedy = 'A boundary that runs on past the last point of its contour needs two ranges.';
      throw new InputError(row, `the range runs backwards, from point ${first} to point ${last}.`, remedy);
    }
    ranges.push({ file: row.file, line: row.line, first, last });
  }
  const sorted = ranges.toSorted((a, b) => a.first - b.first);
  const clash = sorted.findIndex((range, k) => k > 0 && range.first <= sorted[k - 1].last);
  if (clash > 0) {
    const [earlier, later] = sorted.slice(clash - 1, clash + 1).sort((a, b) => a.line - b.line);
    throw new InputError(later, `the range overlaps that on line ${earlier.line}.`);
  }
  return ranges;
}

export function parseJmjConstants(text: string, file: string): HarmonicFile {
  const rows = new Rows(text, file);
  const ranges = readRanges(rows);
  const records: HarmonicRecord[][] = [];
  for (const { first, last } of ranges) {
    for (let point = first; point <= last; point++) {
      // TELEMAC does not read this line, and files that were copied between meshes keep stale numbers in it.
      const heading = rows.next(`point ${point}`, JMJ_LAYOUT);
      if (splitFields(heading).filter((field) => parseReal(field) !== undefined).length >= VALUES.length) {
        throw new InputError(heading, `the number of point ${point} should stand here.`, JMJ_LAYOUT);
      }
      records.push(JMJ_CONSTITUENTS.map((name) => rows.record(`${name} of point ${point}`, 0, JMJ_LAYOUT)));
    }
  }
  rows.finish(`the ${records.length} points of its ranges`, JMJ_LAYOUT);
  return { ranges, constituents: JMJ_CONSTITUENTS.map((name) => ({ name, place: { file } })), records };
}

export function parseAtlasConstants(text: string, file: string): HarmonicFile {
  const rows = new Rows(text, file);
  const ranges = readRanges(rows);
  const { row, counts } = rows.counts(['the number of points', 'the number of constituents'], ATLAS_LAYOUT);
  const [pointCount, constituentCount] = counts;
  const inRanges = ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  if (pointCount !== inRanges) {
    throw new InputError(row, `the number of points is ${pointCount}, and the ranges hold ${inRanges}.`, ATLAS_LAYOUT);
  }
  const constituents: { name: string; place: Place }[] = [];
  const records: HarmonicRecord[][] = [];
  while (constituents.length < constituentCount) {
    const place = rows.next(`constituent ${constituents.length + 1} of ${constituentCount}`, ATLAS_LAYOUT);
    const name = splitFields(place)[0].replaceAll("'", '');
    if (parseReal(name) !== undefined) {
      throw new InputError(place, 'the name of a constituent should stand here.', ATLAS_LAYOUT);
    }
    constituents.push({ name, place });
    for (let k = 0; k < pointCount; k++) {
      (records[k] ??= []).push(rows.record(`point ${k + 1} of ${pointCount} of ${name}`, 2, ATLAS_LAYOUT));
    }
  }
  rows.finish(`its ${constituentCount} constituents`, ATLAS_LAYOUT);
  return { ranges, constituents, records };
}

/** A point of a JMJ file. */
export interface JmjPoint {
  readonly number: number;
  /** That of the tidal model. */
  readonly bottom: number;
  /** For each constituent, then the level, u and v: the coefficients of the cosine and of the sine. */
  readonly coefficients: readonly number[];
}

/** In TELEMAC's columns: amplitudes and phase lags in degrees or, if not `polar`, the coefficients. */
export function formatJmjConstants(points: readonly JmjPoint[], polar: boolean): string {
  const column = (value: number, width: number, digits = 0): string => ` ${value.toFixed(digits)}`.padStart(width);
  const pair = (cosine: number, sine: number): string =>
    polar
      ? column(Math.hypot(cosine, sine), 9, 3) + column(((Math.atan2(sine, cosine) * 180) / Math.PI + 360) % 360, 7, 1)
      : column(cosine, 9, 3) + column(sine, 9, 3);
  const firsts = points.filter(({ number }, k) => points[k - 1]?.number !== number - 1);
  const lasts = points.filter(({ number }, k) => points[k + 1]?.number !== number + 1);
  const lines = [
    column(firsts.length, 4),
    ...firsts.map(({ number }, k) => column(number, 8) + column(lasts[k].number, 10)),
    ...points.flatMap(({ number, bottom, coefficients }) => [
      column(number, 5) + column(bottom, 12, 2),
      ...JMJ_CONSTITUENTS.map((_, set) =>
        [0, 2, 4].map((k) => pair(coefficients[6 * set + k], coefficients[6 * set + k + 1])).join(''),
      ),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}
