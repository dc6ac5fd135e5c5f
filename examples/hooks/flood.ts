// The hooks of flood.cas. Only types are imported, so this runs wherever the file is.
import type { Hooks } from 'telemac2d-wasm';

const REEDS = { from: 100, to: 200, strickler: 12 };
const WAVE = { peakTime: 1800, width: 600, extraDischarge: 25 };

let greatestInflow = 0;

export default {
  friction({ friction, mesh }) {
    mesh.x.forEach((x, node) => {
      if (x >= REEDS.from && x <= REEDS.to) friction[node] = REEDS.strickler;
    });
  },

  variables(_, variables) {
    for (const variable of variables)
      if (variable.id === 'N') Object.assign(variable, { name: 'HAZARD', unit: 'M2/S' });
  },

  // Each array comes filled from the keywords. Liquid boundary 1 is entry 0.
  prescribed({ time }, { discharge }) {
    discharge[0] += WAVE.extraDischarge * Math.exp(-(((time - WAVE.peakTime) / WAVE.width) ** 2));
  },

  // The greatest depth times speed so far. A private variable keeps its values from step to step.
  beforeOutput(model) {
    const { depth, u, v, inflows } = model;
    const hazard = model.output('N');
    depth.forEach((h, node) => (hazard[node] = Math.max(hazard[node], h * Math.hypot(u[node], v[node]))));
    greatestInflow = Math.max(greatestInflow, inflows[0]);
    if (model.listed) model.log(` GREATEST INFLOW SO FAR: ${greatestInflow.toFixed(2)} M3/S`);
  },
} satisfies Hooks;
