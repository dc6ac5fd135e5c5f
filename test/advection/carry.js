// Runs the conservative schemes on values in the mesh's numbering.
import { AlongEdges } from '#dist/src/solver/advection/along-edges.js';
import { createDistribution } from '#dist/src/solver/advection/distribution.js';
import { Distributive } from '#dist/src/solver/advection/distributive.js';
import { Transfer } from '#dist/src/solver/advection/transfer.js';
import { TriangleTransfer } from '#dist/src/solver/advection/triangle-transfer.js';

/** What each node gains from the fluxes along the sides. */
export function convergence({ nodes, triangles }, fluxes) {
  const gains = nodes.map(() => 0);
  triangles.forEach((triangle, t) => {
    triangle.nodes.forEach((node, k) => (gains[node] += fluxes[t][(k + 2) % 3] - fluxes[t][k]));
  });
  return gains;
}

const distribution =
  (scheme, option, corrections = 1, subSteps = 1) =>
  (subdomain, clock, movement, cargo) => {
    const settings = {
      release: '8.4',
      'NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES': corrections,
      'NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES': subSteps,
    };
    return createDistribution(subdomain, clock, settings, { scheme, option, accuracy: 0 }, movement, cargo);
  };

const eria =
  (count, secondOrder = false) =>
  (subdomain, clock, movement, cargo, mostRounds) =>
    new AlongEdges(
      subdomain,
      clock,
      new TriangleTransfer(subdomain, clock, mostRounds, { count, secondOrder }),
      movement,
      cargo,
    );

/** Any other name is a `Distribution`. */
const SCHEMES = {
  edges: (subdomain, clock, movement, cargo) =>
    new AlongEdges(subdomain, clock, new Transfer(subdomain, clock, 1000), movement, cargo),
  corrector: distribution(5, 2),
  'corrector of N, 3 times': distribution(4, 2, 3),
  'second order': distribution(5, 3),
  'second order, 3 times': distribution(5, 3, 3),
  'LIPS uncorrected': distribution(5, 4, 0),
  LIPS: distribution(5, 4),
  'LIPS in 8 sub-steps': distribution(5, 4, 1, 8),
  'LIPS in 8 sub-steps, 3 times': distribution(5, 4, 3, 8),
  'ERIA uncorrected': eria(0),
  ERIA: eria(1),
  'ERIA, 3 times': eria(3),
  'ERIA of second order': eria(2, true),
};

export const ALL_SCHEMES = ['n', 'psi', 'correctedPsi', ...Object.keys(SCHEMES)];

/** These stop with up to 1e-9 of their water still to be moved. */
export const movesInRounds = (scheme) => /^(edges|ERIA)/.test(scheme);

/** `water` has the members of a Movement, a `timeStep`, and perhaps ERIA's `mostRounds`. */
export function carry(subdomain, scheme, water, values, load, stepCount = 1) {
  const { timeStep, fluxes, mostRounds = 1000, ...atNodes } = water;
  const movement = Object.fromEntries(Object.entries(atNodes).map(([name, field]) => [name, subdomain.atNodes(field)]));
  movement.fluxes = subdomain.atTriangles(fluxes);
  const departed = subdomain.nodeField(values[0].length);
  const cargo = { values: subdomain.atNodes(values), load: subdomain.atNodes(load), departed };
  const clock = { start: 0, timeStep };
  const advection =
    SCHEMES[scheme]?.(subdomain, clock, movement, cargo, mostRounds) ??
    new Distributive(subdomain, clock, scheme, movement, cargo);
  const subSteps = Array.from({ length: stepCount }, () => advection.advect(subdomain.tiles));
  return { values: subdomain.readNodes(cargo.values), departed: subdomain.readNodes(departed), subSteps: subSteps[0] };
}

export const column = (records, k) => records.map((record) => record[k]);
