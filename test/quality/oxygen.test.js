import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { weirAeration } from '#dist/src/physics/quality/weir-aeration.js';
import { load } from '../forcing/helpers.js';
import { boundaryWeir, crestWeir, mesh as poolMesh, METHODS, pools } from '../structures/pools.js';
import { errors, integral, largest } from '../support/measures.js';
import { ELEMENTS, implicitation, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { DAY, inMiddle, pond, tracersAfter, waq, waqtel } from './pond.js';

/** Nothing but the air and the organic load acts. */
const PLAIN = { 'WATER TEMPERATURE': 20, 'PHOTOSYNTHESIS P': 0, 'VEGETAL RESPIRATION R': 0, 'BENTHIC DEMAND': 0 };

test.each([
  ['elements', { ...ELEMENTS, ...implicitation(1), ...steps(400, 1000), 'TYPE OF ADVECTION': [1, 5, 5] }],
  ['volumes', volumes('HLLC', 4e5)],
])("a polluted river has Streeter and Phelps's sag, with %s", (_, method) => {
  const [LENGTH, SPEED, DEPTH, K1, K2, LOAD] = [3e5, 1, 0.5, 0.5, 0.9, 15];
  const mesh = gridMesh({ width: LENGTH, height: 1e4, columns: 60, rows: 2 });
  const quality = waq(1, { ...PLAIN, 'FORMULA FOR COMPUTING K2': 0, 'CONSTANT OF DEGRADATION OF ORGANIC LOAD K1': K1 });
  const [oxygen] = tracersAfter({
    mesh,
    bottom: () => -DEPTH,
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === LENGTH ? PRESCRIBED_LEVEL : WALL),
    tracerCode: (x) => (x === 0 ? 5 : 4),
    initial: () => ({ depth: DEPTH, u: SPEED }),
    files: quality.files,
    steering: {
      ...{ ...method, ...quality.steering },
      'PRESCRIBED FLOWRATES': [0, 1e4 * DEPTH * SPEED],
      'PRESCRIBED ELEVATIONS': [0, 0],
      'PRESCRIBED TRACERS VALUES': [0, 0, 0, 11, LOAD, 0],
    },
  });
  const sag = (days) => ((K1 * LOAD) / (K2 - K1)) * (Math.exp(-K1 * days) - Math.exp(-K2 * days));
  // Upwinding errs by at most the change over a cell, which is K1 LOAD dx / U = 0.43 mg/l at the inlet. The sag is 4.
  const cell = (K1 * LOAD * LENGTH) / 60 / SPEED / DAY;
  expect(largest(errors(mesh, oxygen, (x) => 11 - sag(x / SPEED / DAY)))).toBeLessThan(cell);
  expect(Math.min(...oxygen)).toBeCloseTo(11 - sag(Math.log(K2 / K1) / (K2 - K1)), 0.5);
});

describe('reaeration', () => {
  const owens = (u, h) => 5.33 * u ** 0.67 * h ** -1.85;
  const churchill = (u, h) => (0.746 * u ** 2.695) / h ** 3.908;
  const oConnor = (u, h) => 3.9 * u ** 0.5 * h ** -1.5;
  /** The gain of oxygen in one step, per day. */
  function gain(quality, start, steering) {
    const [oxygen] = inMiddle(
      pond(quality, { ...steps(1, 10), 'INITIAL VALUES OF TRACERS': [start, 0, 0], ...steering }),
    );
    return ((oxygen - start) * DAY) / 10;
  }

  test.each([
    [1, 0.7, 2, (u, h) => 5.23 * u * h ** -1.67],
    [2, 0.7, 2, owens],
    [3, 0.7, 2, churchill],
    [4, 0.7, 2, oConnor],
    [5, 0.7, 0.5, owens],
    [5, 0.8, 2, churchill],
    [5, 0.7, 2, oConnor],
  ])('by formula %i at %f m/s and %f m', (formula, speed, depth, rate) => {
    const quality = waq(1, { ...PLAIN, 'WATER TEMPERATURE': 12, 'FORMULA FOR COMPUTING K2': formula });
    expect(gain(quality, 4, { speed, depth }) / (7 * 1.0241 ** -8 * rate(speed, depth))).toBeCloseTo(1, 6);
  });

  test.each([
    [1, 14.652 - 0.41022 * 20 + 0.007991 * 400 - 7.7774e-5 * 8000],
    [2, 468 / 51.6],
  ])('tends to the saturation of formula %i', (formula, saturation) => {
    const quality = waq(1, { ...PLAIN, 'FORMULA FOR COMPUTING K2': 0, 'FORMULA FOR COMPUTING CS': formula });
    expect(gain(quality, 4)).toBeCloseTo(0.9 * (saturation - 4), 6);
  });

  test('takes oxygen from water over saturation in 7.0, and none in 8.4', () => {
    const keywords = { ...PLAIN, 'FORMULA FOR COMPUTING K2': 0 };
    expect(gain(waq(1, keywords), 13)).toBeCloseTo(-1.8, 6);
    expect(gain(waqtel(2, keywords), 13)).toBeCloseTo(0, 6);
  });

  test('saturates a fast film, and does not overshoot', () => {
    const steering = { speed: 1, depth: 0.002, ...steps(1, 100), 'INITIAL VALUES OF TRACERS': [4, 0, 0] };
    expect(inMiddle(pond(waq(1, PLAIN), steering))[0]).toBeCloseTo(11, 6);
  });
});

describe('a weir', () => {
  test.each([
    [0, 1.5, 1.7],
    [1, 1.5, 1 + 0.5 * 0.84 * 1.5],
    [2, 1.5, 1 + 0.36 * 0.84 * 1.92 * 1.5],
    [3, 1.5, 1 + 0.69 * 1.92 * 1.5 * (1 - 0.165)],
    [4, 1.5, 1 + 0.38 * 0.84 * 1.92 * 1.5 * (1 - 0.165)],
    [3, 12, 1 + (0.69 * 1.92) / 0.44],
  ])('divides the deficit as formula %i says for a fall of %f m', (formula, fall, ratio) => {
    const keywords = { ...PLAIN, 'FORMULA FOR COMPUTING RS': formula, 'WEIR REAERATION COEFFICIENT RS': 1.7 };
    const values = Float64Array.of(4, 6, 2, 0);
    const aerate = weirAeration(load(pond(waq(1, keywords))));
    aerate({ upstream: { level: 3 + fall, depth: 1 }, downstream: { level: 3, depth: 2 } }, values);
    expect([...values]).toEqual([expect.closeTo(11 - 7 / ratio, 12), 6, 2, 0]);
  });

  test.each([
    ['type 1', 'finite volumes', boundaryWeir],
    ['type 2', 'limited fluxes', crestWeir],
  ])('of %s aerates the water that it passes, with %s', async (_, method, weir) => {
    const still = { 'FORMULA FOR COMPUTING K2': 0, 'K2 REAERATION COEFFICIENT': 0 };
    const quality = waq(1, { ...PLAIN, ...still, 'WEIR REAERATION COEFFICIENT RS': 2 });
    const steering = {
      ...METHODS[method](20),
      'SCHEME FOR ADVECTION OF TRACERS': 14,
      'INITIAL VALUES OF TRACERS': [3, 0, 0],
      'VARIABLES FOR GRAPHIC PRINTOUTS': 'H,T1',
    };
    const { last } = await run(pools([1.3, 0.5], steering, weir(1), quality));
    const below = (amount) =>
      integral(
        poolMesh,
        last.depth.map((h, node) => (poolMesh.x[node] > 110 ? amount(h, node) : 0)),
      );
    const gained = below((h, node) => h * (last['DISSOLVED O2'][node] - 3));
    expect(gained / below((h) => h - 0.5)).toBeCloseTo((11 - 3) / 2, 6);
  });
});
