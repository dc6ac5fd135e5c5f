// Models with tracers, which are named A, B, C...
import { expect } from 'vitest';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { integral, sample } from '../support/measures.js';
import { ELEMENTS, implicitation } from '../support/run.js';

export const nameOf = (k) => String.fromCharCode(65 + k);

/** Each tracer has its `initial` field, and may have a `scheme` and an `option`. `tracerCodes` gives columns 8 to 11. */
export function withTracers({ tracerCodes, ...model }, tracers, keywords = {}) {
  const { mesh, initial, codes = () => [2, 2, 2] } = model;
  const variables = [
    { name: 'VELOCITY U', unit: 'M/S', value: (x, y) => initial(x, y).u ?? 0 },
    { name: 'VELOCITY V', unit: 'M/S', value: (x, y) => initial(x, y).v ?? 0 },
    { name: 'WATER DEPTH', unit: 'M', value: (x, y) => initial(x, y).depth },
    ...tracers.map((tracer, k) => ({ name: nameOf(k), unit: '', value: tracer.initial })),
  ];
  const fields = variables.map(({ value }) => sample(mesh, value));
  const header = encodeSelafinHeader({ ...mesh, title: '', variables, doublePrecision: true, origin: [0, 0] });
  const files = { 'ini.slf': Buffer.concat([header, encodeSelafinFrame(0, fields, true)]) };
  if (tracerCodes) {
    files['geo.cli'] = Array.from(mesh.boundaryNodes, (node, point) => {
      const [x, y] = [mesh.x[node], mesh.y[node]];
      const water = [...codes(x, y), 0, 0, 0, 0].slice(0, 7);
      return `${[...water, ...[...tracerCodes(x, y), 0, 0, 0].slice(0, 4), node + 1, point + 1].join(' ')}\n`;
    }).join('');
  }
  const steering = {
    ...ELEMENTS,
    ...implicitation(1),
    'MASS-LUMPING ON H': 1,
    'TIDAL FLATS': false,
    'NUMBER OF TRACERS': tracers.length,
    'NAMES OF TRACERS': tracers.map((_, k) => nameOf(k)),
    'SCHEME FOR ADVECTION OF TRACERS': tracers.map(({ scheme = 1 }) => scheme),
    'SCHEME OPTION FOR ADVECTION OF TRACERS': tracers.map(({ option = 1 }) => option),
    'ACCURACY FOR DIFFUSION OF TRACERS': 1e-13,
    'MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS': 500,
    'MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES': 200,
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,T*,T1*',
    ...model.steering,
    ...keywords,
  };
  return { ...model, files, steering };
}

/** The integral of depth x tracer, with a lumped mass. */
export function massOf(mesh, frame, k) {
  return integral(
    mesh,
    frame[nameOf(k)].map((value, node) => value * frame.depth[node]),
  );
}

/** The default `slack` is round-off, over some hundred steps and sub-steps. */
export function expectWithin(values, least, most, slack = 1e-12) {
  expect(Math.min(...values)).toBeGreaterThan(least - slack);
  expect(Math.max(...values)).toBeLessThan(most + slack);
}
