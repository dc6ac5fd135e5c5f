import { describe, expect, test } from 'vitest';
import { run, ELEMENTS, steps } from '../support/run.js';
import { bottom, depth, expectClose, mesh, scalars, space, subdomain, vectors, velocity } from './fixture.js';
import { dot, mass, offDiagonal, plus, solve, stiffness, times, wet } from './reference.js';

const { nodes, triangles, areas } = space;
const [TIME_STEP, GRAVITY, DEPTH_THETA, VELOCITY_THETA, COMPATIBILITY] = [3, 9.7, 0.6, 0.8, 0.3];
const [depthField, bottomField, velocityField] = [depth, bottom, velocity].map((values) => subdomain.atNodes(values));
const transport = vectors(4, 2);
const response = scalars(5, 1, 20);
const wetCorners = (triangle) => triangle.corners(wet(depth));

test('the fixture has every kind of padding, and half-dry triangles', () => {
  const padded = (isPadded) => subdomain.tiles.some(isPadded);
  expect(padded(({ nodeCount }) => nodeCount % 2 === 1)).toBe(true);
  expect(padded(({ nodes }) => nodes.at(-1) < 0)).toBe(true);
  expect(padded(({ triangles }) => triangles.length % 2 === 1)).toBe(true);
  expect(new Set(triangles.map((triangle) => triangle.isHalfDry(depth, bottom))).size).toBe(2);
});

describe.each([true, false])('with tidal flats %s', (tidalFlats) => {
  // Equal beds are common, and each order of them takes another way through the masks.
  test.each([
    ['a rough bed', bottom],
    ['a bed of three terraces', bottom.map(Math.round)],
  ])('surfaceSlopes on %s', (_, bed) => {
    const [bedField, slopes, integrals] = [subdomain.atNodes(bed), subdomain.triangleField(2), subdomain.nodeField(2)];
    const water = subdomain.atNodes(wet(depth));
    subdomain.sweep('surfaceSlopes', (tile) => [tile.address, tidalFlats, water, bedField, slopes, integrals]);
    const expected = triangles.map((t) => t.slope(tidalFlats ? t.flattenedLevels(wet(depth), bed) : t.levels(wet(depth), bed)));
    expectClose(subdomain.readTriangles(slopes, 2), expected);
    expectClose(subdomain.readNodes(integrals), space.integrals(expected));
  });

  test('surfaceSlopes with negative depths', () => {
    const [slopes, integrals] = [subdomain.triangleField(2), subdomain.nodeField(2)];
    subdomain.sweep('surfaceSlopes', (tile) => [tile.address, tidalFlats, depthField, bottomField, slopes, integrals]);
    const expected = triangles.map((t) => t.slope(tidalFlats ? t.flattenedLevels(depth, bottom) : t.levels(depth, bottom)));
    expectClose(subdomain.readTriangles(slopes, 2), expected);
  });

  test('massCouplings', () => {
    const couplings = subdomain.triangleField(1);
    subdomain.sweep('massCouplings', (tile) => [tile.address, 0.7, tidalFlats, depthField, bottomField, couplings]);
    const expected = triangles.map((t) => (tidalFlats && t.isHalfDry(depth, bottom) ? 0 : 0.7 * mass(t, 0, 1)));
    expectClose(subdomain.readTriangles(couplings, 1), expected);
  });
});

describe('upwindDepth', () => {
  function expectUpwinding(timeStep, lengthsOf) {
    const [discharges, transportField] = [subdomain.triangleField(2), subdomain.atNodes(transport)];
    subdomain.sweep('upwindDepth', (t) => [t.address, timeStep, depthField, velocityField, transportField, discharges]);
    const expected = triangles.map((triangle) => {
      const rates = triangle.corners(transport).map((w) => dot(w, triangle.slope(wetCorners(triangle))));
      return times(-1, triangle.meanVector(rates, lengthsOf(triangle)));
    });
    expectClose(subdomain.readTriangles(discharges, 2), expected);
  }

  test('by half the way that the water goes in a step', () => {
    expectUpwinding(TIME_STEP, (triangle) => triangle.corners(velocity).map((u) => times(TIME_STEP / 2, u)));
  });

  test('by a third of the length of the triangle', () => {
    expectUpwinding(0, (triangle) => {
      const flow = plus(...triangle.corners(velocity));
      const direction = times(1 / Math.hypot(...flow), flow);
      const heights = triangle.gradients.map((gradient) => 1 / Math.hypot(...gradient));
      const overshoots = (length, k) => length * dot(triangle.gradients[k], direction) > 1;
      const length = heights.reduce((length, height, k) => (overshoots(length, k) ? height : length), Math.max(...heights));
      return Array(3).fill(times(length / 3, direction));
    });
  });
});

test('predictVelocity', () => {
  const [integrals, force, advected, drag] = [vectors(6, 3), vectors(7, 0.1), vectors(8, 2), scalars(9, 0, 2)];
  const fields = [integrals, force, drag, velocity, advected].map((values) => subdomain.atNodes(values));
  const results = [subdomain.nodeField(2), subdomain.nodeField(1)];
  const constants = [TIME_STEP, GRAVITY, DEPTH_THETA, VELOCITY_THETA, COMPATIBILITY];
  subdomain.sweep('predictVelocity', (tile) => [tile.ownedCount, ...constants, subdomain.area, ...fields, ...results]);

  const lag = drag.map((rate) => 1 / (1 / TIME_STEP + rate));
  const pushed = (i, share) =>
    times(lag[i], plus(times(1 / TIME_STEP, advected[i]), force[i], times((-share * GRAVITY) / areas[i], integrals[i])));
  const [, forceLeft, dragLeft, , predicted] = fields.map((field) => subdomain.readNodes(field));
  expectClose(predicted, nodes.map((i) => pushed(i, 1)));
  expectClose(
    subdomain.readNodes(results[0]),
    nodes.map((i) => plus(times(VELOCITY_THETA, pushed(i, COMPATIBILITY)), times(1 - VELOCITY_THETA, velocity[i]))),
  );
  expectClose(subdomain.readNodes(results[1]), times(GRAVITY * DEPTH_THETA, lag));
  expect(new Set([...forceLeft.flat(), ...dragLeft])).toEqual(new Set([0]));
});

test.each([false, true])('assembleWaveEquation, with upwinding and a consistent mass: %s', (extras) => {
  const SLOPE_SHARE = 0.4;
  const [slopes, upwinding] = [vectors(10, 0.05, triangles), vectors(11, extras ? 1 : 0, triangles)];
  const couplings = scalars(12, 0, extras ? 2 : 0, triangles);
  const inputs = [depthField, subdomain.atNodes(transport), subdomain.atNodes(response)];
  const optional = [upwinding, couplings].map((values) => (extras ? subdomain.atTriangles(values) : 0));
  const [discharges, conductivities] = [subdomain.atTriangles(slopes), subdomain.triangleField(1)];
  const [matrix, diagonal, rightSide] = [subdomain.matrixField(), subdomain.nodeField(1), subdomain.nodeField(1)];
  const sides = subdomain.sideScratch();
  // prettier-ignore
  subdomain.sweep('assembleWaveEquation', (tile) => [
    tile.address, TIME_STEP, VELOCITY_THETA, SLOPE_SHARE, subdomain.area, ...inputs, ...optional, 0,
    sides, discharges, conductivities, matrix, diagonal, rightSide,
  ]);

  const conductivity = triangles.map((t) => VELOCITY_THETA * t.mean(wetCorners(t), t.corners(response)));
  const known = triangles.map((triangle, t) => {
    const carried = triangle.meanVector(wetCorners(triangle), triangle.corners(transport));
    return plus(carried, times(-SLOPE_SHARE * conductivity[t], slopes[t]), upwinding[t]);
  });
  const expected = space.matrix((triangle, k, l, t) => {
    const inertia = k === l ? triangle.area / (3 * TIME_STEP) - 2 * couplings[t] : couplings[t];
    return inertia + conductivity[t] * stiffness(triangle, k, l);
  });
  expectClose(subdomain.readTriangles(conductivities, 1), conductivity);
  expectClose(subdomain.readTriangles(discharges, 2), known);
  expectClose(subdomain.readMatrix(matrix), offDiagonal(expected));
  expectClose(subdomain.readNodes(diagonal), nodes.map((i) => expected[i][i]));
  expectClose(subdomain.readNodes(rightSide), space.vector((triangle, k, t) => triangle.gains(known[t])[k]));
});

test('applyIncrement', () => {
  const [increment, known, conductivity] = [scalars(13, -1, 1), vectors(14, 2, triangles), scalars(15, 0, 30, triangles)];
  const inputs = [subdomain.atNodes(increment), subdomain.atTriangles(known), subdomain.atTriangles(conductivity)];
  const [integrals, fluxes] = [subdomain.nodeField(2), subdomain.triangleField(3)];
  subdomain.sweep('applyIncrement', (tile) => [tile.address, ...inputs, integrals, fluxes]);
  const slopes = triangles.map((triangle) => triangle.slope(triangle.corners(increment)));
  expectClose(subdomain.readNodes(integrals), space.integrals(slopes));
  expectClose(
    subdomain.readTriangles(fluxes, 3),
    triangles.map((triangle, t) => triangle.sideFluxes(plus(known[t], times(-conductivity[t], slopes[t])))),
  );
});

test('advectiveFluxes', () => {
  const fluxes = subdomain.triangleField(3);
  subdomain.sweep('advectiveFluxes', (tile) => [tile.address, depthField, velocityField, fluxes]);
  const expected = triangles.map((t) => t.sideFluxes(t.meanVector(wetCorners(t), t.corners(velocity))));
  expectClose(subdomain.readTriangles(fluxes, 3), expected);
});

describe('correctVelocity', () => {
  function correct(integrals, predicted) {
    const inputs = [integrals, response, predicted].map((values) => subdomain.atNodes(values));
    const result = subdomain.nodeField(2);
    const checks = subdomain.sweep('correctVelocity', (tile) => [tile.ownedCount, subdomain.area, ...inputs, result]);
    return { corrected: subdomain.readNodes(result), failedTiles: checks.filter((check) => check !== 0).length };
  }
  const integrals = vectors(16, 5);

  test('takes off the slope of the increment', () => {
    const { corrected, failedTiles } = correct(integrals, velocity);
    expectClose(corrected, nodes.map((i) => plus(velocity[i], times(-response[i] / areas[i], integrals[i]))));
    expect(failedTiles).toBe(0);
  });

  test('stops what hardly moves', () => {
    expect(correct(vectors(1, 0), velocity.with(7, [-1e-21, 1e-19])).corrected[7]).toEqual([0, 1e-19]);
  });

  test.each([NaN, -Infinity])('reports a velocity of %d', (value) => {
    expect(correct(integrals, velocity.with(40, [1, value])).failedTiles).toBe(1);
  });
});

test('splitNegativeDepths', () => {
  const [water, deficit] = [subdomain.atNodes(depth), subdomain.nodeField(1)];
  subdomain.sweep('splitNegativeDepths', (tile) => [tile.ownedCount, water, deficit]);
  expect(subdomain.readNodes(water)).toEqual(wet(depth));
  expect(subdomain.readNodes(deficit)).toEqual(depth.map((h) => Math.min(0, h)));
});

test('the kernels and the linear solver together take the step that a dense elimination gives', async () => {
  const [LUMPING, FLOOR] = [0.25, -4];
  const water = depth.map((h) => h + 2);
  const nodeAt = (x, y) => nodes.find((i) => mesh.x[i] === x && mesh.y[i] === y);
  const { last } = await run({
    mesh,
    bottom: (x, y) => FLOOR + bottom[nodeAt(x, y)],
    initial: (x, y) => ({ depth: water[nodeAt(x, y)], u: velocity[nodeAt(x, y)][0], v: velocity[nodeAt(x, y)][1] }),
    steering: {
      ...ELEMENTS,
      ...steps(1, TIME_STEP),
      ADVECTION: false,
      'TIDAL FLATS': false,
      'GRAVITY ACCELERATION': GRAVITY,
      'IMPLICITATION FOR DEPTH': DEPTH_THETA,
      'IMPLICITATION FOR VELOCITY': VELOCITY_THETA,
      'FREE SURFACE GRADIENT COMPATIBILITY': COMPATIBILITY,
      'MASS-LUMPING ON H': LUMPING,
    },
  });

  const fall = GRAVITY * TIME_STEP;
  const nodalSlopes = (slopes) => space.integrals(slopes).map((integral, i) => times(1 / areas[i], integral));
  const slopes = triangles.map((triangle) => triangle.slope(triangle.levels(water, bottom)));
  const surfaceSlope = nodalSlopes(slopes);
  const carrying = nodes.map((i) => plus(velocity[i], times(-VELOCITY_THETA * COMPATIBILITY * fall, surfaceSlope[i])));
  const meanDepth = triangles.map((triangle) => triangle.mean(triangle.corners(water), [1, 1, 1]));
  const matrix = space.matrix((triangle, k, l, t) => {
    const inertia = (1 - LUMPING) * mass(triangle, k, l) + (k === l ? (LUMPING * triangle.area) / 3 : 0);
    return inertia / TIME_STEP + DEPTH_THETA * VELOCITY_THETA * fall * meanDepth[t] * stiffness(triangle, k, l);
  });
  const rightSide = space.vector((triangle, k, t) => {
    const downhill = times(-VELOCITY_THETA * (1 - COMPATIBILITY) * fall * meanDepth[t], slopes[t]);
    return triangle.gains(plus(triangle.meanVector(triangle.corners(water), triangle.corners(carrying)), downhill))[k];
  });
  const increment = solve(matrix, rightSide);
  const incrementSlope = nodalSlopes(triangles.map((triangle) => triangle.slope(triangle.corners(increment))));

  // SOLVER ACCURACY, 1e-13, times a condition number below 100.
  expectClose(last.depth, nodes.map((i) => water[i] + increment[i]), 1e-11);
  expectClose(
    nodes.map((i) => [last.u[i], last.v[i]]),
    nodes.map((i) => plus(velocity[i], times(-fall, plus(surfaceSlope[i], times(DEPTH_THETA, incrementSlope[i]))))),
    1e-11,
  );
});
