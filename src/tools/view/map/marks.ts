// Things that are pointed out on a map: boundaries, sources, structures, and the points of a time series.
import { type Camera, toPixel } from './camera.js';
import type { Box, Point } from './plan.js';
import { CHARACTER_WIDTH, haloed, polyline, stroke, tag, text } from './svg.js';

export interface Mark {
  readonly colour: string;
  readonly lines?: readonly (readonly Point[])[];
  readonly dots?: readonly Point[];
  readonly label?: {
    readonly text: string;
    readonly at: Point;
    /** The side that it prefers, anticlockwise from the east, in radians. */
    readonly bearing?: number;
  };
}

const [FONT_SIZE, LABEL_HEIGHT, LEADER] = [12, 20, 12];
/** From the preferred side outwards, in eighths of a circle. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4];

/** Earlier marks have the first choice of room for their labels, and a label that finds none waits for a closer view. */
export function drawMarks(marks: readonly Mark[], camera: Camera): string {
  const pixels = (points: readonly Point[]): Point[] => points.map((point) => toPixel(camera, point));
  const shapes = marks.map(({ colour, lines = [], dots = [] }) => {
    const spots = pixels(dots).map((dot) => polyline([dot, dot]));
    const paths = lines.map((line) => polyline(pixels(line)));
    return haloed(paths.join(''), colour, 4) + haloed(spots.join(''), colour, dots.length > 2 ? 5 : 9);
  });
  const taken: Box[] = [];
  const labels = marks.map(({ colour, label }) => {
    if (!label) return '';
    const anchor = toPixel(camera, label.at);
    const width = Math.max(label.text.length * FONT_SIZE * CHARACTER_WIDTH + 12, LABEL_HEIGHT);
    const box = findRoom(anchor, width, label.bearing ?? Math.PI / 4, camera, taken);
    if (!box) return '';
    taken.push(box);
    const [x, y] = [box[0] + width / 2, box[1] + LABEL_HEIGHT / 2];
    return (
      stroke(polyline([anchor, [x, y]]), colour, 1.5) +
      tag('rect', { x: box[0], y: box[1], width, height: LABEL_HEIGHT, rx: 10, fill: colour, stroke: 'white' }) +
      text([x, y + 4], label.text, {
        fill: 'white',
        'font-size': FONT_SIZE,
        'font-weight': 600,
        'text-anchor': 'middle',
      })
    );
  });
  return shapes.reverse().join('') + labels.join('');
}

function findRoom(
  [x, y]: Point,
  width: number,
  bearing: number,
  camera: Camera,
  taken: readonly Box[],
): Box | undefined {
  for (const turn of TURNS) {
    const angle = bearing + (turn * Math.PI) / 4;
    const left = x + Math.cos(angle) * (LEADER + width / 2) - width / 2;
    const top = y - Math.sin(angle) * (LEADER + LABEL_HEIGHT / 2) - LABEL_HEIGHT / 2;
    const [right, bottom] = [left + width, top + LABEL_HEIGHT];
    if (left < 0 || top < 0 || right > camera.width || bottom > camera.height) continue;
    if (taken.every((box) => box[0] > right || box[2] < left || box[1] > bottom || box[3] < top)) {
      return [left, top, right, bottom];
    }
  }
  return undefined;
}
