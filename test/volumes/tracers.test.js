import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { dataFiles, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, integral, largest, orders, rootMeanSquare } from '../support/measures.js';
import { listed, run } from '../support/run.js';
import { dyed } from './dyed.js';
import { ALL, regularMesh, SECOND_ORDER, volumes } from './schemes.js';

const massOf = (mesh, frame, name) =>
  integral(
    mesh,
    frame[name].map((value, node) => value * frame.depth[node]),
  );

describe('in a dam break over a dry bed', () => {
  const mesh = gridMesh({ width: 30, height: 4, columns: 45, rows: 6, jitter: 0.15 });

  test.each([...ALL.map((scheme) => [scheme, {}]), ['HLLC', { ...SECOND_ORDER, 'FLUX LIMITOR FOR TRACERS': 3 }]])(
    'tracers keep their mass and their bounds by the %s scheme with %o',
    async (scheme, keywords) => {
      const steering = volumes(scheme, 2, { 'COEFFICIENT FOR DIFFUSION OF TRACERS': 0, ...keywords });
      const model = { mesh, bottom: () => 0, initial: (x) => ({ depth: x < 10 ? 1 : 0 }), steering };
      const stripe = (x, y) => (x > 6 && x < 9 && y > 1 ? 5 : 2);
      // What dry land holds at first is no part of any water.
      const { first, last } = await run(dyed(model, stripe, (x) => (x < 10 ? 3 : -40)));
      const centre = (frame) => {
        const excess = frame.A.map((value, node) => (value - 2) * frame.depth[node]);
        const moment = excess.map((value, node) => value * mesh.x[node]);
        return integral(mesh, moment) / integral(mesh, excess);
      };
      // Ritter's fan takes the water from 7.5 m to 9.6 m.
      expect(centre(last) - centre(first)).toBeGreaterThan(1.5);
      expect(massOf(mesh, last, 'A') / massOf(mesh, first, 'A')).toBeCloseTo(1, 11);
      expect(Math.min(...last.A)).toBeGreaterThan(2 - 1e-12);
      expect(Math.max(...last.A)).toBeLessThan(5 + 1e-12);
      expect(largest(last.B.map((value, node) => (value - 3) * last.depth[node]))).toBeLessThan(1e-13);
    },
  );
});

test.each([
  ['kinetic', {}],
  ['HLLC', SECOND_ORDER],
])('with rain, a source, a sink and a river, the %s scheme counts every gram', async (scheme, keywords) => {
  const mesh = gridMesh({ width: 100, height: 30, columns: 20, rows: 6, jitter: 0.15 });
  const bottom = (x, y) => y / 20 - 1;
  const model = {
    mesh,
    bottom,
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 100 ? PRESCRIBED_LEVEL : WALL),
    initial: (x, y) => ({ depth: Math.max(0, -bottom(x, y)) }),
    steering: volumes(scheme, 30, {
      'MASS-BALANCE': true,
      'PRESCRIBED ELEVATIONS': [0, 0],
      'PRESCRIBED FLOWRATES': [0, 4],
      'PRESCRIBED TRACERS VALUES': [7, 0, 7, 1],
      'RAIN OR EVAPORATION': true,
      'RAIN OR EVAPORATION IN MM PER DAY': 5000,
      'VALUES OF TRACERS IN THE RAIN': [7, 1],
      'ABSCISSAE OF SOURCES': [50, 30],
      'ORDINATES OF SOURCES': [30, 0],
      'WATER DISCHARGE OF SOURCES': [0.5, -0.2],
      'VALUES OF THE TRACERS AT THE SOURCES': [7, 1, 0, 0],
      'COEFFICIENT FOR DIFFUSION OF TRACERS': 0.1,
      ...keywords,
    }),
  };
  const files = { 'geo.cli': dataFiles(model)['geo.cli'].replace(/^((\S+ ){7})4 /gm, '$15 ') };
  const { last, listing } = await run(
    dyed(
      { ...model, files },
      () => 7,
      () => 0,
    ),
  );
  expect(largest(last.A.map((value) => value - 7))).toBeLessThan(1e-12);
  expect(Math.min(...last.B)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...last.B)).toBeLessThan(1 + 1e-12);
  // The river, the source and the rain bring 120, 15 and 5 m3. Diffusion adds a little, and the sink and the outlet take some.
  expect(Math.abs(massOf(mesh, last, 'B') / 140 - 1)).toBeLessThan(0.1);
  expect(Math.abs(listed(listing, 'TOTAL QUANTITY LOST'))).toBeLessThan(1e-10);
});

describe('a Gaussian in still water', () => {
  const [DIFFUSIVITY, AGE, TIME] = [2, 1, 1];
  const cloud = (time) => (x, y) => Math.exp(-((x - 15) ** 2 + (y - 15) ** 2) / (4 * DIFFUSIVITY * time)) / time;
  const spread = (mesh, keywords, ...tracers) => {
    const steering = volumes('HLLC', TIME, { 'COEFFICIENT FOR DIFFUSION OF TRACERS': DIFFUSIVITY, ...keywords });
    // So shallow that diffusion sets the time step.
    return run(dyed({ mesh, bottom: () => 0, initial: () => ({ depth: 1e-3 }), steering }, ...tracers));
  };

  test('spreads at second order by the elements and the reconstructed flux, and not by two points', async () => {
    const found = { A: [], B: [], C: [] };
    for (const columns of [30, 60]) {
      const mesh = regularMesh(30, columns, columns);
      const schemes = { 'FINITE VOLUME SCHEME FOR TRACER DIFFUSION': [1, 2, 3] };
      const { first, last } = await spread(mesh, schemes, cloud(AGE), cloud(AGE), cloud(AGE));
      for (const name in found) {
        expect(massOf(mesh, last, name) / massOf(mesh, first, name)).toBeCloseTo(1, 12);
        found[name].push(rootMeanSquare(errors(mesh, last[name], cloud(AGE + TIME))));
      }
    }
    expect(Math.min(orders(found.A)[0], orders(found.C)[0])).toBeGreaterThan(1.8);
    // The faces of this mesh are not square to its edges, which leaves two points an error that does not fall.
    expect(orders(found.B)[0]).toBeLessThan(0.5);
  });

  test('takes steps in proportion to the DESIRED FOURIER NUMBER', async () => {
    const steps = async (number) =>
      (await spread(regularMesh(30, 15, 15), { 'DESIRED FOURIER NUMBER': number }, cloud(AGE))).summary.steps;
    const [coarse, fine] = [await steps(0.4), await steps(0.1)];
    // Each run rounds its count up.
    expect(4 * coarse - fine).toBeOneOf([0, 1, 2, 3]);
  });
});

test.each([
  ['minmod', 1],
  ["van Albada's", 2],
  ['the monotonized central', 3],
])('a current carries a smooth front at second order with %s limiter', async (_, limiter) => {
  // The current is faster than its waves, which keeps the steps few. They shrink as dx^2, for the order in time is one.
  const front = (x) => Math.tanh((x - 4) / 0.8);
  // The cells along the walls are lopsided, and of first order.
  const awayFromWalls = (x, y) => Math.abs(y - 1) < 0.3;
  const found = [];
  for (const columns of [40, 80]) {
    const mesh = regularMesh(10, columns, columns / 5);
    const keywords = {
      'FINITE VOLUME SCHEME SPACE ORDER': 2,
      'FLUX LIMITOR FOR TRACERS': limiter,
      'DIFFUSION OF TRACERS': false,
      'DESIRED COURANT NUMBER': 16 / columns,
    };
    const codes = (x) => (x === 0 || x === 10 ? [4, 4, 4] : WALL);
    const initial = () => ({ depth: 0.01, u: 1 });
    const { last } = await run(
      dyed({ mesh, bottom: () => 0, codes, initial, steering: volumes('HLLC', 1, keywords) }, front),
    );
    found.push(rootMeanSquare(errors(mesh, last.A, (x) => front(x - 1), awayFromWalls)));
  }
  // Limiters act where the front levels off, which costs some of the order.
  expect(orders(found)[0]).toBeGreaterThan(1.5);
});
