// What a map can show, as plain data that a page can hold.
import { nice } from 'd3-array';
import type { Colours } from './colours.js';
import type { Box } from './plan.js';

export type Range = readonly [least: number, most: number];

/** The values at the nodes of one of the file's variables, in one frame. */
export type ReadVariable = (variable: number) => Float64Array;

/** One of the file's variables, or something made of two. */
export type Formula = number | readonly [operation: keyof typeof OPERATIONS, first: number, second: number];

export interface Layer {
  readonly name: string;
  readonly unit: string;
  readonly formula: Formula;
  readonly colours: Colours;
  /** Whether it means something on dry land, as the bottom or a high-water mark does. */
  readonly coversLand: boolean;
  /** Whether it is the free surface, which on dry land is only the ground. */
  readonly isLevel?: boolean;
  /** Over all the frames that are shown. Missing where no node has a number. */
  readonly range?: Range;
  readonly wetRange?: Range;
}

/** Land is dry where `depth` is no more than `limit`. */
export interface Water {
  readonly depth: Formula;
  readonly limit: number;
}

export interface Contents {
  readonly layers: readonly Layer[];
  readonly water?: Water;
  readonly bottom?: Formula;
  /** An arrow of full length stands for `speed`. */
  readonly flow?: { readonly u: number; readonly v: number; readonly speed: number };
}

/** What the user has chosen to see. */
export interface Choices {
  /** -1 for the bare mesh. */
  readonly layer: number;
  readonly colours: Colours;
  /** The layer's own if it is missing. */
  readonly range?: Range;
  readonly masked: boolean;
  readonly arrows: boolean;
  /** In place of the flow's own. */
  readonly arrowSpeed?: number;
  readonly edges: boolean;
  readonly box?: Box;
}

const OPERATIONS = {
  sum: (a: number, b: number) => a + b,
  difference: (a: number, b: number) => a - b,
  magnitude: (a: number, b: number) => Math.sqrt(a * a + b * b),
};

export function evaluate(formula: Formula, read: ReadVariable): Float64Array {
  if (typeof formula === 'number') return read(formula);
  const [combine, first, second] = [OPERATIONS[formula[0]], read(formula[1]), read(formula[2])];
  const values = new Float64Array(first.length);
  for (let node = 0; node < values.length; node++) values[node] = combine(first[node], second[node]);
  return values;
}

/** Of the finite values that `counts` accepts, and of an earlier range. */
export function widenRange(
  values: Float64Array,
  counts: (node: number) => boolean,
  earlier?: Range,
): Range | undefined {
  let [least, most] = earlier ?? [Infinity, -Infinity];
  for (let node = 0; node < values.length; node++) {
    const value = values[node];
    if ((value < least || value > most) && Number.isFinite(value) && counts(node)) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  return least <= most ? [least, most] : undefined;
}

/** The choices that go with a layer. */
export function chooseLayer({ layers, water }: Contents, layer: number): Omit<Choices, 'arrows' | 'edges'> {
  const { colours, coversLand } = layers[layer] ?? { colours: 'grey', coversLand: true };
  return { layer, colours, range: undefined, masked: water !== undefined && !coversLand };
}

export function shownRange({ range, wetRange }: Layer, masked: boolean): Range | undefined {
  return masked ? wetRange : range;
}

/** Round ends for a scale that holds the range. They are never equal, and `balance` has zero in its middle. */
export function scaleFor(colours: Colours, [least, most]: Range = [0, 1]): Range {
  const reach = Math.max(-least, most);
  if (colours === 'balance') [least, most] = [-reach, reach];
  if (most - least > 1e-9 * reach) return nice(least, most, 20);
  return reach === 0 ? [0, 1] : nice(least - reach / 10, most + reach / 10, 4);
}
