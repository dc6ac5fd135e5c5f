// A cone makes one turn in a solid rotation, after which the exact solution is the cone again.
import { expect, test } from 'vitest';
import { Characteristics } from '#dist/src/solver/advection/characteristics.js';
import { WeakCharacteristics } from '#dist/src/solver/advection/weak-characteristics.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { expectClose } from '../kernels/fixture.js';
import { plus, Triangle, times } from '../kernels/reference.js';
import { integral, rootMeanSquare, trianglesOf } from '../support/measures.js';
import { WholeSubdomain } from '../support/subdomain.js';
import { ALL_SCHEMES, carry, column, convergence, movesInRounds } from './carry.js';

const STEP_COUNT = 64;
const timeStep = (2 * Math.PI) / STEP_COUNT;
const mesh = gridMesh({ width: 2, height: 2, columns: 40, rows: 40, jitter: 0.15, warp: (x, y) => [x - 1, y - 1] });
const subdomain = new WholeSubdomain(mesh);
const nodes = [...mesh.x.keys()];
const triangles = trianglesOf(mesh).map((corners) => new Triangle(mesh, corners));
const velocity = nodes.map((i) => [-mesh.y[i], mesh.x[i]]);
const cone = nodes.map((i) => Math.max(0, 1 - Math.hypot(mesh.x[i] - 0.45, mesh.y[i]) / 0.3));
const start = cone.map((value) => [value, 1 - value]);

const fluxes = triangles.map((triangle) => triangle.sideFluxes(times(1 / 3, plus(...triangle.corners(velocity)))));
const gains = convergence({ nodes, triangles }, fluxes);
const depth = nodes.map(() => 1);
const [inflow, outflow] = [-1, 1].map((sign) => gains.map((gain) => Math.max(0, sign * gain)));
const water = { timeStep, fluxes, startDepth: depth, endDepth: depth, inflow, outflow };
const load = inflow.map((rate) => [0, rate]);
const turns = Object.fromEntries(
  ALL_SCHEMES.map((scheme) => [scheme, carry(subdomain, scheme, water, start, load, STEP_COUNT)]),
);
const errorOf = (values) => rootMeanSquare(nodes.map((i) => values[i][0] - cone[i]));

test.each(Object.keys(turns))('%s keeps its mass and its bounds', (scheme) => {
  const { values, departed } = turns[scheme];
  const left = column(departed, 0).reduce((a, b) => a + b);
  // A transfer may leave 1e-9 of the water unmoved in each step. The others round in each of a thousand sub-steps.
  expectClose([integral(mesh, column(values, 0)) + left], [integral(mesh, cone)], movesInRounds(scheme) ? 1e-7 : 1e-12);
  expect(Math.min(...values.flat())).toBeGreaterThan(-1e-14);
  expect(Math.max(...values.flat())).toBeLessThan(1 + 1e-14);
});

test('PSI diffuses it less than N, and less again with its corrector', () => {
  const [n, psi, corrected] = ['n', 'psi', 'correctedPsi'].map((scheme) => turns[scheme].values);
  const peak = (values) => Math.max(...column(values, 0));
  expect(peak(psi)).toBeGreaterThan(peak(n));
  expect(peak(corrected)).toBeGreaterThan(peak(psi));
  expect(errorOf(psi)).toBeLessThan(errorOf(n));
  expect(errorOf(corrected)).toBeLessThan(errorOf(psi));
});

test.each([
  [['psi', 'corrector', 'second order, 3 times']],
  [['LIPS uncorrected', 'LIPS', 'LIPS in 8 sub-steps', 'LIPS in 8 sub-steps, 3 times']],
  [['ERIA uncorrected', 'ERIA', 'ERIA, 3 times']],
])('each of %j diffuses it less than the one before', (schemes) => {
  const errors = schemes.map((scheme) => errorOf(turns[scheme].values));
  errors.slice(1).forEach((error, k) => expect(error).toBeLessThan(errors[k]));
});

test('weak characteristics diffuse it less than strong ones, unless their mass is lumped', () => {
  const boundary = { node: mesh.boundaryNodes, depthCode: mesh.boundaryNodes.map(() => 4) };
  const flow = subdomain.atNodes(velocity);
  function turn(advect) {
    let [values, advected] = [subdomain.atNodes(start), subdomain.nodeField(2)];
    for (let step = 0; step < STEP_COUNT; step++, [values, advected] = [advected, values]) {
      subdomain.exchange([values], subdomain.tiles);
      advect(advected, values);
    }
    return errorOf(subdomain.readNodes(values));
  }
  const strong = new Characteristics({ mesh: subdomain.mesh, boundary }, subdomain);
  const strongError = turn((advected, values) => strong.advect(subdomain.tiles, timeStep, flow, advected, values));
  const [consistentError, lumpedError] = [0, 1].map((lumping) => {
    const settings = {
      'NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS': 6,
      'MASS-LUMPING FOR WEAK CHARACTERISTICS': lumping,
      'SOLVER ACCURACY': 1e-8,
    };
    const weak = new WeakCharacteristics({ mesh: subdomain.mesh, boundary, settings }, subdomain, 2);
    return turn((advected, values) => weak.advect(timeStep, flow, advected, values));
  });
  expect(consistentError).toBeLessThan(strongError);
  expect(lumpedError).toBeGreaterThan(strongError);
});
