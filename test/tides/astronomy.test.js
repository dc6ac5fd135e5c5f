import { describe, expect, test } from 'vitest';
import { argumentAt, nodalCorrections, speedOf } from '../../src/model/tides/astronomy.js';
import { constituent, INFERENCES } from '../../src/model/tides/constituents.js';

const DEGREE = Math.PI / 180;
const instant = (text) => Date.parse(text) / 1000;
const degreesFromZero = (angle) => Math.abs(Math.atan2(Math.sin(angle), Math.cos(angle))) / DEGREE;

/** The standard speeds, in degrees an hour. */
// prettier-ignore
const SPEEDS = {
  SSA: 0.0821373, MM: 0.5443747, MF: 1.0980331, '2Q1': 12.8542862, Q1: 13.3986609, RHO1: 13.4715145, O1: 13.9430356,
  M1: 14.4966939, P1: 14.9589314, K1: 15.0410686, J1: 15.5854433, OO1: 16.1391017, '2N2': 27.8953548, MU2: 27.9682084,
  N2: 28.4397295, NU2: 28.5125831, M2: 28.9841042, LA2: 29.4556253, L2: 29.5284789, T2: 29.9589333, S2: 30,
  R2: 30.0410667, K2: 30.0821373, '2SM2': 31.0158958, '2MK3': 42.9271398, MK3: 44.0251729, MN4: 57.4238337,
  M4: 57.9682084, MS4: 58.9841042, M6: 86.9523127, M8: 115.9364166,
};

describe.each(['schureman', 'pugh', 'tpxo'])('the almanac %s', (almanac) => {
  test('gives the standard speeds', () => {
    for (const [name, speed] of Object.entries(SPEEDS)) {
      expect((speedOf(constituent(name).argument, almanac) * 3600) / DEGREE, name).toBeCloseTo(speed, 6);
    }
  });

  test('puts M2 in step with S2 at the mean new moon of 6 January 2000', () => {
    const at = (name) => argumentAt(constituent(name).argument, almanac, instant('2000-01-06T14:20:00Z'));
    // They part by a degree an hour, and the instant is good to a few minutes.
    expect(degreesFromZero(at('M2') - at('S2'))).toBeLessThan(0.1);
    expect(degreesFromZero(at('S2') - 70 * DEGREE)).toBeLessThan(1e-6);
  });

  test("agrees with Doodson's series in the lunar node over its 18.6 years", () => {
    // f = a + b cos N + c cos 2N, and u = d sin N + e sin 2N in degrees. Their next terms are below 0.002 and 0.2.
    const series = {
      M2: [1.0004, -0.0373, 0.0002, -2.14, 0],
      K1: [1.006, 0.115, -0.0088, -8.86, 0.68],
      O1: [1.0089, 0.1871, -0.0147, 10.8, -1.34],
      K2: [1.0241, 0.2863, 0.0083, -17.74, 0.68],
      J1: [1.0129, 0.1676, -0.017, -12.94, 1.34],
    };
    for (let year = 0; year < 19; year++) {
      const node = (125.04 - 19.3414 * year) * DEGREE;
      const corrections = nodalCorrections(almanac, instant('2000-01-01T12:00:00Z') + year * 365.25 * 86400);
      for (const [family, [a, b, c, d, e]] of Object.entries(series)) {
        const [factor, angle] = corrections[family];
        expect(Math.abs(factor - a - b * Math.cos(node) - c * Math.cos(2 * node)), family).toBeLessThan(0.003);
        expect(Math.abs(angle / DEGREE - d * Math.sin(node) - e * Math.sin(2 * node)), family).toBeLessThan(0.25);
      }
    }
  });
});

test('each minor line is inferred from constituents of its own species', () => {
  for (const { line, weights } of INFERENCES) {
    for (const major of Object.keys(weights)) expect(constituent(major).argument[0]).toBe(line.argument[0]);
  }
});
