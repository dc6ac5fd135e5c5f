// Velocity arrows, on a grid of the screen rather than at the nodes, so that they are as dense at any zoom.
import { type Camera, toPixel, visibleBox } from './camera.js';
import { type Plan, type Point, valueAt } from './plan.js';
import type { Scene } from './scene.js';
import { polyline } from './svg.js';

/** In pixels. */
const SPACING = 26;
export const FULL_ARROW = 24;
const [SHORTEST, LONGEST] = [2, 1.5 * FULL_ARROW];

export interface Arrow {
  readonly middle: Point;
  /** From tail to tip, in pixels to the right and down. */
  readonly reach: Point;
}

export function placeArrows(plan: Plan, { flow, wetness }: Scene, camera: Camera): Arrow[] {
  if (!flow) return [];
  const arrows: Arrow[] = [];
  const step = SPACING / camera.scale;
  const [west, south, east, north] = visibleBox(camera);
  // The grid is fixed to the mesh, so that arrows move with it. One row and one column run through its middle.
  const [x0, y0] = [(plan.box[0] + plan.box[2]) / 2, (plan.box[1] + plan.box[3]) / 2];
  for (let row = Math.ceil((south - y0) / step); y0 + row * step <= north; row++) {
    for (let column = Math.ceil((west - x0) / step); x0 + column * step <= east; column++) {
      const point: Point = [x0 + column * step, y0 + row * step];
      const spot = plan.locate(point);
      if (!spot || (wetness && valueAt(spot, wetness) <= 0)) continue;
      const [u, v] = [valueAt(spot, flow.u), valueAt(spot, flow.v)];
      const speed = Math.hypot(u, v);
      const length = Math.min((FULL_ARROW * speed) / flow.speed, LONGEST);
      if (!(length >= SHORTEST && Number.isFinite(speed))) continue;
      arrows.push({ middle: toPixel(camera, point), reach: [(length * u) / speed, (-length * v) / speed] });
    }
  }
  return arrows;
}

export function arrowPath({ middle: [x, y], reach: [dx, dy] }: Arrow): string {
  const tip: Point = [x + dx / 2, y + dy / 2];
  const head = Math.min(5 / Math.hypot(dx, dy), 0.5);
  const barb = (side: number): Point => [tip[0] - head * (dx + side * dy), tip[1] - head * (dy - side * dx)];
  return polyline([[x - dx / 2, y - dy / 2], tip]) + polyline([barb(0.5), tip, barb(-0.5)]);
}
