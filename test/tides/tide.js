import { createPointValues, OpenBoundaries } from '../../src/physics/open-boundaries.js';

export const SEA = [5, 6, 6];
export const DEGREE = Math.PI / 180;

/** The level and velocity that a loaded model prescribes at each tidal point. */
export function tideAt(model, time) {
  const open = new OpenBoundaries(model);
  open.prescribe(createPointValues(open.points.length), time, [time, time]);
  return Array.from(model.tide.points, (point) => {
    const [row, node] = [open.rowOf[point], model.boundary.node[point]];
    const { depth, u, v } = open.prescribed;
    return {
      x: model.mesh.x[node],
      y: model.mesh.y[node],
      level: depth[row] + model.bottom[node],
      u: u[row],
      v: v[row],
    };
  });
}
