import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { METHODS, selafinFile } from '../forcing/helpers.js';
import { integral, largest } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { DAY, inMiddle, integrate, mesh, MIDDLE, pond, tracersAfter, waq, waqtel } from './pond.js';

const DEPTH = 2;

/**
 * A step is of first order, so twice the result with N steps less that with N / 2 is of second order. No rate here is
 * much above 1 / duration, so that errs by about (1 / 50)^2 of the change.
 */
function expectIntegral(quality, steering, start, duration, slopes, unit = 1) {
  const [coarse, fine] = [50, 100].map((count) =>
    inMiddle(pond(quality, { ...steering, ...steps(count, duration / count), 'INITIAL VALUES OF TRACERS': start })),
  );
  const exact = integrate(slopes, start, duration / unit);
  const misses = exact.map((value, k) => (2 * fine[k] - coarse[k] - value) / (value - start[k]));
  expect(largest(misses)).toBeLessThan(1e-3);
}

const ALGAE = {
  'WATER TEMPERATURE': 23,
  'MAXIMUM ALGAL GROWTH RATE AT 20C': 2.5,
  'SUNSHINE FLUX DENSITY ON WATER SURFACE': 250,
  'PARAMETER OF CALIBRATION OF SMITH FORMULA': 100,
  'ALGAL TOXICITY COEFFICIENTS': [0.9, 0.02],
  'COEFFICIENTS OF ALGAL MORTALITY AT 20C': [0.11, 0.004],
  'RESPIRATION RATE OF ALGAL BIOMASS': 0.06,
  'CONSTANT OF HALF-SATURATION WITH PHOSPHATE': 0.01,
  'CONSTANT OF HALF-SATURATION WITH NITROGEN': 0.04,
  'PERCENTAGE OF PHOSPHORUS ASSIMILABLE IN DEAD PHYTO': 30,
  'PERCENTAGE OF NITROGEN ASSIMILABLE IN DEAD PHYTO': 40,
  'RATE OF TRANSFORMATION OF POR TO PO4': 0.05,
  'RATE OF TRANSFORMATION OF NOR TO NO3': 0.15,
  'SEDIMENTATION VELOCITY OF ORGANIC PHOSPHORUS': 0.3,
  'SEDIMENTATION VELOCITY OF NON ALGAL NITROGEN': 0.2,
};

/** The first five slopes, with what the others need. */
function algal([phy, po4, por, , nor], nitrogen, g, extinction, light = 250) {
  const ray =
    (Math.asinh(light / 100) - Math.asinh((light / 100) * Math.exp(-extinction * DEPTH))) / extinction / DEPTH;
  const grown = 2.5 * 0.9 * ray * g * Math.min(po4 / (0.01 + po4), nitrogen / (0.04 + nitrogen)) * phy;
  const dead = (0.13 + 0.004 * phy) * phy;
  const lost = g * (dead + 0.06 * phy);
  const slopes = [
    grown - lost,
    0.0025 * (0.3 * lost - grown) + 0.05 * g * por,
    0.0025 * 0.7 * lost - (0.05 * g + 0.3 / DEPTH) * por,
    0.0035 * (0.4 * lost - grown) + 0.15 * g * nor,
    0.0035 * 0.6 * lost - (0.15 * g + 0.2 / DEPTH) * nor,
  ];
  return { slopes, grown, dead };
}

const METHOD = 'METHOD OF COMPUTATION OF RAY EXTINCTION COEFFICIENT';
test.each([
  ['a Secchi depth', { 'SECCHI DEPTH': 1.7 }, () => 1],
  ['shading', { [METHOD]: 2, 'VEGETAL TURBIDITY COEFFICIENT WITHOUT PHYTO': 0.6 }, (phy) => 0.6 + 0.015 * phy],
  ['a given extinction', { [METHOD]: 3, 'LIGHT EXTINCTION COEFFICIENT': 1.4 }, () => 1.4],
])('BIOMASS follows its equations, with %s', (_, keywords, extinction) => {
  const slopes = (y) => algal(y, y[3], 23 / 20, extinction(y[0])).slopes;
  expectIntegral(waqtel(3, { ...ALGAE, ...keywords }), {}, [10, 0.5, 0.1, 0.2, 0.9], DAY, slopes, DAY);
});

test("7.0's BIOMASS takes its light from the weather file", () => {
  const keywords = {
    ...ALGAE,
    'SUNSHINE FLUX DENSITY ON WATER SURFACE': undefined,
    'COEFFICIENT OF EXTINCTION OF RAY WITHOUT PHYTO': 0.4,
    'VEGETAL TURBIDITY COEFFICIENT': 0.02,
  };
  const files = { 'weather.txt': `\n\n0 20 10 0 0 0 100 1000 0\n${DAY} 20 10 0 0 0 400 1000 0\n` };
  const slopes = (y, t) => algal(y, y[3], 23 / 20, 0.4 + 0.02 * y[0], 100 + 300 * t).slopes;
  const steering = { files, 'FORMATTED DATA FILE 1': 'weather.txt' };
  expectIntegral(waq(2, keywords), steering, [10, 0.08, 0.1, 2, 0.9], DAY, slopes, DAY);
});

describe.each(METHODS)('with %s,', (_, keywordsOfMethod) => {
  const method = { ...keywordsOfMethod, ADVECTION: true };
  test('EUTRO follows its equations', () => {
    const keywords = {
      ...ALGAE,
      'SECCHI DEPTH': 1.7,
      'FORMULA FOR COMPUTING K2': 0,
      'FORMULA FOR COMPUTING CS': 2,
      'BENTHIC DEMAND': 1.5,
      'CONSTANT OF DEGRADATION OF ORGANIC LOAD K120': 0.25,
      'SEDIMENTATION VELOCITY OF ORGANIC LOAD': 0.4,
    };
    function slopes(y) {
      const [phy, , , no3, , nh4, load, o2] = y;
      const g = 1.05 ** 3;
      const { slopes: own, grown, dead } = algal(y, no3 + nh4, g, 1);
      const [nitrified, oxidised] = [0.35 * g * nh4, 0.25 * 1.047 ** 3 * load];
      const nitrate = nitrified - (0.0035 * grown * no3) / (no3 + nh4);
      const exchanged = 0.9 * 1.025 ** 3 * (468 / 54.6 - o2) - (1.5 * 1.065 ** 3) / DEPTH;
      const oxygen = 0.15 * (grown - (0.06 * phy * 23) / 20) - 5.2 * nitrified - oxidised + exchanged;
      return [...own.with(3, nitrate), own[3] - nitrate, 0.15 * dead - oxidised - (0.4 * load) / DEPTH, oxygen];
    }
    expectIntegral(waqtel(5, keywords), method, [10, 0.08, 0.1, 0.4, 0.3, 0.9, 6, 10], DAY, slopes, DAY);
  });

  test('THERMIC follows its equations, and sets the pace of O2', () => {
    const files = {
      'air.txt': `T TAIR PVAP WINDX WINDY RAY3 PATM\n-\n0 15 12 3 4 100 1010\n${DAY} 25 12 6 8 600 1010\n`,
    };
    function slopes([t, o2, load, nh4], time) {
      const [air, wind, sun] = [15 + (10 * time) / DAY, 5 + (5 * time) / DAY, 100 + (500 * time) / DAY];
      const humidity = (vapour) => (0.622 * vapour) / (1010 - 0.378 * vapour);
      const flow = (101000 / (287 * (air + 273.15))) * (0.002 + 0.0012 * wind);
      const moisture = humidity(6.11 * Math.exp((17.27 * t) / (t + 237.3))) - humidity(12);
      const radiation = 5.67e-8 * (0.8 * (air + 273.15) ** 4 * (1 + 0.17 / 4) - 0.97 * (t + 273.15) ** 4);
      const flux = sun + radiation - flow * (1005 * (t - air) + (2500900 - 2365 * t) * moisture);
      const exchanged = 0.9 * 1.0241 ** (t - 20) * (468 / (31.6 + t) - o2) - (0.1 * 1.065 ** (t - 20)) / DEPTH;
      const oxygen = exchanged + 0.94 - 0.25 * load - 0.35 * nh4;
      return [flux / (999.972 * 4180 * DEPTH), ...[oxygen, -0.25 * load, -0.35 * nh4].map((rate) => rate / DAY)];
    }
    const quality = waqtel(22, {
      'COEFFICIENTS FOR CALIBRATING ATMOSPHERIC RADIATION': 0.8,
      'FORMULA FOR COMPUTING K2': 0,
      'FORMULA FOR COMPUTING CS': 2,
    });
    const steering = { ...method, files, 'ASCII ATMOSPHERIC DATA FILE': 'air.txt', 'CLOUD COVER': 4 };
    expectIntegral(quality, steering, [14, 4, 6, 2], DAY, slopes);
  });
});

describe('heat exchange', () => {
  const warmed = (steering) => tracersAfter(pond(waqtel(11), { 'INITIAL VALUES OF TRACERS': 12, ...steering }))[0];

  test('is the same with pressures in Pa or hPa, and with weather from keywords or maps', () => {
    const inPascals = warmed({ ...steps(3, 600), 'AIR TEMPERATURE': 9 });
    const files = { 'air.slf': selafinFile(mesh, ['TAIR', 'PVAP'], [() => 9, () => 10], [() => 9, () => 10]) };
    const mapped = { ...steps(1, 1), files, 'BINARY ATMOSPHERIC DATA FILE': 'air.slf' };
    const hectopascals = { 'VALUE OF ATMOSPHERIC PRESSURE': 1000, 'VAPOROUS PRESSURE': 10 };
    expect(inPascals[MIDDLE]).toBeGreaterThan(12.01);
    expect(warmed({ ...steps(3, 600), 'AIR TEMPERATURE': 9, ...hectopascals })[MIDDLE]).toBeCloseTo(
      inPascals[MIDDLE],
      11,
    );
    expect(warmed(mapped)[MIDDLE]).toBeCloseTo(warmed({ 'AIR TEMPERATURE': 9 })[MIDDLE], 12);
  });

  test('brings a film to the balance that deeper water reaches, with long steps', () => {
    const [film, deeper] = [0.002, 0.1].map((depth) => warmed({ depth, ...steps(200, 3600) })[MIDDLE]);
    // The deeper water relaxes in some 10 hours.
    expect(film).toBeCloseTo(deeper, 4);
  });
});

const POLLUTANT = {
  'SEDIMENT SETTLING VELOCITY': 2e-5,
  'SEDIMENTATION CRITICAL STRESS': 5,
  'EROSION RATE': 4e-6,
  'CRITICAL STRESS OF RESUSPENSION': 1,
  'EXPONENTIAL DESINTEGRATION CONSTANT': 2e-6,
  'COEFFICIENT OF DISTRIBUTION': 1.5,
  'CONSTANT OF DESORPTION KINETIC': 5e-6,
  'KINETIC EXCHANGE MODEL': 2,
  'COEFFICIENT OF DISTRIBUTION 2': 3,
  'CONSTANT OF DESORPTION KINETIC 2': 2e-6,
};

describe('MICROPOL', () => {
  const START = [1, 0.5, 2, 0.2, 0.1, 0.05, 0.6];
  const slopesUnder = (stress) => (y) => {
    const [ss, sf, c, css, csf, css2, csf2] = y;
    const toBed = (suspended, bed) => 2e-5 * (1 - stress / 5) * suspended - 4e-6 * Math.max(0, stress - 1) * bed;
    const [sediment, loose, bound] = [toBed(ss, sf), toBed(css, csf), toBed(css2, csf2)];
    const [sorbed, above, below] = [5e-6 * (1.5 * ss * c - css), 2e-6 * (3 * css - css2), 2e-6 * (3 * csf - csf2)];
    const pollutant = [-sorbed, sorbed - above - loose / DEPTH, loose - below, above - bound / DEPTH, bound + below];
    return [-sediment / DEPTH, sediment, ...pollutant.map((rate, k) => rate - 2e-6 * y[k + 2])];
  };

  test('follows its equations in still water', () => {
    expectIntegral(waqtel(7, POLLUTANT), {}, START, DAY, slopesUnder(0));
  });

  test('feels the stress on the bed', () => {
    const steering = { speed: 0.8, ...friction(2, 50), ...steps(1, 0.1), 'INITIAL VALUES OF TRACERS': START };
    const slopes = slopesUnder((999.972 * 9.81 * 0.8 ** 2) / 50 ** 2)(START);
    const misses = inMiddle(pond(waqtel(7, POLLUTANT), steering)).map(
      (value, k) => (value - START[k]) / 0.1 / slopes[k] - 1,
    );
    // Friction takes 3e-4 of the stress in the step.
    expect(largest(misses)).toBeLessThan(2e-3);
  });
});

test.each([
  [
    'elements',
    { ...ELEMENTS, ...implicitation(1), ...LIMITED_FLUXES, 'TYPE OF ADVECTION': [1, 5, 14], ...steps(40, 1) },
  ],
  ['volumes', volumes('HLLC', 40)],
])('a flood over dry land keeps its sediment, and its bytes on any workers, with %s', async (_, method) => {
  const flats = gridMesh({ width: 200, height: 40, columns: 30, rows: 6, jitter: 0.15 });
  const quality = waqtel(7 * 5 * 11, {
    ...ALGAE,
    ...POLLUTANT,
    'SEDIMENT SETTLING VELOCITY': 0.01,
    'EROSION RATE': 0.01,
  });
  const model = {
    mesh: flats,
    bottom: (x) => x / 200,
    initial: (x) => ({ depth: x < 60 ? 1 : 0 }),
    files: quality.files,
    steering: {
      ...{ ...method, ...friction(3, 30), ...quality.steering },
      'INITIAL VALUES OF TRACERS': [15, 10, 0.1, 0.1, 0.4, 0.3, 0.9, 6, 8, 1, 0.5, 2, 0.2, 0.1, 0, 0],
      'VARIABLES FOR GRAPHIC PRINTOUTS': 'H,T**',
    },
  };
  const { first, last, bytes } = await run(model);
  const sediment = (frame) =>
    integral(flats, frame['BED SEDIMENTS']) +
    integral(
      flats,
      frame['SUSPENDED LOAD'].map((ss, node) => ss * frame.depth[node]),
    );
  expect(sediment(last) / sediment(first)).toBeCloseTo(1, 9);
  expect(largest(last['BED SEDIMENTS'].map((value) => value - 0.5))).toBeGreaterThan(0.05);
  expect(largest(last['TEMPERATURE'].map((value) => value - 15))).toBeLessThan(2);
  expect(Math.min(...last['DISSOLVED O2'])).toBeGreaterThan(7.9);
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});

test('each law of degradation has its unit', () => {
  const quality = waqtel(17, {
    'LAW OF TRACERS DEGRADATION': [1, 0, 2, 3],
    'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': [23, 5, 0.2, 12],
  });
  const steering = { 'NUMBER OF TRACERS': 4, 'INITIAL VALUES OF TRACERS': [1, 1, 1, 1], ...steps(1, 3600) };
  // One implicit step of an hour.
  const rates = inMiddle(pond(quality, steering)).map((value) => 1 / value - 1);
  expect(largest(rates.map((rate, k) => rate - [0.1, 0, 0.2, 0.5][k]))).toBeLessThan(1e-10);
});
