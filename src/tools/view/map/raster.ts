// Paints a scene with no graphics card: for pictures, and for browsers without WebGL 2.
import type { Camera } from './camera.js';
import { DRY_LAND, NOT_A_NUMBER, PALETTE_SIZE } from './colours.js';
import type { Plan } from './plan.js';
import { edgeOpacity, LEAST_SHADE, type Scene } from './scene.js';

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and opacity, row by row from the top. White outside the mesh. */
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** Rounding must not leave a pixel on an edge to neither triangle. */
const SLACK = -1e-9;
const [DRY_ENTRY, GAP_ENTRY] = [PALETTE_SIZE, PALETTE_SIZE + 1];

/** The raster has `density` pixels to each of the camera's. */
export function rasterize(plan: Plan, scene: Scene, camera: Camera, density: number): Raster {
  const [width, height] = [Math.round(camera.width * density), Math.round(camera.height * density)];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  // The centres of pixels are at whole numbers.
  const x = plan.x.map((east) => (east - camera.centre[0]) * camera.scale * density + (width - 1) / 2);
  const y = plan.y.map((north) => (camera.centre[1] - north) * camera.scale * density + (height - 1) / 2);
  const palette = Uint8Array.of(...scene.palette, ...DRY_LAND, 255, ...NOT_A_NUMBER, 255);
  const { corners } = plan;
  const { shade, cover, relief } = scene;
  const isFlat = scene.choices.colours === 'parts';
  const ink = edgeOpacity(plan, scene, camera.scale);

  for (let k = 0; k < corners.length; k += 3) {
    const a = corners[k];
    const b = corners[k + 1];
    const c = corners[k + 2];
    const left = Math.max(Math.ceil(Math.min(x[a], x[b], x[c])), 0);
    const right = Math.min(Math.floor(Math.max(x[a], x[b], x[c])), width - 1);
    const top = Math.max(Math.ceil(Math.min(y[a], y[b], y[c])), 0);
    const bottom = Math.min(Math.floor(Math.max(y[a], y[b], y[c])), height - 1);
    const area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    if (left > right || top > bottom || area === 0) continue;
    // A corner's weight times its height above the far side is the distance from that side.
    const heightA = ink && Math.abs(area) / Math.hypot(x[b] - x[c], y[b] - y[c]);
    const heightB = ink && Math.abs(area) / Math.hypot(x[c] - x[a], y[c] - y[a]);
    const heightC = ink && Math.abs(area) / Math.hypot(x[a] - x[b], y[a] - y[b]);

    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const weightA = ((x[b] - column) * (y[c] - row) - (x[c] - column) * (y[b] - row)) / area;
        const weightB = ((x[c] - column) * (y[a] - row) - (x[a] - column) * (y[c] - row)) / area;
        const weightC = 1 - weightA - weightB;
        if (weightA < SLACK || weightB < SLACK || weightC < SLACK) continue;
        const share = isFlat ? shade[c] : weightA * shade[a] + weightB * shade[b] + weightC * shade[c];
        const isCovered = weightA * cover[a] + weightB * cover[b] + weightC * cover[c] > 0;
        const entry = 4 * (isCovered ? entryOf(share) : DRY_ENTRY);
        const distance = Math.min(weightA * heightA, weightB * heightB, weightC * heightC);
        const lit = isCovered ? 1 : weightA * relief[a] + weightB * relief[b] + weightC * relief[c];
        const light = lit * (1 - ink * Math.min(Math.max(0.4 * density + 0.5 - distance, 0), 1));
        const pixel = 4 * (row * width + column);
        for (let part = 0; part < 3; part++) data[pixel + part] = light * palette[entry + part];
      }
    }
  }
  return { width, height, data };
}

function entryOf(share: number): number {
  if (share < 2 * LEAST_SHADE) return GAP_ENTRY;
  return Math.round(Math.min(Math.max(share, 0), 1) * (PALETTE_SIZE - 1));
}
