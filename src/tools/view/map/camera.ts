import type { Box, Point } from './plan.js';

/** What a map shows. Its pixels count from the top left. */
export interface Camera {
  readonly centre: Point;
  /** Pixels to a unit of length. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** Shows all of the box, with at least `margin` pixels around it. */
export function fitCamera([west, south, east, north]: Box, width: number, height: number, margin = 0): Camera {
  const room = (pixels: number): number => Math.max(pixels - 2 * margin, pixels / 2);
  const scale = Math.min(room(width) / (east - west), room(height) / (north - south));
  return { centre: [(west + east) / 2, (south + north) / 2], scale, width, height };
}

export function toPixel({ centre, scale, width, height }: Camera, [x, y]: Point): Point {
  return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
}

export function toWorld({ centre, scale, width, height }: Camera, [across, down]: Point): Point {
  return [centre[0] + (across - width / 2) / scale, centre[1] - (down - height / 2) / scale];
}

export function visibleBox(camera: Camera): Box {
  return [...toWorld(camera, [0, camera.height]), ...toWorld(camera, [camera.width, 0])];
}

/** At a new scale, with what lay under the pixel `from` now under `to`. */
export function moveCamera(camera: Camera, from: Point, to: Point, scale: number): Camera {
  const [x, y] = toWorld(camera, from);
  return {
    ...camera,
    scale,
    centre: [x - (to[0] - camera.width / 2) / scale, y + (to[1] - camera.height / 2) / scale],
  };
}
