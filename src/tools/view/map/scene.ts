// One frame of one layer, ready for either painter, with what is drawn over it.
import { paletteOf } from './colours.js';
import {
  type Choices,
  type Contents,
  evaluate,
  type Layer,
  type Range,
  type ReadVariable,
  scaleFor,
  shownRange,
  type Water,
} from './layers.js';
import type { Plan } from './plan.js';
import { shadeRelief } from './relief.js';

/** The shade of a node that has no number. It is so large that it takes over all the node's triangles. */
export const NO_SHADE = -1e30;
export const LEAST_SHADE = -1e6;

export interface Scene {
  readonly choices: Choices;
  readonly layer?: Layer;
  readonly values?: Float64Array;
  /** The values at the ends of the colour scale. */
  readonly scale: Range;
  readonly palette: Uint8Array;
  /** Each node's place on the scale, from 0 to 1 if it is within it. Single precision is ample for that. */
  readonly shade: Float32Array;
  /** Positive where a colour is drawn, and dry land elsewhere. Both are linear within a triangle. */
  readonly cover: Float32Array;
  /** The brightness of dry land. */
  readonly relief: Float32Array;
  readonly hasGaps: boolean;
  /** The depth above the limit of dry land. */
  readonly wetness?: Float32Array;
  readonly flow?: { readonly u: Float64Array; readonly v: Float64Array; readonly speed: number };
}

/** Steps of the golden ratio round the colour wheel keep any few numbers apart. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** `relief` may be that of an earlier scene. */
export function composeScene(
  plan: Plan,
  { layers, water, bottom, flow }: Contents,
  choices: Choices,
  read: ReadVariable,
  relief = shadeRelief(plan, bottom === undefined ? undefined : evaluate(bottom, read)),
): Scene {
  const count = plan.x.length;
  const layer: Layer | undefined = layers[choices.layer];
  const wetness = water && wetnessOf(water, read);
  const values = layer && valuesOf(plan, layer, read, choices.masked ? wetness : undefined);
  const scale = choices.range ?? scaleFor(choices.colours, layer && shownRange(layer, choices.masked));
  const [least, span, isParts] = [scale[0], scale[1] - scale[0], choices.colours === 'parts'];
  const shade = new Float32Array(count);
  let hasGaps = false;
  for (let node = 0; values && node < count; node++) {
    const share = isParts ? (values[node] * GOLDEN_STEP) % 1 : (values[node] - least) / span;
    const isNumber = Number.isFinite(values[node]);
    shade[node] = isNumber ? Math.min(Math.max(share, LEAST_SHADE), -LEAST_SHADE) : NO_SHADE;
    hasGaps ||= !isNumber;
  }
  return {
    choices,
    layer,
    values,
    scale,
    palette: paletteOf(choices.colours),
    shade,
    cover: choices.masked && wetness ? wetness : new Float32Array(count).fill(layer ? 1 : -1),
    relief,
    hasGaps,
    wetness,
    flow:
      flow && choices.arrows
        ? { u: read(flow.u), v: read(flow.v), speed: choices.arrowSpeed ?? flow.speed }
        : undefined,
  };
}

/** Under a mask, a dry node of the shore takes the mean level of its wet neighbours, lest the water seem to climb the bank. */
export function valuesOf({ edges }: Plan, layer: Layer, read: ReadVariable, mask?: Float32Array): Float64Array {
  const values = evaluate(layer.formula, read);
  if (!mask || !layer.isLevel) return values;
  const levels = values.slice();
  const counts = new Uint16Array(values.length);
  for (let end = 0; end < edges.length; end++) {
    const node = edges[end];
    if (mask[node] > 0 || mask[edges[end ^ 1]] <= 0) continue;
    levels[node] += (values[edges[end ^ 1]] - levels[node]) / ++counts[node];
  }
  return levels;
}

/** A depth that is not a number counts as wet, so that the mask never hides a failure. */
export function wetnessOf({ depth: formula, limit }: Water, read: ReadVariable): Float32Array {
  const depth = evaluate(formula, read);
  const wetness = new Float32Array(depth.length);
  for (let node = 0; node < depth.length; node++)
    wetness[node] = Number.isFinite(depth[node]) ? depth[node] - limit : 1;
  return wetness;
}

/** Edges fade as they crowd, lest they blacken the map. */
export function edgeOpacity({ spacing }: Plan, { choices }: Scene, pixelsToAUnit: number): number {
  return choices.edges ? Math.min(0.04 + (spacing * pixelsToAUnit) / 40, 0.35) : 0;
}
