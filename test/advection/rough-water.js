// One step of rough water, with sources and sinks and six fields, and the terms of docs/advection.md on it.
import { scalars, space, vectors } from '../kernels/fixture.js';
import { sum } from '../support/measures.js';
import { column, convergence } from './carry.js';

const { nodes, triangles, areas } = space;
export const TIME_STEP = 12;
export const FIELDS = [0, 1, 2, 3, 4, 5];
export const fluxes = vectors(50, 1, triangles).map(([x, y], t) => triangles[t].sideFluxes([2 + x / 2, 1 + y / 2]));
const gains = convergence(space, fluxes);
export const startDepth = scalars(51, 1, 2);
export const endDepth = scalars(52, 1, 2);
// Sources and sinks make up whatever the fluxes leave of the continuity equation.
const lacking = nodes.map((i) => (areas[i] * (endDepth[i] - startDepth[i])) / TIME_STEP - gains[i]);
export const water = {
  timeStep: TIME_STEP,
  fluxes,
  startDepth,
  endDepth,
  inflow: lacking.map((rate) => Math.max(0, rate)),
  outflow: lacking.map((rate) => Math.max(0, -rate)),
};
const records = (seed) => {
  const fields = FIELDS.map((k) => scalars(seed + k, 0, 1));
  return nodes.map((i) => column(fields, i));
};
export const values = records(60);
export const load = records(70).map((brought, i) => brought.map((value) => value * water.inflow[i]));

/** What goes from corner k of triangle t to corner l. */
export const sent = (t, k, l, along = fluxes[t]) =>
  k === l ? 0 : Math.max(0, l === (k + 1) % 3 ? along[k] : -along[l]);
export const CORNERS = [0, 1, 2];

export function upwindShares(t, f, along) {
  const at = triangles[t].corners(f);
  return CORNERS.map((k) => sum(CORNERS.map((l) => sent(t, l, k, along) * (at[k] - at[l]))));
}

/** The total goes to the corners whose share has its sign, in proportion. */
export function shareOut(shares) {
  const total = sum(shares);
  const kept = shares.map((share) => (share * total > 0 ? share : 0));
  return kept.map((share) => (share === 0 ? 0 : (total * share) / sum(kept)));
}

export function assemble(sharesOf) {
  const residuals = nodes.map(() => 0);
  triangles.forEach((triangle, t) => sharesOf(t).forEach((share, k) => (residuals[triangle.nodes[k]] += share)));
  return residuals;
}

/** For each node, the net flux from each neighbour, when each triangle cuts back what a corner receives. */
export function netFluxes(cuts) {
  const net = nodes.map(() => new Map());
  triangles.forEach((triangle, t) => {
    const cut = cuts(t);
    triangle.nodes.forEach((i, k) => {
      triangle.nodes.forEach((j, l) =>
        net[i].set(j, (net[i].get(j) ?? 0) + cut[k] * sent(t, l, k) - cut[l] * sent(t, k, l)),
      );
    });
  });
  return net.map((row) => [...row]);
}

export const depthAt = (time) => nodes.map((i) => startDepth[i] + (time / TIME_STEP) * (endDepth[i] - startDepth[i]));
