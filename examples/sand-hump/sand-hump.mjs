// Couples the flow with a model of the bed, every few steps. Any other program could take the place of `exner`.
//
//   node sand-hump.mjs
//   telemac2d view results/sand-hump.slf --variable B
import { fileURLToPath } from 'node:url';
import { openSimulation } from 'telemac2d-wasm';
import { LENGTH, writeFlume } from './flume.mjs';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const PERIOD = 5;
/** Grass's law: the sand's discharge is q = A |u|^2 u. */
const [GRASS, POROSITY] = [0.1, 0.4];

/** dz/dt at each node, from (1 - porosity) dz/dt + div q = 0 on linear triangles with a lumped mass. */
function exner({ mesh: { x, y, corners }, u, v }) {
  const [gains, areas] = [new Float64Array(x.length), new Float64Array(x.length)];
  const sand = (component) => component.map((part, node) => GRASS * (u[node] ** 2 + v[node] ** 2) * part);
  const [sandX, sandY] = [sand(u), sand(v)];
  for (let first = 0; first < corners.length; first += 3) {
    const nodes = corners.subarray(first, first + 3);
    const mean = (values) => nodes.reduce((sum, node) => sum + values[node], 0) / 3;
    nodes.forEach((a, k) => {
      const [b, c] = [nodes[(k + 1) % 3], nodes[(k + 2) % 3]];
      gains[a] += (mean(sandX) * (y[b] - y[c]) + mean(sandY) * (x[c] - x[b])) / 2;
      areas[a] += ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 6;
    });
  }
  // The ends pass whatever sand reaches them.
  return gains.map((gain, node) => (x[node] % LENGTH === 0 ? 0 : gain / areas[node] / (1 - POROSITY)));
}

writeFlume(here('results/geo.slf'), here('results/geo.cli'));
const initialState = ({ u, depth }) => u.set(depth.map((h) => 1 / h));
const simulation = await openSimulation(here('flume.cas'), { hooks: { initialState }, warning: console.warn });
const { model } = simulation;
do {
  const { bottom, depth, timeStep, mesh } = model;
  if (model.step % 250 === 0)
    console.log(`At ${model.time} s the crest is at ${mesh.x[bottom.indexOf(Math.max(...bottom))]} m.`);
  exner(model).forEach((rate, node) => {
    // The surface stays where it is.
    bottom[node] += PERIOD * timeStep * rate;
    depth[node] -= PERIOD * timeStep * rate;
  });
} while (await simulation.advance(PERIOD));
await simulation.finish();
