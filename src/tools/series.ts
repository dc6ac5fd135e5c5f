// The values at some points through time, as CSV.
import { InputError } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { brief, rangeOf } from './results-file.js';

/** A value there is the sum of those at the nodes times their weights. */
export interface Probe {
  readonly label: string;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** A point on an edge may be this far outside both its triangles, as a share of their size. */
const EDGE_SLACK = 1e-9;

export function probeAtNode({ file, x }: Selafin, number: number): Probe {
  if (number - 1 in x) return { label: `node ${number}`, nodes: [number - 1], weights: [1] };
  throw new InputError({ file }, `there is no node ${number}.`, `The nodes go from 1 to ${x.length}.`);
}

/** The coordinates are those that viewers show, which include the file's origin. */
export function probeAtPoint({ file, x, y, corners, origin }: Selafin, east: number, north: number): Probe {
  const [px, py] = [east - origin[0], north - origin[1]];
  const cross = (a: number, b: number): number => (x[a] - px) * (y[b] - py) - (x[b] - px) * (y[a] - py);
  for (let corner = 0; corner < corners.length; corner += 3) {
    const [a, b, c] = [corners[corner], corners[corner + 1], corners[corner + 2]];
    const area = cross(b, c) + cross(c, a) + cross(a, b);
    const weights = [cross(b, c) / area, cross(c, a) / area, cross(a, b) / area];
    if (Math.min(...weights) >= -EDGE_SLACK) return { label: `(${east}, ${north})`, nodes: [a, b, c], weights };
  }
  const [across, along] = [x, y].map((values, k) =>
    rangeOf(values)
      .map((value) => brief(value + origin[k], 10))
      .join(' to '),
  );
  throw new InputError(
    { file },
    `(${east}, ${north}) is outside the mesh.`,
    `It spans x from ${across}, and y from ${along}.`,
  );
}

/** A line a frame. Each point has a column for each variable. */
export function* seriesCsv(results: Selafin, probes: readonly Probe[], variables: readonly number[]): Iterable<string> {
  const headings = variables.flatMap((index) => {
    const { name, unit } = results.variables[index];
    return probes.map(({ label }) => `${name}${unit ? ` (${unit})` : ''}${probes.length > 1 ? ` at ${label}` : ''}`);
  });
  yield `${['TIME (S)', ...headings].map(textCell).join(',')}\n`;
  const values = new Float64Array(results.x.length);
  const digits = results.doublePrecision ? 15 : 7;
  for (const [frame, time] of results.times.entries()) {
    const row = variables.flatMap((index) => {
      results.read(frame, index, values);
      return probes.map(({ nodes, weights }) => nodes.reduce((sum, node, k) => sum + weights[k] * values[node], 0));
    });
    yield `${[time, ...row].map((value) => brief(value, digits)).join(',')}\n`;
  }
}

/** A spreadsheet would run a cell that starts like a formula, so an apostrophe marks it as text. */
function textCell(text: string): string {
  const plain = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
}
