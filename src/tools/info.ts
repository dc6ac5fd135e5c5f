import type { Selafin } from '../formats/selafin-read.js';
import { oneLine, table } from '../output/text.js';
import { brief, rangeOf } from './results-file.js';

export interface FileInfo extends Pick<Selafin, 'file' | 'title' | 'doublePrecision' | 'origin' | 'date' | 'times'> {
  readonly nodes: number;
  readonly triangles: number;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** With the range of each in the last frame. */
  readonly variables: readonly { readonly name: string; readonly unit: string; readonly range?: readonly number[] }[];
}

export function inspectFile(results: Selafin): FileInfo {
  const { file, title, doublePrecision, origin, date, times, x, y, corners } = results;
  const variables = results.variables.map(({ name, unit }, k) => ({
    name,
    unit,
    range: times.length > 0 ? rangeOf(results.read(times.length - 1, k)) : undefined,
  }));
  const mesh = { nodes: x.length, triangles: corners.length / 3, x: rangeOf(x), y: rangeOf(y) };
  return { file, title, doublePrecision, origin, date, ...mesh, times, variables };
}

export function describeFile(info: FileInfo): string[] {
  const { times, date, origin, variables } = info;
  const span = ([least, most]: readonly number[]): string => `${brief(least, 10)} to ${brief(most, 10)}`;
  const [year, ...rest] = (date ?? []).map((part) => String(part).padStart(2, '0'));
  const facts = [
    ['File', info.file],
    ['Title', info.title],
    ['Precision', info.doublePrecision ? 'double' : 'single'],
    ['Mesh', `${info.nodes} nodes, ${info.triangles} triangles`],
    ['Extent', `x from ${span(info.x)}, y from ${span(info.y)}`],
    ...(origin.some(Boolean) ? [['Origin', `${origin.join(', ')}, which viewers add to the coordinates`]] : []),
    ...(date ? [['Time zero', `${year}-${rest[0]}-${rest[1]} ${rest.slice(2).join(':')}`]] : []),
    ['Frames', times.length === 0 ? 'none' : `${times.length}, from ${span([times[0], times[times.length - 1]])} s`],
  ];
  const rows = variables.map(({ name, unit, range = [] }) => [name, unit, ...range.map((value) => brief(value))]);
  const heading = ['Variable', 'Unit', ...(times.length > 0 ? ['Least at the end', 'Greatest'] : [])];
  return [...table(facts), '', ...(rows.length > 0 ? table([heading, ...rows], 2) : ['No variables.'])].map(oneLine);
}
