import { InputError } from '../../errors.js';
import { parseTracerColumns } from '../../formats/boundary-tracers.js';
import { Code } from '../../mesh/boundary.js';
import { isRelease8 } from '../../steering/release.js';
import type { Steering } from '../../steering/steering.js';
import { boundaryRows } from '../boundary-file.js';
import type { Case, Series } from '../case.js';
import { inputFile } from '../files.js';
import type { Remarks } from '../remarks.js';
import { SeriesFile } from '../series-file.js';
import { constantSeries } from '../series.js';
import { setsBoundaries } from '../user-code.js';
import type { Tracer } from './load.js';

/** What is given for the tracers on the boundary. The arrays have one value a boundary point. */
export interface TracerConditions {
  /** wall, free or prescribed: the same for all tracers. */
  readonly code: Int32Array;
  /** What is prescribed where no series is. */
  readonly value: Float64Array;
  /** On walls, diffusivity x dT/dn = slope x T + flux, with n outward. */
  readonly slope: Float64Array;
  readonly flux: Float64Array;
  /** The first tracers, this many, take those three from the file. That of secondary currents takes zeros. */
  readonly takers: number;
  /** By liquid boundary, then by tracer. */
  readonly series: readonly (readonly (Series | undefined)[])[];
}

const KEYWORD = 'PRESCRIBED TRACERS VALUES';
const CODES: readonly number[] = [Code.wall, Code.free, Code.prescribed];

export function loadTracerBoundary(
  model: Case,
  steering: Steering,
  tracers: readonly Tracer[],
  remarks: Remarks,
): TracerConditions {
  const file = inputFile(steering, 'BOUNDARY CONDITIONS FILE');
  const byLine = parseTracerColumns(boundaryRows(steering, model.mesh));
  const rows = Array.from(model.boundary.line, (line) => {
    const row = byLine.get(line);
    if (row && CODES.includes(row.code)) return row;
    const remedy = 'Use 2 (wall), 4 (free) or 5 (prescribed) in column 8.';
    throw new InputError({ file, line }, `${row?.code} is not a code for tracers.`, remedy);
  });
  const code = Int32Array.from(rows, (row) => row.code);
  const column = (name: 'value' | 'slope' | 'flux'): Float64Array => Float64Array.from(rows, (row) => row[name]);
  return {
    code,
    value: column('value'),
    slope: column('slope'),
    flux: column('flux'),
    takers: tracers.length - Number(steering.settings['SECONDARY CURRENTS']),
    series: loadSeries(model, steering, tracers, code, remarks),
  };
}

/** The file's column, else the keyword's entry. Without the keyword, the boundary conditions file holds the value. */
function loadSeries(
  model: Case,
  steering: Steering,
  tracers: readonly Tracer[],
  code: Int32Array,
  { notes, warnings }: Remarks,
): (Series | undefined)[][] {
  const { settings } = steering;
  const table = SeriesFile.open(steering, 'LIQUID BOUNDARIES FILE');
  const entries = settings[KEYWORD];
  const times = tracerTimes(model);
  // Release 8 gives no value to the tracer of secondary currents, and leaves it out of the count.
  const given = isRelease8(settings) && settings['SECONDARY CURRENTS'] ? tracers.slice(0, -1) : tracers;
  const series = model.liquidBoundaries.map(({ points, thompson }, index) => {
    if (given.length === 0 || !points.some((point) => code[point] === Code.prescribed)) return [];
    const own = given.map(({ name }, k) => {
      const column = `TR(${index + 1},${k + 1})`;
      const fromFile = table?.take(column, times);
      if (fromFile || entries.length === 0) return fromFile;
      const rank = index * given.length + k;
      if (rank < entries.length) return constantSeries(entries[rank], KEYWORD);
      if (setsBoundaries(model)) return undefined;
      throw new InputError(
        steering.placeOf(KEYWORD),
        `liquid boundary ${index + 1} prescribes ${name}, which is entry ${rank + 1} of ${KEYWORD}, and there are only ${entries.length}.`,
        `List all ${given.length} tracers for boundary 1, then for boundary 2 and so on, whatever each prescribes. ` +
          `Or add ${column} to a liquid boundaries file.`,
      );
    });
    const column9 = `column 9 of ${settings['BOUNDARY CONDITIONS FILE']}`;
    const otherwise = thompson
      ? `the water at its own nodes (as in TELEMAC, Thompson's method does not use ${column9})`
      : column9;
    const sources = new Set(own.map((each) => each?.source ?? otherwise));
    notes.push(`Liquid boundary ${index + 1} takes its tracers from ${[...sources].join(', ')}.`);
    return own;
  });
  if (entries.length > 0 && !series.flat().some((each) => each?.source === KEYWORD))
    notes.push(`${KEYWORD} has no effect: no boundary takes a tracer from it.`);
  warnings.push(...(table?.warnings.filter((warning) => !warnings.includes(warning)) ?? []));
  for (const name of table?.leftOver('tracers') ?? [])
    warnings.push(`${table?.file}: column ${name} has no effect: that boundary prescribes no such tracer.`);
  return series;
}

/** Finite elements take a tracer's value at the end of each step, and finite volumes at the start. */
function tracerTimes({ method, initial, endTime, stepCount, settings }: Case): [first: number, last: number] {
  const timeStep = settings['TIME STEP'];
  if (method === 'elements') return [initial.time + timeStep, endTime];
  return [initial.time, Math.min(endTime, initial.time + (stepCount - 1) * timeStep)];
}
