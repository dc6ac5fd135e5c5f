// Hill shading, so that dry land shows its valleys and banks.
import { quantile } from 'd3-array';
import type { Plan } from './plan.js';

/** The most by which a slope darkens or lightens the land. */
const CONTRAST = 0.13;

/** The brightness of each node, about 1, under a light from the north-west. */
export function shadeRelief({ x, y, corners }: Plan, bottom?: Float64Array): Float32Array {
  if (!bottom) return new Float32Array(x.length).fill(1);
  // The slope up towards the south-east, as a mean over a node's triangles by their areas.
  const [rises, areas] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let k = 0; k < corners.length; k += 3) {
    const a = corners[k];
    const b = corners[k + 1];
    const c = corners[k + 2];
    const area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    const rise =
      (bottom[b] - bottom[a]) * (y[c] - y[a] + x[c] - x[a]) - (bottom[c] - bottom[a]) * (y[b] - y[a] + x[b] - x[a]);
    for (let corner = k; corner < k + 3; corner++) {
      rises[corners[corner]] += Math.sign(area) * rise;
      areas[corners[corner]] += Math.abs(area);
    }
  }
  const slopes = rises.map((rise, node) => rise / areas[node] || 0);
  // A flood plain is exaggerated until it shows as well as a gorge.
  const steep = Math.max(quantile(slopes.map(Math.abs), 0.8) ?? 0, 1e-4);
  return new Float32Array(slopes.map((slope) => 1 + CONTRAST * Math.tanh(slope / steep)));
}
