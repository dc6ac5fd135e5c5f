import { expect, test } from 'vitest';
import { run, steps } from '../support/run.js';
import { basin, mesh, relativeError, SHEAR_RATIO } from './basin.js';

test('a turning flow has the curvature of its streamlines, and spins up secondary currents', async () => {
  const [timeStep, rate, depth, omega] = [1e-4, 0.03, 1.5, 0.01];
  const flow = (x, y) => ({ depth, u: -rate * y, v: rate * (x + 20) });
  const keywords = {
    'SECONDARY CURRENTS': true,
    'NUMBER OF TRACERS': 1,
    'INITIAL VALUES OF TRACERS': [7, omega],
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,T*,OMEGA,TAU_S,1/R',
    ...steps(1, timeStep),
  };
  const { first, last } = await run(basin(flow, keywords));
  const without = await run(basin(flow, { ...keywords, 'INITIAL VALUES OF TRACERS': [7, 0] }));
  const error = (values, exact) => relativeError(mesh, values, (x, y) => exact(Math.hypot(x + 20, y)));
  const shear = (r) => SHEAR_RATIO * rate * r;
  expect(error(first['1/R'], (r) => 1 / r)).toBeLessThan(1e-12);
  expect(error(first.TAU_S, (r) => 1000 * depth * omega * shear(r))).toBeLessThan(1e-12);
  expect(error(last['TRACER 1'], () => 7)).toBeLessThan(1e-12);

  const production = (r) => (7.071 * shear(r) * rate) / (depth * (1 + 9 * (depth / r) ** 2));
  const growth = last.OMEGA.map((value) => (value - omega) / timeStep);
  // First order in the time step.
  expect(error(growth, (r) => production(r) - (0.5 * shear(r) * omega) / depth)).toBeLessThan(1e-3);

  // T = h^2 omega u* grows as the radius, so 2 T / R + dT/dr = 3 T / R. The cells are a fifteenth of the radius.
  const speedAt = ({ u, v }, node) => Math.hypot(u[node], v[node]);
  const gains = mesh.x.map((_, node) => (speedAt(last, node) - speedAt(without.last, node)) / timeStep);
  expect(error(gains, (r) => (-3 * depth * omega * shear(r)) / r)).toBeLessThan(0.005);
});
