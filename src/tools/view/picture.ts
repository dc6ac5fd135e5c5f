// One frame as a PNG file. The font comes with the package, so the picture is the same on any machine.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { encode } from 'fast-png';
import type { Selafin } from '../../formats/selafin-read.js';
import { fitCamera } from './map/camera.js';
import { drawFigure, MARGINS } from './map/figure.js';
import { describeTime } from './map/labels.js';
import { Plan } from './map/plan.js';
import { rasterize } from './map/raster.js';
import { composeScene } from './map/scene.js';
import { CHARACTER_WIDTH, FAINT_INK, tag, text } from './map/svg.js';
import { packagedFile } from './page.js';
import { frameReader, headingOf, openingChoices, survey, timeZeroOf, type Wishes } from './survey.js';

/** The figure is laid out at this width, and then scaled, text and all. */
const LAYOUT_WIDTH = 900;
const HEADING_HEIGHT = 52;
const MAP = { width: LAYOUT_WIDTH - MARGINS.left - MARGINS.right, lowest: 120, tallest: 800, margin: 12 };

// resvg can be started only once in a process.
await initWasm(packagedFile('@resvg/resvg-wasm/index_bg.wasm'));

/** `frame` is undefined for a file that has none. */
export function picture(results: Selafin, frame: number | undefined, width: number, wishes: Wishes): Uint8Array {
  const fontBuffers = [packagedFile('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')];
  const options = { font: { fontBuffers }, fitTo: { mode: 'width', value: width }, background: 'white' } as const;
  return new Resvg(pictureSvg(results, frame, width, wishes), options).render().asPng();
}

export function pictureSvg(results: Selafin, frame: number | undefined, width: number, wishes: Wishes): string {
  const plan = new Plan(results.x, results.y, results.corners);
  const contents = survey(results, frame === undefined ? [] : [frame], wishes.dry);
  const choices = openingChoices(results.file, contents, wishes);
  const scene = composeScene(plan, contents, choices, frameReader(results, frame ?? 0));

  const [box, margin] = choices.box ? [choices.box, 0] : [plan.box, MAP.margin];
  const natural = ((MAP.width - 2 * margin) * (box[3] - box[1])) / (box[2] - box[0]) + 2 * margin;
  const camera = fitCamera(box, MAP.width, Math.round(Math.min(Math.max(natural, MAP.lowest), MAP.tallest)), margin);
  // Painted twice as finely where memory allows, so that shrinking smooths the shore.
  const raster = rasterize(plan, scene, camera, ((width <= 2000 ? 2 : 1) * width) / LAYOUT_WIDTH);
  const href = `data:image/png;base64,${Buffer.from(encode(raster, { zlib: { level: 1 } })).toString('base64')}`;

  const { title, subtitle } = headingOf(results);
  const time = frame === undefined ? '' : describeTime(results.times[frame], timeZeroOf(results));
  const height = HEADING_HEIGHT + MARGINS.top + camera.height + MARGINS.bottom;
  return tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width: LAYOUT_WIDTH, height, 'font-family': 'DejaVu Sans' },
    text([MARGINS.left, 28], title, { 'font-size': Math.min(18, MAP.width / (CHARACTER_WIDTH * 1.1 * title.length)) }),
    text([MARGINS.left, 48], subtitle, { 'font-size': 11, fill: FAINT_INK }),
    text([MARGINS.left + MAP.width, 48], time, { 'font-size': 13, 'text-anchor': 'end' }),
    tag(
      'g',
      { transform: `translate(0 ${HEADING_HEIGHT})` },
      tag('image', { x: MARGINS.left, y: MARGINS.top, width: camera.width, height: camera.height, href }),
      drawFigure({ plan, contents, scene, camera }),
    ),
  );
}
