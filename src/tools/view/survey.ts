// Finds what can be drawn from a results file, and how, from the names and the values of its variables.
import { basename } from 'node:path';
import { quantile } from 'd3-array';
import { InputError } from '../../errors.js';
import { secondsOf } from '../../formats/reference-date.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { oneLine } from '../../output/text.js';
import { brief, findVariables, identityOf } from '../results-file.js';
import type { ScaleName } from './map/colours.js';
import {
  type Choices,
  chooseLayer,
  type Contents,
  evaluate,
  type Formula,
  type Layer,
  type Range,
  type ReadVariable,
  widenRange,
} from './map/layers.js';
import type { Box } from './map/plan.js';
import type { Heading } from './map/report.js';

/** What the flags ask for. */
export interface Wishes {
  readonly variable?: string;
  readonly range?: Range;
  readonly colours?: ScaleName;
  readonly extent?: Box;
  readonly dry?: number;
  readonly arrows?: boolean;
  readonly arrowSpeed?: number;
  readonly mesh?: boolean;
}

/** By the variables' letters. */
const ON_LAND = new Set(['B', 'W', 'X', 'Y', 'P', 'MAXZ', 'TMXZ', 'MAXV', 'TMXV', 'WDIST']);
const SIGNED = new Set(['U', 'V', 'I', 'J', 'X', 'Y', 'A', 'G']);
const COLOURS = new Map<string, ScaleName>([
  ['H', 'water'],
  ['B', 'cividis'],
  ...['M', 'Q', 'F', 'US', 'MAXV'].map((letters) => [letters, 'heat'] as const),
]);
const UNITS = new Map(
  Object.entries({ M: 'm', S: 's', 'M/S': 'm/s', 'M2/S': 'm²/s', 'M3/S': 'm³/s', PASCAL: 'Pa', 'JOULE/KG': 'J/kg' }),
);
const SPEED = 'SPEED';

/** With the coordinates that viewers show, and only some variables. A mesh that cannot be drawn is refused. */
export function prepareResults(results: Selafin, names?: readonly string[]): Selafin {
  const { file, corners, origin } = results;
  const damage = (cause: string): InputError => new InputError({ file }, cause, 'Export the mesh again.');
  const [x, y] = [results.x, results.y].map((values, axis) => values.map((value) => value + origin[axis]));
  if (corners.length === 0) throw damage('the mesh has no triangles.');
  const bad = corners.findIndex((node) => !Number.isFinite(x[node] + y[node]));
  if (bad >= 0) {
    const fault = corners[bad] in x ? 'whose coordinates are not numbers' : `in a mesh of ${x.length} nodes`;
    throw damage(`triangle ${Math.floor(bad / 3) + 1} has node ${corners[bad] + 1}, ${fault}.`);
  }
  if (corners.every((node) => x[node] === x[corners[0]] && y[node] === y[corners[0]])) {
    throw damage('all the nodes are at one point.');
  }
  const kept = results.times.length > 0 ? findVariables(results, names) : [];
  return {
    ...results,
    x,
    y,
    origin: [0, 0],
    variables: kept.map((index) => results.variables[index]),
    read: (frame, variable, target) => results.read(frame, kept[variable], target),
  };
}

export function headingOf({ file, title, x, corners }: Selafin): Heading {
  const name = oneLine(basename(file));
  const subtitle = [...(title ? [name] : []), describeMesh(x.length, corners.length / 3)].join(' · ');
  return { title: oneLine(title) || name, subtitle };
}

export function describeMesh(nodes: number, triangles: number): string {
  return `${nodes.toLocaleString('en')} nodes, ${triangles.toLocaleString('en')} triangles`;
}

/** Files that were given no date have zeros, or TELEMAC's default of 1900. */
export function timeZeroOf({ date }: Selafin): number | undefined {
  return date && date[0] > 1900 ? secondsOf(date) : undefined;
}

/** Reads each variable of the frame once at most. */
export function frameReader(results: Selafin, frame: number): ReadVariable {
  const fields: Float64Array[] = [];
  return (variable) => (fields[variable] ??= results.read(frame, variable));
}

/** The ranges and the scale of the arrows suit all the frames that are given, so that these can be compared. */
export function survey(results: Selafin, frames: readonly number[], dry?: number): Contents {
  const find = (letters: string): number => results.variables.findIndex(({ name }) => identityOf(name) === letters);
  let layers = listLayers(results, find);
  const [depth, bottom] = ['H', 'B'].map((letters) => layers.find(({ name }) => identityOf(name) === letters)?.formula);
  const water = depth === undefined ? undefined : { depth, limit: dry ?? dryLimit(results, frames, depth) };
  const [u, v] = [find('U'), find('V')];
  const speeds: number[] = [];
  for (const frame of frames) {
    const read = frameReader(results, frame);
    const depths = water && evaluate(water.depth, read);
    const isWet = (node: number): boolean => !(water && depths && depths[node] <= water.limit);
    layers = layers.map((layer) => {
      const values = evaluate(layer.formula, read);
      const range = widenRange(values, () => true, layer.range);
      const wetRange = widenRange(values, isWet, layer.wetRange);
      // Between a wet node and a dry one, the depth falls to the limit.
      const hasShore = water && layer.formula === depth && range && range[0] <= water.limit;
      return { ...layer, range, wetRange: hasShore && wetRange ? [water.limit, wetRange[1]] : wetRange };
    });
    if (u >= 0 && v >= 0) speeds.push(briskSpeed(evaluate(['magnitude', u, v], read), isWet));
  }
  // One violent frame must not shrink the arrows of all the others.
  const speed = quantile(speeds.filter(Boolean), 0.75) ?? 0;
  return { layers, water, bottom, flow: speed > 1e-9 ? { u, v, speed: Number(speed.toPrecision(1)) } : undefined };
}

function listLayers({ variables }: Selafin, find: (letters: string) => number): Layer[] {
  const layerOf = (name: string, unit: string, formula: Formula): Layer => {
    const letters = lettersOf(name);
    const colours = SIGNED.has(letters) ? 'balance' : (COLOURS.get(letters) ?? 'viridis');
    return {
      name: oneLine(name),
      unit: UNITS.get(unit) ?? oneLine(unit),
      formula,
      colours,
      coversLand: ON_LAND.has(letters),
      isLevel: letters === 'S',
    };
  };
  const layers = variables.map(({ name, unit }, k) => layerOf(name || `VARIABLE ${k + 1}`, unit, k));
  const derived = [
    [SPEED, 'magnitude', find('U'), find('V')],
    ['WATER DEPTH', 'difference', find('S'), find('B')],
    ['BOTTOM', 'difference', find('S'), find('H')],
    ['FREE SURFACE', 'sum', find('H'), find('B')],
  ] as const;
  for (const [name, operation, first, second] of derived) {
    if (find(lettersOf(name)) >= 0 || first < 0 || second < 0) continue;
    layers.push(layerOf(name, variables[first].unit, [operation, first, second]));
  }
  return layers;
}

function lettersOf(name: string): string {
  return name.toUpperCase() === SPEED ? 'M' : identityOf(name);
}

/** A centimetre, or less in a flume: the power of ten below a hundredth of the greatest depth. */
function dryLimit(results: Selafin, frames: readonly number[], depth: Formula): number {
  const deepest = Math.max(
    ...[frames[0], frames[frames.length >> 1], frames[frames.length - 1]].map(
      (frame) => widenRange(evaluate(depth, frameReader(results, frame)), () => true)?.[1] ?? 0,
    ),
  );
  return deepest > 1e-4 ? Math.min(Number(`1e${Math.floor(Math.log10(deepest)) - 2}`), 0.01) : 0.01;
}

/** Not the greatest, which is often a film's at the shore, but large even where most of the water is nearly still. */
function briskSpeed(speeds: Float64Array, isWet: (node: number) => boolean): number {
  const sample: number[] = [];
  for (let node = 0; node < speeds.length; node += Math.ceil(speeds.length / 20_000)) {
    if (isWet(node) && speeds[node] > 0 && speeds[node] < Infinity) sample.push(speeds[node]);
  }
  return Math.max(quantile(sample, 0.95) ?? 0, (quantile(sample, 0.999) ?? 0) / 2);
}

/** Unless another is wished for, the map opens on the depth, or else on the bottom. */
export function openingChoices(file: string, contents: Contents, wishes: Wishes): Choices {
  const { layers } = contents;
  const find = (name: string): number => layers.findIndex((layer) => lettersOf(layer.name) === lettersOf(name.trim()));
  const usual = [layers[find('H')]?.wetRange ? find('H') : -1, find('B'), layers.length > 0 ? 0 : -1];
  const layer = wishes.variable === undefined ? (usual.find((index) => index >= 0) ?? -1) : find(wishes.variable);
  if (wishes.variable !== undefined && layer < 0) {
    const known = layers.map(({ name }) => name).join(', ');
    throw new InputError({ file }, `there is no variable ${wishes.variable}.`, `It has ${known || 'none'}.`);
  }
  const own = chooseLayer(contents, layer);
  return {
    ...own,
    colours: wishes.colours ?? own.colours,
    range: wishes.range,
    arrows: wishes.arrows ?? true,
    arrowSpeed: wishes.arrowSpeed,
    edges: wishes.mesh ?? layer < 0,
    box: wishes.extent,
  };
}

/** An extent that misses the mesh would give an empty map. */
export function checkExtent({ file, x, y }: Selafin, extent?: Box): void {
  const [[west, east], [south, north]] = [x, y].map((values) => widenRange(values, () => true) as Range);
  if (!extent || (extent[0] < east && extent[2] > west && extent[1] < north && extent[3] > south)) return;
  const spanned = [west, south, east, north].map((value) => brief(value, 10)).join(',');
  throw new InputError({ file }, 'the extent is outside the mesh.', `The mesh's own is ${spanned}.`);
}
