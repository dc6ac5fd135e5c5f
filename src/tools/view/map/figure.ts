// All that is drawn over and around the painted triangles, as SVG. A page and a picture share it.
import { ticks } from 'd3-array';
import { arrowPath, FULL_ARROW, placeArrows } from './arrows.js';
import { type Camera, toPixel, visibleBox } from './camera.js';
import { colourAt, DRY_LAND, NOT_A_NUMBER, type Rgb } from './colours.js';
import { nameAndUnit, plain, reading } from './labels.js';
import { type Contents, type Layer, shownRange } from './layers.js';
import { drawMarks, type Mark } from './marks.js';
import type { Plan } from './plan.js';
import type { Scene } from './scene.js';
import { CHARACTER_WIDTH, FAINT_INK, haloed, INK, stroke, tag, text } from './svg.js';

/** The room around the map for its axes and its legend, in pixels. */
export const MARGINS = { left: 34, top: 8, right: 16, bottom: 88 } as const;

const [FONT_SIZE, TICK_FONT_SIZE] = [13, 11];
const TICKS = { 'font-size': TICK_FONT_SIZE, fill: FAINT_INK, 'text-anchor': 'middle' };
const BAR = { top: 50, height: 13, longest: 400 };

export interface Figure {
  readonly plan: Plan;
  readonly contents: Contents;
  readonly scene: Scene;
  readonly camera: Camera;
  readonly marks?: readonly Mark[];
}

/** The map's top left corner is at (MARGINS.left, MARGINS.top). */
export function drawFigure(figure: Figure): string {
  const { plan, scene, camera, marks = [] } = figure;
  const { width, height } = camera;
  const overMap = [
    stroke(outlinePath(plan, camera), '#39434e', 0.7),
    tag('g', { class: 'arrows' }, haloed(placeArrows(plan, scene, camera).map(arrowPath).join(''), INK, 1)),
    tag('g', { class: 'marks' }, drawMarks(marks, camera)),
  ];
  return tag(
    'g',
    { transform: `translate(${MARGINS.left} ${MARGINS.top})`, 'font-size': FONT_SIZE },
    tag('svg', { width, height }, ...overMap),
    drawAxes(camera),
    tag('g', { class: 'legend', transform: `translate(0 ${height})` }, drawLegend(figure)),
  );
}

/** A town has too many edges to draw, so what is out of sight or within half a pixel of the last point is left out. */
function outlinePath({ x, y, outline }: Plan, camera: Camera): string {
  let path = '';
  for (const line of outline) {
    let [x0, y0] = toPixel(camera, [x[line[0]], y[line[0]]]);
    let isDrawing = false;
    for (const node of line) {
      const [x1, y1] = toPixel(camera, [x[node], y[node]]);
      if (Math.abs(x1 - x0) < 0.5 && Math.abs(y1 - y0) < 0.5) continue;
      const isSeen =
        Math.max(x0, x1) > 0 &&
        Math.min(x0, x1) < camera.width &&
        Math.max(y0, y1) > 0 &&
        Math.min(y0, y1) < camera.height;
      if (isSeen && !isDrawing) path += `M${x0.toFixed(1)} ${y0.toFixed(1)}`;
      if (isSeen) path += `L${x1.toFixed(1)} ${y1.toFixed(1)}`;
      [x0, y0, isDrawing] = [x1, y1, isSeen];
    }
  }
  return path;
}

function drawAxes(camera: Camera): string {
  const { width, height } = camera;
  const [west, south, east, north] = visibleBox(camera);
  const fits = (at: number, length: number): boolean => at > 10 && at < length - 10;
  const along = ticks(west, east, width / 130).map((x) => {
    const [at] = toPixel(camera, [x, 0]);
    return fits(at, width) ? stroke(`M${at} ${height}v4`, FAINT_INK, 1) + text([at, height + 17], plain(x), TICKS) : '';
  });
  const up = ticks(south, north, Math.max(height / 130, 2.5)).map((y) => {
    const [, at] = toPixel(camera, [0, y]);
    const label = text([-at, -9], plain(y), { ...TICKS, transform: 'rotate(-90)' });
    return fits(at, height) ? stroke(`M0 ${at}h-4`, FAINT_INK, 1) + label : '';
  });
  return tag('rect', { width, height, fill: 'none', stroke: '#aab3bd' }) + along.join('') + up.join('');
}

function drawLegend({ contents: { water }, scene, camera }: Figure): string {
  const { layer, flow, choices } = scene;
  if (!layer) return '';
  if (choices.colours === 'parts') return text([0, BAR.top - 7], layer.name);
  const swatch = (colour: Rgb): string => tag('rect', { x: 8, width: 16, height: BAR.height, fill: `rgb(${colour})` });
  const keys: [symbol: string, meaning: string][] = [];
  if (flow) {
    const arrow = arrowPath({ middle: [FULL_ARROW / 2, BAR.height / 2], reach: [FULL_ARROW, 0] });
    keys.push([stroke(arrow, INK, 1), `${plain(flow.speed)} m/s`]);
  }
  if (water && choices.masked) keys.push([swatch(DRY_LAND), `dry (depth ≤ ${plain(water.limit)} m)`]);
  if (scene.hasGaps) keys.push([swatch(NOT_A_NUMBER), 'not a number']);

  const widths = keys.map(([, meaning]) => 44 + meaning.length * TICK_FONT_SIZE * CHARACTER_WIDTH);
  const length = Math.max(Math.min(BAR.longest, camera.width - 24 - widths.reduce((a, b) => a + b, 0)), 160);
  let left = length + 24;
  const drawn = keys.map(([symbol, meaning], k) => {
    const transform = `translate(${left} ${BAR.top})`;
    left += widths[k];
    return tag('g', { transform }, symbol, text([30, 11], meaning, { 'font-size': TICK_FONT_SIZE + 1 }));
  });
  return drawScale(layer, scene, length) + drawn.join('');
}

function drawScale(layer: Layer, { choices, scale }: Scene, length: number): string {
  const stops = Array.from({ length: 33 }, (_, k) =>
    tag('stop', { offset: k / 32, 'stop-color': `rgb(${colourAt(choices.colours, k / 32)})` }),
  );
  const foot = BAR.top + BAR.height;
  const numbers = ticks(...scale, length / 80).map((value) => {
    const at = (length * (value - scale[0])) / (scale[1] - scale[0]);
    return stroke(`M${at} ${foot}v3`, FAINT_INK, 1) + text([at, foot + 15], plain(value), TICKS);
  });
  // The true extremes tell whether a chosen scale cuts any off.
  const extremes = [...new Set(shownRange(layer, choices.masked)?.map((value) => reading(value, scale)))].join(' to ');
  return [
    tag('linearGradient', { id: 'scale' }, ...stops),
    tag('rect', { y: BAR.top, width: length, height: BAR.height, fill: 'url(#scale)' }),
    text([0, BAR.top - 7], nameAndUnit(layer)),
    length > 300 ? text([length, BAR.top - 7], extremes, { ...TICKS, 'text-anchor': 'end' }) : '',
    ...numbers,
  ].join('');
}
