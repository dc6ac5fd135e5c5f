// Runs the conservative schemes on values in the mesh's numbering.
import { AlongEdges } from '#dist/src/solver/advection/along-edges.js';
import { Distributive } from '#dist/src/solver/advection/distributive.js';
import { Transfer } from '#dist/src/solver/advection/transfer.js';

/** What each node gains from the fluxes along the sides. */
export function convergence({ nodes, triangles }, fluxes) {
  const gains = nodes.map(() => 0);
  triangles.forEach((triangle, t) => {
    triangle.nodes.forEach((node, k) => (gains[node] += fluxes[t][(k + 2) % 3] - fluxes[t][k]));
  });
  return gains;
}

/** `water` has the members of a Movement, and a `timeStep`. */
export function carry(subdomain, scheme, water, values, load, stepCount = 1) {
  const { timeStep, fluxes, ...atNodes } = water;
  const movement = Object.fromEntries(Object.entries(atNodes).map(([name, field]) => [name, subdomain.atNodes(field)]));
  movement.fluxes = subdomain.atTriangles(fluxes);
  const departed = subdomain.nodeField(values[0].length);
  const cargo = { values: subdomain.atNodes(values), load: subdomain.atNodes(load), departed };
  const clock = { start: 0, timeStep };
  const advection =
    scheme === 'edges'
      ? new AlongEdges(subdomain, clock, new Transfer(subdomain, clock, 1000), movement, cargo)
      : new Distributive(subdomain, clock, scheme, movement, cargo);
  const subSteps = Array.from({ length: stepCount }, () => advection.advect(subdomain.tiles));
  return { values: subdomain.readNodes(cargo.values), departed: subdomain.readNodes(departed), subSteps: subSteps[0] };
}

export const column = (records, k) => records.map((record) => record[k]);
