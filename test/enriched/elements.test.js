import { describe, expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { findPlaces } from '#dist/src/solver/enriched/places.js';
import { ELEMENTS as SHAPES, tabulate } from '#dist/src/solver/enriched/reference-element.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { elements } from '../steering/helpers.js';
import { ELEMENTS, write } from '../support/run.js';

const expectClose = (values, exact) => exact.forEach((value, k) => expect(values[k]).toBeCloseTo(value, 14));

describe('the tables', () => {
  test('of the quasi-bubble are those of three linear triangles of a third of the area', () => {
    const { mass, lumped } = tabulate(SHAPES[12]);
    expectClose(lumped, [2 / 9, 2 / 9, 2 / 9, 1 / 3]);
    expectClose(mass, [1 / 9, 1 / 36, 1 / 36, 1 / 18]);
    expectClose(mass.slice(12), [1 / 18, 1 / 18, 1 / 18, 1 / 6]);
  });

  test('of the quadratic triangle give its corners no lumped mass', () => {
    const { mass, lumped } = tabulate(SHAPES[13]);
    expect(lumped.slice(0, 3)).toEqual([0, 0, 0]);
    expectClose(mass, [1 / 30, -1 / 180, -1 / 180, 0, -1 / 45, 0]);
    expectClose(mass.slice(18), [0, 0, -1 / 45, 8 / 45, 4 / 45, 4 / 45]);
  });

  test('have a quadrature of degree 6 on the quadratic triangle', () => {
    const { samples, sampleCount } = tabulate(SHAPES[13]);
    const rows = Array.from({ length: sampleCount }, (_, k) => samples.slice(21 * k));
    // The mean of p_b^m p_c^n is 2 m! n! / (m + n + 2)!.
    const mean = (m, n) => rows.reduce((sum, [weight, b, c]) => sum + weight * b ** m * c ** n, 0);
    expectClose([mean(6, 0), mean(3, 3), mean(1, 5)], [1 / 28, 1 / 560, 1 / 168]);
  });
});

test.each([
  ['centres', 1, 3],
  ['middles', 3, 4],
])('the %s each get a place of their own, at one of their nodes, in the least room', (_, extras, count) => {
  const keep = (x, y) => Math.hypot(x - 20, y - 15) > 5;
  const grid = gridMesh({ width: 40, height: 30, columns: 40, rows: 30, jitter: 0.2, keep });
  const { mesh } = loadCase(readSteering(write({ mesh: grid, bottom: () => -1, steering: ELEMENTS })));
  // A scrambled order leaves the last points far from any free place.
  const order = Int32Array.from(mesh.x.keys()).sort((a, b) => ((a * 7919) % 1009) - ((b * 7919) % 1009));
  const places = findPlaces(mesh, extras, order);
  expect(places.count).toBe(count);
  const lodgers = new Map();
  places.host.forEach((host, point) => {
    const first = extras === 1 ? 3 * point : point - (point % 3);
    const corners = extras === 1 ? [0, 1, 2] : [point % 3, (point + 1) % 3];
    const nodes = corners.map((k) => mesh.corners[first + k]).sort();
    expect(nodes).toContain(host);
    expect(places.place[point]).toBeGreaterThan(0);
    const key = count * host + places.place[point];
    expect(lodgers.get(key) ?? String(nodes)).toBe(String(nodes));
    lodgers.set(key, String(nodes));
  });
  expect(lodgers.size).toBe(new Set(lodgers.values()).size);
});

describe('the steering file', () => {
  const PRIMITIVE = ['TREATMENT OF THE LINEAR SYSTEM = 1', 'SOLVER = 7'];
  const [BUBBLE, QUADRATIC] = [12, 13].map((element) => `DISCRETIZATIONS IN SPACE = ${element};11`);
  const BOUSSINESQ = "EQUATIONS = 'BOUSSINESQ'";

  test.each([
    [['DISCRETIZATIONS IN SPACE = 12;12'], /depth is always linear/],
    [['DISCRETIZATIONS IN SPACE = 14;11'], /options are 11, 12 or 13/],
    [[QUADRATIC], /needs TREATMENT OF THE LINEAR SYSTEM = 1/],
    [[BOUSSINESQ], /needs TREATMENT OF THE LINEAR SYSTEM = 1/],
    [[BUBBLE, 'OPTION FOR THE TREATMENT OF TIDAL FLATS = 3'], /needs OPTION FOR THE TREATMENT OF TIDAL FLATS = 1/],
    [
      [...PRIMITIVE, BOUSSINESQ, 'TYPE OF ADVECTION = 6;5'],
      /needs TYPE OF ADVECTION to choose a scheme other than 6 and 7/,
    ],
    [[BUBBLE, 'OPTION FOR CHARACTERISTICS = 2'], /needs OPTION FOR CHARACTERISTICS = 1/],
    [[BUBBLE, 'PROPAGATION = NO'], /needs PROPAGATION = YES/],
    [[...PRIMITIVE, BOUSSINESQ, 'SOLVER = 8'], /needs SOLVER to be one of the iterative/],
    [[...PRIMITIVE, BUBBLE, 'PRECONDITIONING = 7'], /needs PRECONDITIONING = 0, 2 or 5/],
    [[...PRIMITIVE, QUADRATIC, 'TYPE OF ADVECTION = 4;5'], /needs TYPE OF ADVECTION to choose scheme 1 or 2/],
    [[...PRIMITIVE, QUADRATIC, 'LAW OF FRICTION ON LATERAL BOUNDARIES = 2'], /LATERAL BOUNDARIES = 0/],
    [[...PRIMITIVE, QUADRATIC, 'MASS-LUMPING ON VELOCITY = 1', 'VELOCITY DIFFUSIVITY = 0'], /VELOCITY below 1/],
  ])('refuses %j', (lines, message) => {
    expect(() => elements(...lines)).toThrow(message);
  });
});
