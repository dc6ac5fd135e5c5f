import { InputError } from '../../errors.js';
import type { Steering } from '../../steering/steering.js';
import type { Case, Series } from '../case.js';
import type { Remarks } from '../remarks.js';
import { SeriesFile } from '../series-file.js';
import { constantSeries } from '../series.js';
import { hasHook } from '../user-code.js';
import { countError, DISCHARGES, placeSources, type SourcePlace } from './source-places.js';

export interface PointSource extends Omit<SourcePlace, 'description'> {
  readonly name: string;
  /** Negative for a sink. */
  readonly discharge: Series;
  readonly velocity: readonly [number, number] | undefined;
  /** The value of each tracer in the water that it brings. */
  readonly tracers: readonly Series[];
}

const [ALONG_X, ALONG_Y] = ['VELOCITIES OF THE SOURCES ALONG X', 'VELOCITIES OF THE SOURCES ALONG Y'] as const;
const TRACERS = 'VALUES OF THE TRACERS AT THE SOURCES';

export function loadPointSources(model: Case, steering: Steering, remarks: Remarks): PointSource[] {
  const { settings } = steering;
  const places = placeSources(model, steering, remarks);
  if (places.length === 0) return [];
  if (settings[ALONG_X].length > places.length) throw countError(steering, ALONG_X, DISCHARGES);
  if (settings[ALONG_Y].length !== settings[ALONG_X].length) throw countError(steering, ALONG_Y, ALONG_X);
  const table = SeriesFile.open(steering, 'SOURCES FILE');
  const times = [model.initial.time, model.endTime] as const;
  const sources = places.map(({ nodes, shares, description }, k): PointSource => {
    const discharge = table?.take(`Q(${k + 1})`, times) ?? constantSeries(settings[DISCHARGES][k], DISCHARGES);
    const tracers = Array.from(
      { length: settings['NUMBER OF TRACERS'] },
      (_, tracer) => table?.take(`TR(${k + 1},${tracer + 1})`, times) ?? tracerByKeyword(model, steering, k, tracer),
    );
    const origins = [...new Set(tracers.map(({ source }) => source))].join(', ');
    remarks.notes.push(
      `Source ${k + 1} is ${description}. Its discharge is from ${discharge.source}${origins && `, and its tracers from ${origins}`}.`,
    );
    const velocity = k < settings[ALONG_X].length ? ([settings[ALONG_X][k], settings[ALONG_Y][k]] as const) : undefined;
    return { name: `source ${k + 1}`, nodes, shares, discharge, velocity, tracers };
  });
  if (table) reportUnused(table, settings['NUMBER OF TRACERS'] > 0, remarks);
  return sources;
}

/** With any other count of values, there is no telling which is whose. */
function tracerByKeyword(model: Case, steering: Steering, source: number, tracer: number): Series {
  const { settings } = steering;
  const [values, count, sources] = [settings[TRACERS], settings['NUMBER OF TRACERS'], settings[DISCHARGES].length];
  if (values.length === count * sources) return constantSeries(values[source * count + tracer], TRACERS);
  if (values.length === 0 && hasHook(model, 'sources')) return constantSeries(0, 'user code');
  throw new InputError(
    steering.placeOf(values.length > 0 ? TRACERS : DISCHARGES),
    `${TRACERS} has ${values.length} values, and needs ${count * sources}: ${count} for each source.`,
    'List all the tracers of source 1, then of source 2 and so on. Count sinks, and any tracer that the model adds.',
  );
}

function reportUnused(table: SeriesFile, hasTracers: boolean, { notes, warnings }: Remarks): void {
  const unused = (name: string): string => `${table.file}: column ${name} has no effect`;
  warnings.push(...table.warnings);
  for (const name of table.leftOver('water')) warnings.push(`${unused(name)}: ${DISCHARGES} has no such source.`);
  for (const name of table.leftOver('tracers')) {
    if (hasTracers) warnings.push(`${unused(name)}: there is no such source or tracer.`);
    else notes.push(`${unused(name)}, as there is no tracer.`);
  }
}
