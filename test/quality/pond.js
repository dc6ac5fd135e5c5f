// Models with water quality, and a direct integration of equations to hold them against.
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { steeringText } from '../../bench/models/write-model.js';
import { advance, IMPLICIT, load } from '../forcing/helpers.js';
import { steps } from '../support/run.js';

export const DAY = 86400;
/** So wide that finite volumes are stable with steps of an hour, and that walls are far from the middle. */
const SIDE = 1e7;
export const mesh = gridMesh({ width: SIDE, height: SIDE, columns: 8, rows: 8 });
export const MIDDLE = mesh.x.findIndex((x, node) => x === SIDE / 2 && mesh.y[node] === SIDE / 2);

const EXACT_TRACERS = { 'ACCURACY FOR DIFFUSION OF TRACERS': 1e-13, 'COEFFICIENT FOR DIFFUSION OF TRACERS': 0 };

/** Release 7.0's way to ask for a process. */
export const waq = (process, keywords = {}) => ({
  steering: { ...EXACT_TRACERS, 'WATER QUALITY': true, 'WAQ STEERING FILE': 'quality.cas' },
  files: { 'quality.cas': steeringText({ 'WATER QUALITY PROCESS': process, ...keywords }) },
});

export const waqtel = (product, keywords = {}) => ({
  steering: {
    ...EXACT_TRACERS,
    'COUPLING WITH': 'WAQTEL',
    'WAQTEL STEERING FILE': 'quality.cas',
    'WATER QUALITY PROCESS': product,
  },
  files: { 'quality.cas': steeringText(keywords) },
});

export const pond = (quality, { depth = 2, speed = 0, files, ...steering } = {}) => ({
  mesh,
  bottom: () => -depth,
  ...(speed && { initial: () => ({ depth, u: 0.6 * speed, v: 0.8 * speed }) }),
  steering: { ...IMPLICIT, 'MASS-LUMPING ON H': 1, ...steps(1, 1), ...quality.steering, ...steering },
  files: { ...quality.files, ...files },
});

/** A map of each tracer at the end of a run. */
export function tracersAfter(model) {
  const loaded = load(model);
  const { subdomain, read } = advance(loaded);
  return loaded.tracers.map((_, k) => read(subdomain.outputs.get('tracers')(), k));
}

export const inMiddle = (model) => tracersAfter(model).map((values) => values[MIDDLE]);

/** dy/dt = slopes(y, t), by Runge and Kutta's fourth-order rule. */
export function integrate(slopes, start, duration, count = 400) {
  const dt = duration / count;
  const on = (y, k, share) => y.map((value, i) => value + share * dt * k[i]);
  let y = start;
  for (let step = 0; step < count; step++) {
    const t = step * dt;
    const k1 = slopes(y, t);
    const k2 = slopes(on(y, k1, 0.5), t + dt / 2);
    const k3 = slopes(on(y, k2, 0.5), t + dt / 2);
    const k4 = slopes(on(y, k3, 1), t + dt);
    y = y.map((value, i) => value + (dt * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])) / 6);
  }
  return y;
}
