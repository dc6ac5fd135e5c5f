// The rating curve of the weir in ../river: one run for each discharge, which goes on until the level has settled.
//
//   node rating-curve.mjs
import { fileURLToPath } from 'node:url';
import { openSimulation } from 'telemac2d-wasm';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const GAUGE = { x: 290, y: 15 };
/** In metres, over the steps between two looks. */
const SETTLED = 1e-4;

function nearestNode({ x, y }, point) {
  const distance = (node) => Math.hypot(x[node] - point.x, y[node] - point.y);
  return [...x.keys()].reduce((best, node) => (distance(node) < distance(best) ? node : best));
}

async function settledLevel(discharge) {
  const simulation = await openSimulation(here('../river/river.cas'), {
    keywords: { 'PRESCRIBED FLOWRATES': [discharge, 0], 'RESULTS FILE': here(`results/flow-${discharge}.slf`) },
    warning: console.warn,
  });
  const { model } = simulation;
  const gauge = nearestNode(model.mesh, GAUGE);
  let [before, level] = [-Infinity, model.output('S')[gauge]];
  while (Math.abs(level - before) > SETTLED) {
    if (!(await simulation.advance(20))) throw new Error(`With ${discharge} m3/s the level has not settled.`);
    [before, level] = [level, model.output('S')[gauge]];
  }
  await simulation.close();
  return level;
}

console.log('discharge (m3/s),level (m)');
for (const discharge of [10, 20, 30]) console.log(`${discharge},${(await settledLevel(discharge)).toFixed(3)}`);
