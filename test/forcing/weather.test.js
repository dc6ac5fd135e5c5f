import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { errors, integral, largest, rootOf, sample } from '../support/measures.js';
import { friction, run, steps } from '../support/run.js';
import { advance, GRAVITY, IMPLICIT, load, METHODS, selafinFile, VOLUMES, zoned } from './helpers.js';

const DRAG = 2e-6;
const WIND = { WIND: true, 'OPTION FOR WIND': 1, 'COEFFICIENT OF WIND INFLUENCE': DRAG };
const SERIES = { ...WIND, 'OPTION FOR WIND': 2, 'FORMATTED DATA FILE 1': 'wind.txt' };
const WAVES = { 'WAVE DRIVEN CURRENTS': true, 'BINARY DATA FILE 1': 'waves.slf' };

describe('a closed basin', () => {
  const [LENGTH, WIDTH, DEPTH] = [4000, 400, 2];
  const mesh = gridMesh({ width: LENGTH, height: WIDTH, columns: 20, rows: 2, jitter: 0.15 });
  const basin = (steering) => load({ mesh, bottom: () => -DEPTH, steering });
  // Implicit steps damp the seiche. Finite volumes take longer, with their numerical diffusion alone.
  const SETTLED = { elements: { ...IMPLICIT, ...steps(60, 2000) }, volumes: { ...VOLUMES, ...steps(6000, 6) } };
  // A cell is 1 / 20 of the length. Elements err by the square of that, and volumes by its first power.
  const SHARES = [
    ['elements', 1 / 400],
    ['volumes', 1 / 20],
  ];

  test.each(SHARES)('is set up by the wind, with %s', (method, share) => {
    const { depth } = advance(basin({ ...SETTLED[method], ...WIND, 'WIND VELOCITY ALONG X': 25 }));
    // g h dh/dx = a W^2, with the volume that there was.
    const slope = (2 * DRAG * 25 ** 2) / GRAVITY;
    const meanDepth = (start) => (2 * ((start + slope * LENGTH) ** 1.5 - start ** 1.5)) / (3 * slope * LENGTH);
    const start = rootOf((square) => meanDepth(square) - DEPTH, 0, 10);
    const exact = (x) => Math.sqrt(start + slope * x);
    expect(largest(errors(mesh, depth, exact))).toBeLessThan(share * (exact(LENGTH) - exact(0)));
    expect(integral(mesh, depth) / (LENGTH * WIDTH)).toBeCloseTo(DEPTH, 9);
  });

  test.each(SHARES)('is an inverted barometer, with %s', (method, share) => {
    const [DENSITY, AMPLITUDE] = [1250, 1500];
    const anomaly = (x) => AMPLITUDE * Math.cos((Math.PI * x) / LENGTH);
    const model = basin({ ...SETTLED[method], 'AIR PRESSURE': true, 'WATER DENSITY': DENSITY });
    const { depth } = advance({ ...model, airPressure: { maps: [sample(mesh, (x) => 1e5 + anomaly(x))] } });
    const exact = (x) => DEPTH - anomaly(x) / (DENSITY * GRAVITY);
    expect(largest(errors(mesh, depth, exact))).toBeLessThan(share * (exact(LENGTH) - exact(0)));
  });

  test('feels no air pressure on its dry banks', () => {
    const steering = { ...IMPLICIT, ...steps(5, 10), 'AIR PRESSURE': true };
    const model = load({ mesh, bottom: (x) => (x - 2100) / 1000, steering });
    const { u } = advance({ ...model, airPressure: { maps: [model.bottom.map((z) => 1e5 + 1e3 * Math.max(0, z))] } });
    expect(largest(u)).toBeLessThan(1e-12);
  });
});

describe.each(METHODS)('open water, with %s,', (method, keywords) => {
  const mesh = gridMesh({ width: 4e4, height: 4e4, columns: 24, rows: 24, jitter: 0.15 });
  const [DEPTH, STEP, TIME] = [2, 5, 100];
  const inMiddle = (x, y) => Math.hypot(x - 2e4, y - 2e4) < 3e3;
  function expectDrift(steering, files, [exactU, exactV]) {
    const all = { ...keywords, ...steps(TIME / STEP, STEP), 'MASS-LUMPING ON H': 1, ...steering };
    const { u, v } = advance(load({ mesh, bottom: () => -DEPTH, steering: all, files }));
    // Waves from the walls travel 450 m of the 17 km.
    expect(largest(errors(mesh, u, () => exactU, inMiddle))).toBeLessThan(1e-10);
    expect(largest(errors(mesh, v, () => exactV, inMiddle))).toBeLessThan(1e-10);
  }

  test('drifts to where the wind blows, clockwise from the y axis', () => {
    const speed = (DRAG * 10 ** 2 * TIME) / DEPTH;
    expectDrift({ ...WIND, 'SPEED AND DIRECTION OF WIND': [10, 150] }, {}, [speed / 2, -speed * Math.sqrt(0.75)]);
  });

  test('feels no wind if it is shallower than the threshold', () => {
    expectDrift({ ...WIND, 'WIND VELOCITY ALONG X': 10, 'THRESHOLD DEPTH FOR WIND': 2.01 }, {}, [0, 0]);
  });

  test('follows a series from its first line', () => {
    const times = Array.from({ length: TIME / STEP }, (_, k) => STEP * (method === 'elements' ? k + 1 : k));
    const speed = times.reduce((sum, time) => sum + (DRAG * (5 + time / 10) ** 2 * STEP) / DEPTH, 0);
    expectDrift(SERIES, { 'wind.txt': 'Gale\nT U V\n0 3 -4\n100 9 -12\n' }, [0.6 * speed, -0.8 * speed]);
  });

  test('is driven by the chosen record of the wave forces', () => {
    const frames = [1e-3, 2e-3, 3e-3].map((force) => [() => -force, () => 2 * force]);
    const files = { 'waves.slf': selafinFile(mesh, ['FORCE_FY', 'FORCE FX'], ...frames) };
    expectDrift({ ...WAVES, 'RECORD NUMBER IN WAVE FILE': 2 }, files, [4e-3 * TIME, -2e-3 * TIME]);
  });
});

test.each(METHODS)('with %s, the results hold the weather, and the same bytes on any workers', async (_, keywords) => {
  const mesh = gridMesh({ width: 400, height: 200, columns: 24, rows: 12, jitter: 0.15 });
  const zones = zoned(mesh, '1 CHEZ 30 0 0\n2 COWH 2 0.03 0.02 0.5\n', (x) => (x < 200 ? 1 : 2));
  const model = {
    mesh,
    bottom: (x) => x / 150 - 2,
    files: {
      ...zones.files,
      'wind.txt': '\n\n0 2 1\n20 22 -9\n',
      'waves.slf': selafinFile(mesh, ['FORCE FX', 'FORCE FY'], [(x, y) => y * 1e-5, () => 0]),
    },
    steering: {
      ...{ ...keywords, ...SERIES, ...WAVES, ...zones.keywords, ...friction(3, 40), ...steps(20, 0.5) },
      'NON-SUBMERGED VEGETATION FRICTION': true,
      'DIFFUSION OF VELOCITY': true,
      'TURBULENCE MODEL FOR SOLID BOUNDARIES': 1,
      'AIR PRESSURE': true,
      'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,X,Y,P,US',
    },
  };
  const { first, last, bytes } = await run(model);
  const weather = (frame) =>
    ['WIND ALONG X', 'WIND ALONG Y', 'AIR PRESSURE'].flatMap((name) => [...new Set(frame[name])]);
  expect([weather(first), weather(last)]).toEqual([
    [2, 1, 1e5],
    [12, -4, 1e5],
  ]);
  const shares = last['FRICTION VEL.'].map((shear, node) => shear / Math.hypot(last.u[node], last.v[node]));
  const chezy = () => Math.sqrt(GRAVITY) / 30;
  expect(largest(errors(mesh, shares, chezy, (x, y) => x > 0 && x < 190 && y > 0))).toBeLessThan(1e-14);
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});
