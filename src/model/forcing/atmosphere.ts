import { InputError } from '../../errors.js';
import type { SeriesTable } from '../../formats/liquid-boundaries.js';
import { secondsOf, timeZero } from '../../formats/reference-date.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { parseAtmosphericSeries, parseWeatherSeries } from '../../formats/weather-series.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case, Series } from '../case.js';
import { inputFile } from '../files.js';
import { openOnMesh } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import { seconds } from '../schedule.js';
import type { Forcing, Recorded } from './forcing.js';

/** A name stands for any column or variable that contains it, as in TELEMAC. */
export type Quantity = 'WINDX' | 'WINDY' | 'WINDS' | 'WINDD' | 'PATM' | 'TAIR' | 'PVAP' | 'CLDC' | 'RAY3';

const LONG_NAMES: Partial<Record<Quantity, string>> = {
  WINDX: 'WIND VELOCITY U',
  WINDY: 'WIND VELOCITY V',
  PATM: 'SURFACE PRESSURE',
  TAIR: 'AIR TEMPERATURE',
};

/** In seconds. */
const TIME_TOLERANCE = 1e-6;
const [ASCII, BINARY] = ['ASCII ATMOSPHERIC DATA FILE', 'BINARY ATMOSPHERIC DATA FILE'] as const;

/** The weather files of a model. It checks what is taken from them, and tells the listing what was not. */
export class Atmosphere {
  readonly table?: SeriesTable;
  readonly binary?: Selafin;
  private readonly taken = new Set<object>();
  private readonly extremes = new Map<Forcing, number>();

  constructor(
    private readonly model: Case,
    private readonly steering: Steering,
    private readonly remarks: Remarks,
  ) {
    const { settings } = steering;
    if (settings[ASCII] !== '') {
      const file = inputFile(steering, ASCII);
      this.table = parseAtmosphericSeries(readText(file), file, steering);
    } else if (settings['WATER QUALITY'] && settings['FORMATTED DATA FILE 1'] !== '') {
      const file = inputFile(steering, 'FORMATTED DATA FILE 1');
      this.table = parseWeatherSeries(readText(file), file);
    }
    if (settings[BINARY] !== '') this.binary = openOnMesh(model, steering, BINARY, BINARY);
    remarks.warnings.push(...(this.table?.warnings ?? []), ...(this.binary?.warnings ?? []));
  }

  /** From the binary file if it has it, or else from the text file. */
  scalar(quantity: Quantity): Forcing | undefined {
    const recorded = this.recorded(quantity);
    if (recorded) return recorded;
    const series = this.series(quantity);
    return series && { series: [series] };
  }

  series(quantity: Quantity): Series | undefined {
    const column = this.table?.columns.findLast(({ name }) => name.toUpperCase().includes(quantity));
    if (!this.table || !column) return undefined;
    const { file, times } = this.table;
    checkCovered(this.model, file, 'the weather', times);
    this.taken.add(column);
    return { times, values: column.values, source: file };
  }

  /** Undefined unless the binary file has all the components. */
  recorded(...components: readonly Quantity[]): Recorded | undefined {
    const { binary } = this;
    if (!binary) return undefined;
    const names = binary.variables.map(({ name }) => name.toUpperCase().replaceAll('_', ' '));
    const variables = components.map((quantity) =>
      names.findLastIndex((name) => name === LONG_NAMES[quantity] || name.includes(quantity)),
    );
    if (variables.includes(-1)) return undefined;
    const recorded = { file: binary.file, variables, times: this.frameTimes(binary) };
    this.extremes.set(recorded, this.checkFrames(binary, recorded));
    for (const variable of variables) this.taken.add(binary.variables[variable]);
    return recorded;
  }

  /** The greatest value of a forcing that came from here or from a keyword. It tells the unit of a pressure. */
  greatest(forcing: Forcing): number {
    const values = 'series' in forcing ? forcing.series[0].values : [];
    return this.extremes.get(forcing) ?? Array.from(values).reduce((a, b) => Math.max(a, b));
  }

  report(): void {
    const { notes, warnings } = this.remarks;
    const describe = (file: string, items: readonly { name: string }[]): void => {
      const names = (taken: boolean): string =>
        items.flatMap((item) => (this.taken.has(item) === taken ? item.name : [])).join(', ') || 'nothing';
      notes.push(`Of the weather in ${file}, this model uses ${names(true)}. It leaves ${names(false)}.`);
    };
    if (this.binary) describe(this.binary.file, this.binary.variables);
    if (!this.table) return;
    describe(this.table.file, this.table.columns);
    if (this.table.columns.some(({ name, values }) => /RAIN/i.test(name) && values.some((rain) => rain !== 0))) {
      warnings.push(
        `${this.table.file}: its rain does not fall, as in TELEMAC, where RAIN OR EVAPORATION IN MM PER DAY replaces it.`,
      );
    }
  }

  /** A file that has a date counts from it, if the computation has one too. */
  private frameTimes({ file, times, date }: Selafin): Float64Array {
    const [reference, zero] = [date && secondsOf(date), timeZero(this.steering)];
    const shift = reference === undefined || zero === undefined ? 0 : reference - zero;
    const back = times.findIndex((time, frame) => frame > 0 && !(time > times[frame - 1]));
    if (back >= 0) {
      const cause = `frame ${back + 1} is at ${seconds(times[back])}, which is not after the one before it.`;
      throw new InputError({ file }, cause, 'Put the frames in order of time.');
    }
    const shifted = Float64Array.from(times, (time) => time + shift);
    checkCovered(this.model, file, shift === 0 ? 'the weather' : 'by the date in the file, the weather', shifted);
    return shifted;
  }

  /** Reads the frames that the run will, so that it does not stop half way. Returns their greatest value. */
  private checkFrames(binary: Selafin, { file, variables, times }: Recorded): number {
    const { mesh, initial, endTime } = this.model;
    const values = new Float64Array(mesh.nodeCount);
    let greatest = -Infinity;
    for (let frame = 0; frame < times.length; frame++) {
      if (times[frame + 1] <= initial.time || times[frame - 1] >= endTime) continue;
      for (const variable of variables) {
        binary.read(frame, variable, values);
        for (let node = 0; node < values.length; node++) {
          greatest = Math.max(greatest, values[node]);
          if (Number.isFinite(values[node])) continue;
          const where = `${describeNode(mesh, node)} in frame ${frame + 1}`;
          throw new InputError({ file }, `${binary.variables[variable].name} is ${values[node]} at ${where}.`);
        }
      }
    }
    return greatest;
  }
}

export function checkCovered({ initial, endTime }: Case, file: string, subject: string, times: Float64Array): void {
  const [start, end] = [times[0], times[times.length - 1]];
  if (start <= initial.time + TIME_TOLERANCE && end >= endTime - TIME_TOLERANCE) return;
  throw new InputError(
    { file },
    `${subject} is given from ${seconds(start)} to ${seconds(end)}, and is needed from ${seconds(initial.time)} to ${seconds(endTime)}.`,
    'Extend the series or shorten the run.',
  );
}
