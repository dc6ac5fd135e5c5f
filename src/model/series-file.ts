import { InputError } from '../errors.js';
import { parseLiquidBoundaries, type SeriesColumn, type SeriesTable } from '../formats/liquid-boundaries.js';
import type { Steering } from '../steering/steering.js';
import { readText } from '../steering/text.js';
import type { Series } from './case.js';
import { inputFile } from './files.js';
import { seconds } from './schedule.js';

/** How far TELEMAC lets a time lie outside the file, in seconds. */
const TIME_TOLERANCE = 1e-3;

/** The liquid boundaries file or the sources file, which knows which of its columns have been taken. */
export class SeriesFile {
  readonly file: string;
  readonly warnings: string[];
  private readonly table: SeriesTable;
  private readonly untaken: Set<SeriesColumn>;

  /** Nothing, if the keyword is not given. */
  static open(steering: Steering, keyword: 'LIQUID BOUNDARIES FILE' | 'SOURCES FILE'): SeriesFile | undefined {
    return steering.settings[keyword] ? new SeriesFile(inputFile(steering, keyword), steering) : undefined;
  }

  private constructor(file: string, steering: Steering) {
    this.file = file;
    this.table = parseLiquidBoundaries(readText(file), file, steering);
    this.warnings = [...this.table.warnings];
    this.untaken = new Set(this.table.columns);
  }

  /** The column of this name, such as TR(2,1), which must cover the times from `first` to `last`. */
  take(name: string, [first, last]: readonly [number, number]): Series | undefined {
    const { file, times, columns } = this.table;
    const column = columns.findLast((candidate) => candidate.name.replace(/\s/g, '').toUpperCase() === name);
    if (!column) return undefined;
    const [start, end] = [times[0], times[times.length - 1]];
    if (start > first + TIME_TOLERANCE || end < last - TIME_TOLERANCE) {
      throw new InputError(
        { file },
        `the series runs from ${seconds(start)} to ${seconds(end)}, and ${name} is needed from ${seconds(first)} to ${seconds(last)}.`,
        'Extend the series or shorten the run. A continued computation starts at the time of its record, unless INITIAL TIME SET TO ZERO = YES.',
      );
    }
    this.untaken.delete(column);
    if (column.name !== name)
      this.warnings.push(`${file}: column ${column.name} is read as ${name}. TELEMAC knows only that spelling.`);
    return { times, values: column.values, source: `${name} of ${file}` };
  }

  /** The names of the columns that nothing has taken: those of tracers, or the others. */
  leftOver(kind: 'tracers' | 'water'): string[] {
    return [...this.untaken].map(({ name }) => name).filter((name) => /^TR\s*\(/i.test(name) === (kind === 'tracers'));
  }
}
