import { describe, expect, test } from 'vitest';
import { uplift } from '#dist/src/model/forcing/okada.js';
import { moonAndSun } from '#dist/src/physics/forcing/sky.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { errors, largest, sample, sum } from '../support/measures.js';
import { implicitation, LIMITED_FLUXES, listed, run, steps } from '../support/run.js';
import { advance, GRAVITY as g, IMPLICIT, load } from './helpers.js';

const [RADIUS, DEGREE, DEPTH] = [6_370_000, Math.PI / 180, 4000];
const IN_DEGREES = { ...IMPLICIT, 'SPHERICAL COORDINATES': true, 'SPATIAL PROJECTION TYPE': 3 };
const CENTRED = { ...IN_DEGREES, ...implicitation(0.5) };

const patch = (west, south, width, height, columns, rows) =>
  gridMesh({ width, height, columns, rows, warp: (x, y) => [west + x, south + y] });
const ocean = (mesh, steering, more) => load({ mesh, bottom: () => -DEPTH, steering, ...more });

test('a mesh has the area of the sphere, in degrees and in metres of Mercator, far from their origin', () => {
  const degrees = patch(-30, 20, 40, 50, 10, 50);
  const northing = (latitude) => RADIUS * Math.log(Math.tan((45 + latitude / 2) * DEGREE));
  const metres = {
    ...degrees,
    x: degrees.x.map((x) => RADIUS * x * DEGREE),
    y: degrees.y.map((y) => northing(y) - northing(-10)),
  };
  const exact = RADIUS ** 2 * 40 * DEGREE * (Math.sin(70 * DEGREE) - Math.sin(20 * DEGREE));
  const mercator = { ...IN_DEGREES, 'SPATIAL PROJECTION TYPE': 2, 'LATITUDE OF ORIGIN POINT': -10 };
  for (const model of [ocean(degrees, IN_DEGREES), ocean(metres, mercator)]) {
    const { subdomain, read } = advance(model);
    // The trapezium rule errs by a twelfth of the square of a cell's angle.
    expect(Math.abs(sum(read(subdomain.area)) / exact - 1)).toBeLessThan(DEGREE ** 2 / 11);
  }
});

test.each([
  ['along a parallel', patch(0, 59.9, 20, 0.2, 80, 2), (x) => x / 20, 20 * Math.cos(60 * DEGREE)],
  ['along a meridian', patch(0, -1, 0.05, 2, 2, 80), (x, y) => (y + 1) / 2, 2],
])('a wave has the speed sqrt(g h) %s', (_, mesh, share, arc) => {
  const period = (2 * RADIUS * arc * DEGREE) / Math.sqrt(g * DEPTH);
  const initial = (x, y) => ({ depth: DEPTH + Math.cos(Math.PI * share(x, y)) });
  const { depth } = advance(ocean(mesh, { ...CENTRED, ...steps(50, period / 200) }, { initial }));
  // After a quarter of the period the surface is flat. A speed wrong by 0.1 % would leave 1.6 mm.
  expect(largest(depth.map((h) => h - DEPTH))).toBeLessThan(1e-3);
});

test('a current turns at the inertial frequency of its latitude, in both hemispheres', () => {
  const [COUNT, STEP] = [200, 100];
  const mesh = patch(0, -60, 40, 120, 8, 24);
  // With next to no gravity, each node oscillates alone.
  const steering = { ...IN_DEGREES, ...steps(COUNT, STEP), CORIOLIS: true, 'GRAVITY ACCELERATION': 1e-12 };
  const { u, v } = advance(ocean(mesh, steering, { initial: () => ({ depth: DEPTH, u: 0.01 }) }));
  const angle = (y) => 2 * 7.2921e-5 * Math.sin(y * DEGREE) * COUNT * STEP;
  const turns = u.map((_, node) => Math.atan2(-v[node], u[node]));
  // An explicit step turns by atan(f dt), and not by f dt.
  expect(largest(errors(mesh, turns, (x, y) => angle(y)))).toBeLessThan((1.2 * angle(60) ** 3) / (3 * COUNT ** 2));
});

test('characteristics carry a ripple at the true speed of the current', () => {
  const mesh = patch(0, 59, 10, 2, 100, 2);
  const initial = (x) => ({ depth: DEPTH, u: 1, v: 1e-7 * x });
  const steering = { ...IN_DEGREES, ...steps(1, 3000), ADVECTION: true, 'GRAVITY ACCELERATION': 1e-20 };
  const { v } = advance(ocean(mesh, steering, { initial }));
  const exact = (x) => 1e-7 * (x - 3000 / (RADIUS * Math.cos(60 * DEGREE) * DEGREE));
  // The shift itself is 5e-9.
  expect(largest(errors(mesh, v, exact, (x, y) => x > 1 && y === 60))).toBeLessThan(1e-13);
});

test('a discharge enters through the true length of its boundary, with the same bytes on any workers', async () => {
  const mesh = patch(10, 50, 4, 4, 16, 16);
  const model = {
    mesh,
    bottom: () => -100,
    codes: (x, y) => (y === 54 && x > 10 && x < 14 ? PRESCRIBED_DISCHARGE : WALL),
    steering: {
      ...{ ...IN_DEGREES, ...LIMITED_FLUXES, ...steps(12, 300), ADVECTION: true },
      'PRESCRIBED FLOWRATES': [1e6],
      'TIDE GENERATING FORCE': true,
    },
  };
  const { last, bytes } = await run(model);
  const speed = 1e6 / (100 * RADIUS * Math.cos(54 * DEGREE) * 3.5 * DEGREE);
  // A side is measured at the middle of its triangle, which is 0.4 % longer at most; the level rises by 0.1 %.
  const inflows = errors(
    mesh,
    last.v,
    () => -speed,
    (x, y) => y === 54 && x > 10.5 && x < 13.5,
  );
  expect(largest(inflows)).toBeLessThan(0.006 * speed);
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});

test('a control section has its true length', async () => {
  const mesh = patch(0, 58, 4, 4, 8, 8);
  const nodeAt = (longitude) => 1 + mesh.x.findIndex((x, node) => x === longitude && mesh.y[node] === 60);
  const steering = { ...IN_DEGREES, ...steps(1, 1e-3), 'MASS-BALANCE': true, 'CONTROL SECTIONS': [1, 3].map(nodeAt) };
  const { listing } = await run({ mesh, bottom: () => 0, initial: () => ({ depth: 10, v: 1 }), steering });
  // The listing has seven digits.
  expect(listed(listing, ' DISCHARGE:') / (10 * RADIUS * 2 * DEGREE * Math.cos(60 * DEGREE))).toBeCloseTo(1, 5);
});

describe('the tide generating force', () => {
  const angleBetween = (a, b) => Math.acos(sum(a.map((value, k) => value * b[k]))) / DEGREE;
  const towards = (longitude, latitude) => [
    Math.cos(latitude * DEGREE) * Math.cos(longitude * DEGREE),
    Math.cos(latitude * DEGREE) * Math.sin(longitude * DEGREE),
    Math.sin(latitude * DEGREE),
  ];

  test('has the Sun over the tropic at a solstice, and the Moon before it at an eclipse', () => {
    // The equation of time is 1.7 minutes on 21 June, or 0.4 degrees.
    const [, noon] = moonAndSun(Date.UTC(2010, 5, 21, 12) / 1000);
    expect(angleBetween(noon.direction, towards(0.43, 23.44))).toBeLessThan(0.05);
    // The total eclipses of 11 August 1999 and 22 July 2009. The terms left out of the Moon's orbit reach 0.5 degrees.
    for (const time of [Date.UTC(1999, 7, 11, 11, 3), Date.UTC(2009, 6, 22, 2, 35)]) {
      const [moon, sun] = moonAndSun(time / 1000);
      expect(angleBetween(moon.direction, sun.direction)).toBeLessThan(1);
      expect(moon.parallax).toBeGreaterThan(6378 / 380_000);
    }
  });

  test('holds a deep basin at the equilibrium tide', () => {
    const mesh = patch(-25, 30, 2, 2, 10, 10);
    const steering = {
      ...{ ...IN_DEGREES, ...steps(20, 60), 'TIDE GENERATING FORCE': true, 'LONGITUDE OF ORIGIN POINT': -20 },
      'ORIGINAL DATE OF TIME': [2010, 3, 30],
      'ORIGINAL HOUR OF TIME': [4, 10, 0],
    };
    // So deep that a wave crosses it within a step.
    const { depth } = advance(load({ mesh, bottom: () => -4e6, steering }));
    const bodies = moonAndSun(Date.UTC(2010, 2, 30, 4, 30) / 1000);
    const potential = (x, y) =>
      bodies.map(({ mass, parallax, direction }) => {
        const cos = Math.cos(angleBetween(direction, towards(x, y)) * DEGREE);
        return mass * parallax ** 3 * ((3 * cos ** 2 - 1) / 2 + (parallax * (5 * cos ** 3 - 3 * cos)) / 2);
      });
    const exact = sample(mesh, (x, y) => 0.69 * RADIUS * sum(potential(x, y)));
    const [rises, exactRises] = [depth, exact].map((levels) => levels.map((level) => level - levels[60]));
    // The next term of the potential is 3e-4 of the first, and the mesh errs by about as much.
    expect(largest(rises.map((rise, node) => rise - exactRises[node]))).toBeLessThan(3e-3 * largest(exactRises));
  });
});

describe("Okada's fault", () => {
  const fault = (dip, strikeSlip, dipSlip) => ({
    depth: 4,
    length: 3,
    width: 2,
    dip: dip * DEGREE,
    strikeSlip,
    dipSlip,
  });

  test('gives the check values of table 2 of his paper of 1985', () => {
    expect(uplift(fault(70, 1, 0), 2, 3).toExponential(3)).toBe('-2.747e-3');
    expect(uplift(fault(70, 0, 1), 2, 3).toExponential(3)).toBe('-3.564e-2');
    expect(uplift(fault(90, 1, 1), 0, 0)).toBeCloseTo(0, 12);
  });

  test('is continuous where its terms are singular', () => {
    expect(uplift(fault(90, 1, 1), 2, 3)).toBeCloseTo(uplift(fault(89.999, 1, 1), 2, 3), 5);
    expect(uplift(fault(70, 1, 1), 0, 3)).toBeCloseTo(uplift(fault(70, 1, 1), 1e-7, 3), 7);
    expect(uplift(fault(90, 1, 1), 1, 0)).toBeCloseTo(uplift(fault(90, 1, 1), 1, 1e-7), 7);
  });

  test('raises the sea on the side to which a thrust dips, and leaves the land dry', () => {
    const mesh = patch(8, -2, 4, 4, 40, 40);
    const steering = {
      ...{ ...IN_DEGREES, 'LATITUDE OF ORIGIN POINT': 0, 'LONGITUDE OF ORIGIN POINT': 10 },
      'OPTION FOR TSUNAMI GENERATION': 1,
      'PHYSICAL CHARACTERISTICS OF THE TSUNAMI': [30e3, 200e3, 80e3, 5, 0, 30, 90, 0, 10, 3],
    };
    const { initial, warnings } = load({ mesh, bottom: (x, y) => (y > 0.55 ? 0.01 : -DEPTH), steering });
    // It strikes north, so it dips to the east of its upper edge, which is 10 km deep.
    const thrust = { depth: 50e3, length: 200e3, width: 80e3, dip: 30 * DEGREE, strikeSlip: 0, dipSlip: 5 };
    const metres = RADIUS * DEGREE;
    const exact = (x, y) =>
      y > 0.55 ? 0 : DEPTH + uplift(thrust, y * metres + 100e3, (10 - x) * metres + 80e3 * Math.cos(thrust.dip));
    // Within 2 degrees of the equator, the sphere is flat to 6e-4.
    expect(largest(errors(mesh, initial.depth, exact))).toBeLessThan(1e-3);
    expect(largest(initial.depth)).toBeGreaterThan(DEPTH + 2);
    expect(warnings).toEqual([]);
  });
});
