import { gridMesh } from '../../bench/models/grid-mesh.js';
import { WALL } from '../../bench/models/write-model.js';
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

/** What replaces the keywords of `pond` for each method. */
export const METHODS = {
  'the wave equation': {},
  'the primitive equations': { 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 8 },
  'a quasi-bubble velocity': { 'DISCRETIZATIONS IN SPACE': [12, 11] },
  'finite volumes': { EQUATIONS: 'SAINT-VENANT FV', 'FINITE VOLUME SCHEME': 5, 'TIME STEP': 0.2 },
};
export const EVERY_METHOD = Object.entries(METHODS);
export const BOTH_METHODS = [EVERY_METHOD[0], EVERY_METHOD[3]];

/** The pond with open ends. Liquid boundary 1 is the east end, and 2 the west. */
export const channel = (west, east, steering, files) => ({
  ...pond(steering, files),
  codes: (x) => (x === 0 ? west : x === 100 ? east : WALL),
});

export const farthest = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - (b[k] ?? b))));

/** Of the depth and the velocity. */
export const distance = (a, b) => Math.max(...['depth', 'u', 'v'].map((name) => farthest(a[name], b[name])));
