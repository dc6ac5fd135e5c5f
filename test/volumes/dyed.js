import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { sample } from '../support/measures.js';

/** Gives a Model with `initial` the tracers A, B and so on, which start from these functions of x and y. */
export function dyed(model, ...tracers) {
  const { mesh, initial, steering, files } = model;
  const names = tracers.map((_, k) => String.fromCharCode(65 + k));
  const flow = ['u', 'v', 'depth'].map((member) => (x, y) => initial(x, y)[member] ?? 0);
  const variables = ['VELOCITY U', 'VELOCITY V', 'WATER DEPTH', ...names].map((name) => ({ name, unit: '' }));
  const header = encodeSelafinHeader({ ...mesh, title: 'Dyed', variables, doublePrecision: true, origin: [0, 0] });
  const fields = [...flow, ...tracers].map((field) => sample(mesh, field));
  return {
    ...model,
    files: { ...files, 'ini.slf': Buffer.concat([header, encodeSelafinFrame(0, fields, true)]) },
    steering: {
      'NUMBER OF TRACERS': names.length,
      'NAMES OF TRACERS': names,
      'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,T*',
      ...steering,
    },
  };
}
