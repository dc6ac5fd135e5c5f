import { gridMesh } from '../../bench/models/grid-mesh.js';
import { ELEMENTS, friction, steps } from '../support/run.js';

export const PRIMITIVE = { ...ELEMENTS, 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 7, 'SOLVER OPTION': 5 };

/** A closed basin with a beach in the east, whose bumps make islands and pools. */
export const beach = {
  mesh: gridMesh({ width: 300, height: 140, columns: 24, rows: 11, jitter: 0.24 }),
  bottom: (x, y) => -2 + x / 100 + 0.8 * Math.sin(x / 17) * Math.cos(y / 23),
};

/** A wave that runs up the beach. */
export const surge = (keywords) => ({
  ...beach,
  initial: (x, y) => ({ depth: Math.max(0, (x < 80 ? 1 : -0.5) - beach.bottom(x, y)) }),
  steering: { ...ELEMENTS, ...steps(50, 1), ...friction(3, 40), ...keywords },
});
