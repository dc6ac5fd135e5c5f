// The DELWAQ STEERING FILE, which tells DELWAQ's user interface of the other files.
import { basename } from 'node:path';
import type { Case } from '../../model/case.js';
import type { Delwaq } from '../../model/delwaq.js';
import { oneLine } from '../text.js';

const TITLE_WIDTH = 40;

/** `stop` is the time of the last record. */
export function hydText({ settings, mesh }: Case, delwaq: Delwaq, exchangeCount: number, stop: number): string {
  const { files, start, interval } = delwaq;
  const entry = (key: string, value: string): string => `${key.padEnd(24)} ${value}`;
  const count = (key: string, value: number): string => `${key.padEnd(27)} ${String(value).padStart(5)}`;
  const file = (key: string, path?: string): string => entry(`${key}-file`, path ? quoted(basename(path)) : 'none');
  const block = (name: string, ...lines: string[]): string[] => [
    name,
    ...lines.map((line) => `   ${line}`),
    `end-${name}`,
  ];
  const date = (key: string, time: number): string => entry(key, quoted(dateAt(settings, time)));
  const span = (kind: string): string[] => [
    date(`${kind}-start-time`, start),
    date(`${kind}-stop-time`, stop),
    entry(`${kind}-timestep`, quoted(String(interval).padStart(14))),
  ];
  const title = [0, 1, 2].map((k) => settings.TITLE.slice(k * TITLE_WIDTH, (k + 1) * TITLE_WIDTH).trimEnd());
  const lines = [
    'task      full-coupling',
    '',
    'geometry  finite-elements',
    '',
    'horizontal-aggregation       no',
    'minimum-vert-diffusion-used  no',
    'vertical-diffusion           calculated',
    ...block('description', ...title.map((part) => quoted(part || ' '))),
    date('reference-time', 0),
    ...span('hydrodynamic'),
    date('conversion-ref-time', 0),
    ...span('conversion'),
    count('grid-cells-first-direction', mesh.nodeCount),
    count('grid-cells-second-direction', exchangeCount),
    count('number-hydrodynamic-layers', 1),
    count('number-water-quality-layers', 1),
    file('hydrodynamic', settings['GEOMETRY FILE']),
    file('aggregation'),
    file('grid-indices', settings['GEOMETRY FILE']),
    file('grid-coordinates', settings['BOUNDARY CONDITIONS FILE']),
    ...(['volumes', 'areas', 'flows', 'pointers', 'lengths', 'salinity', 'temperature'] as const).map((name) =>
      file(name, files[name]),
    ),
    file('vert-diffusion', files.diffusivity),
    file('velocity', files.velocity),
    file('surfaces', files.surfaces),
    ...['total-grid', 'discharges', 'chezy-coefficients', 'shear-stresses', 'walking-discharges'].map((key) =>
      file(key),
    ),
    ...block('constant-dispersion', ...['first', 'second', 'third'].map((nth) => `${nth}-direction    0.0000`)),
    ...block('hydrodynamic-layers', '1.0000'),
    ...block('water-quality-layers', '1.0000'),
    ...block('discharges'),
  ];
  return `${lines.join('\n')}\n`;
}

/** The format has no way to write an apostrophe within a text. */
function quoted(text: string): string {
  return `'${oneLine(text).replaceAll("'", '`')}'`;
}

/** As YYYYMMDDhhmmss. */
function dateAt(settings: Case['settings'], time: number): string {
  const [year, month, day] = settings['ORIGINAL DATE OF TIME'];
  const [hour, minute, second] = settings['ORIGINAL HOUR OF TIME'];
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second + time);
  return (date.toJSON() ?? '').replace(/\.\d+Z$|\D/g, '');
}
