import { gridMesh } from '../../bench/models/grid-mesh.js';
import { ELEMENTS, implicitation, steps } from '../support/run.js';

export const mesh = gridMesh({ width: 100, height: 40, columns: 20, rows: 8, jitter: 0.1 });

/** Still water 2 m deep, between walls. */
export const pond = (steering, files) => ({
  mesh,
  bottom: () => -2,
  steering: { ...ELEMENTS, ...implicitation(0.6), ...steps(6, 0.5), ...steering },
  files,
});

export const hump = (x) => 0.2 * Math.exp(-(((x - 40) / 10) ** 2));
