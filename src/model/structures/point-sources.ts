import { InputError } from '../../errors.js';
import { parseLiquidBoundaries, type SeriesTable } from '../../formats/liquid-boundaries.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case, Series } from '../case.js';
import { inputFile } from '../files.js';
import type { Remarks } from '../remarks.js';
import { seconds } from '../schedule.js';
import { constantSeries } from '../series.js';

export interface PointSource {
  readonly name: string;
  readonly node: number;
  /** Negative for a sink. */
  readonly discharge: Series;
  readonly velocity: readonly [number, number] | undefined;
}

const DISCHARGES = 'WATER DISCHARGE OF SOURCES';
const [ALONG_X, ALONG_Y] = ['VELOCITIES OF THE SOURCES ALONG X', 'VELOCITIES OF THE SOURCES ALONG Y'] as const;
/** How far TELEMAC lets a time lie outside the file, in seconds. */
const TIME_TOLERANCE = 1e-3;
/** How far a point may lie outside a triangle, as twice the area that it spans with the side, in m2. */
const AREA_TOLERANCE = 1e-6;

export function loadPointSources(model: Case, steering: Steering, remarks: Remarks): PointSource[] {
  const { settings } = steering;
  checkCounts(steering);
  if (settings[DISCHARGES].length === 0) return [];
  const table = settings['SOURCES FILE'] ? readTable(model, steering) : undefined;
  const unused = new Set(table?.columns);
  const sources = settings[DISCHARGES].map((constant, k): PointSource => {
    const name = `source ${k + 1}`;
    const [x, y] = [settings['ABSCISSAE OF SOURCES'][k], settings['ORDINATES OF SOURCES'][k]];
    const node = nearestCorner(model.mesh, x, y);
    if (node < 0) {
      const cause = `${name}, at (${x}, ${y}), is outside the mesh.`;
      throw new InputError(steering.placeOf('ABSCISSAE OF SOURCES'), cause, 'Check ORDINATES OF SOURCES too.');
    }
    const column = table?.columns.findLast((each) => each.name.replace(/\s/g, '').toUpperCase() === `Q(${k + 1})`);
    if (column) unused.delete(column);
    const discharge =
      table && column
        ? { times: table.times, values: column.values, source: `${column.name} of ${table.file}` }
        : constantSeries(constant, DISCHARGES);
    const distance = Number(Math.hypot(model.mesh.x[node] - x, model.mesh.y[node] - y).toPrecision(3));
    remarks.notes.push(
      `Source ${k + 1} is put on ${describeNode(model.mesh, node)}, ${distance} m from where it was given. ` +
        `Its discharge is from ${discharge.source}.`,
    );
    const hasVelocity = k < settings[ALONG_X].length;
    return { name, node, discharge, velocity: hasVelocity ? [settings[ALONG_X][k], settings[ALONG_Y][k]] : undefined };
  });
  remarks.warnings.push(...(table?.warnings ?? []));
  for (const { name } of unused) {
    if (/^TR\(/i.test(name)) remarks.notes.push(`${table?.file}: column ${name} has no effect, as there is no tracer.`);
    else remarks.warnings.push(`${table?.file}: column ${name} has no effect: ${DISCHARGES} has no such source.`);
  }
  return sources;
}

function checkCounts(steering: Steering): void {
  const { settings } = steering;
  const count = settings[DISCHARGES].length;
  const refuse = (
    keyword: typeof ALONG_X | typeof ALONG_Y | 'ABSCISSAE OF SOURCES' | 'ORDINATES OF SOURCES',
    other: typeof DISCHARGES | typeof ALONG_X,
  ): never => {
    throw new InputError(
      steering.placeOf(steering.isGiven(keyword) ? keyword : other),
      `${keyword} and ${other} have ${settings[keyword].length} and ${settings[other].length} values.`,
      'Give each a value for every source, even one whose discharge is in the SOURCES FILE.',
    );
  };
  for (const keyword of ['ABSCISSAE OF SOURCES', 'ORDINATES OF SOURCES'] as const)
    if (settings[keyword].length !== count) refuse(keyword, DISCHARGES);
  if (count === 0) return;
  if (settings[ALONG_X].length > count) refuse(ALONG_X, DISCHARGES);
  if (settings[ALONG_Y].length !== settings[ALONG_X].length) refuse(ALONG_Y, ALONG_X);
}

function readTable({ initial, endTime }: Case, steering: Steering): SeriesTable {
  const file = inputFile(steering, 'SOURCES FILE');
  const table = parseLiquidBoundaries(readText(file), file);
  const [start, end] = [table.times[0], table.times[table.times.length - 1]];
  if (start <= initial.time + TIME_TOLERANCE && end >= endTime - TIME_TOLERANCE) return table;
  throw new InputError(
    { file },
    `the series runs from ${seconds(start)} to ${seconds(end)}, and the run from ${seconds(initial.time)} to ${seconds(endTime)}.`,
    'Extend the series or shorten the run.',
  );
}

/** Of the triangles that hold a point, or -1. The nearest node of all might lie across a wall. */
function nearestCorner({ x, y, corners }: Mesh, atX: number, atY: number): number {
  const isLeftOf = (a: number, b: number): boolean =>
    (x[a] - atX) * (y[b] - atY) - (x[b] - atX) * (y[a] - atY) > -AREA_TOLERANCE;
  let [nearest, least] = [-1, Infinity];
  for (let corner = 0; corner < corners.length; corner += 3) {
    const a = corners[corner];
    const b = corners[corner + 1];
    const c = corners[corner + 2];
    if (!isLeftOf(a, b) || !isLeftOf(b, c) || !isLeftOf(c, a)) continue;
    for (const node of [a, b, c]) {
      const squared = (x[node] - atX) ** 2 + (y[node] - atY) ** 2;
      if (squared < least) [nearest, least] = [node, squared];
    }
  }
  return nearest;
}
