// The equilibrium arguments and nodal corrections of P. Schureman's Manual of Harmonic Analysis and Prediction of Tides.

import { DEGREE } from '../../mesh/sphere.js';

/** A Julian century, in seconds. */
const CENTURY = 36525 * 86400;
/** Midnight on 1 January 1900 and noon on 1 January 2000, in seconds from 1970. */
const [EPOCH_1900, EPOCH_2000] = [-2_208_988_800, 946_728_000];
const TURNS = 360 * 36525;

/**
 * Polynomials in centuries from the epoch, in degrees: the hour angle T of the mean sun, and the mean longitudes s of
 * the moon, h of the sun, p of the lunar perigee, p1 of the solar perigee and N of the lunar node. They agree to a
 * hundredth of a degree, which is millimetres of tide, so each database keeps the one that TELEMAC reads it with.
 */
// prettier-ignore
const ALMANACS = {
  schureman: { epoch: EPOCH_1900, angles: [
    [180, TURNS, 0], [277.0256206, 481267.892, 2.525e-3], [280.1895014, 36000.768925, 3.025e-4],
    [334.3837215, 4069.0322056, -1.03444e-2], [281.2208569, 1.719175, 4.528e-4], [259.1560564, -1934.1423972, 2.1056e-3],
  ] },
  pugh: { epoch: EPOCH_1900, angles: [
    [180, TURNS, 0], [277.02, 481267.89, 0.0011], [280.19, 36000.77, 0.0003],
    [334.39, 4069.04, -0.0103], [281.22, 1.72, 0.0005], [259.16, -1934.14, 0.0021],
  ] },
  tpxo: { epoch: EPOCH_2000, angles: [
    [0, TURNS, 0], [218.3256, 481267.88143, 0], [280.4668, 36000.76982, 0],
    [83.3536, 4069.01393, 0], [282.9373, 1.72, 0], [125.0445, -1934.13645, 0],
  ] },
};
const [PERIGEE, NODE] = [3, 5];

/** For its chief families, TPXO gives f exp(i u) - 1 by the coefficients of cos N and cos 2N, and of i sin N and i sin 2N. */
const TPXO_SERIES = [
  ['M2', [-0.03731, 0.00052], [-0.03731, 0.00052]],
  ['K2', [0.2852, 0.0324], [-0.3108, -0.0324]],
  ['K1', [0.1158, -0.0029], [-0.1554, 0.0029]],
  ['O1', [0.189, -0.0058], [0.189, -0.0058]],
] as const;

export type Almanac = keyof typeof ALMANACS;

/** The nodal factor f, and the nodal angle u in radians. */
export type Nodal = readonly [factor: number, angle: number];

/** The constituents that share a nodal correction, named after the chief of them. */
export type Family = 'Mm' | 'Mf' | 'O1' | 'M1' | 'K1' | 'J1' | 'OO1' | 'M2' | 'L2' | 'K2' | 'KJ2' | 'M3';

/** The multiples of T, s, h, p and p1 in the argument V, and the quarter turns that are added. */
export type Argument = readonly number[];

/** In radians. Instants are in seconds from 1970, in universal time. */
function anglesAt(almanac: Almanac, instant: number): number[] {
  const { epoch, angles } = ALMANACS[almanac];
  const centuries = (instant - epoch) / CENTURY;
  return angles.map(([start, rate, change]) => DEGREE * ((start + (rate + change * centuries) * centuries) % 360));
}

export function argumentAt(argument: Argument, almanac: Almanac, instant: number): number {
  const angles = anglesAt(almanac, instant).slice(0, NODE);
  return angles.reduce((sum, angle, k) => sum + argument[k] * angle, (Math.PI / 2) * argument[5]);
}

/** In radians a second. */
export function speedOf(argument: Argument, almanac: Almanac): number {
  const angles = ALMANACS[almanac].angles.slice(0, NODE);
  return (DEGREE * angles.reduce((sum, [, rate], k) => sum + argument[k] * rate, 0)) / CENTURY;
}

export function nodalCorrections(almanac: Almanac, instant: number): Record<Family, Nodal> {
  const angles = anglesAt(almanac, instant);
  const corrections = schuremanCorrections(angles[NODE], angles[PERIGEE]);
  // Pugh keeps the first harmonic of the node alone.
  if (almanac === 'pugh') corrections.M2 = [1 - 0.037 * Math.cos(angles[NODE]), -2.1 * DEGREE * Math.sin(angles[NODE])];
  if (almanac !== 'tpxo') return corrections;
  for (const [family, [first, second], [firstSine, secondSine]] of TPXO_SERIES) {
    const real = 1 + first * Math.cos(angles[NODE]) + second * Math.cos(2 * angles[NODE]);
    const imaginary = firstSine * Math.sin(angles[NODE]) + secondSine * Math.sin(2 * angles[NODE]);
    corrections[family] = [Math.hypot(real, imaginary), Math.atan2(imaginary, real)];
  }
  return corrections;
}

function schuremanCorrections(node: number, perigee: number): Record<Family, Nodal> {
  const { sin, cos, tan, atan, atan2, hypot, sqrt } = Math;
  const halfNode = atan(tan(node / 2));
  // The moon's orbit meets the equator at this inclination, at right ascension nu, and at longitude xi in the orbit.
  const tilt = Math.acos(0.913695 - 0.0356926 * cos(2 * halfNode));
  const [sum, difference] = [1.01883, 0.64412].map((ratio) => atan(ratio * tan(halfNode)));
  const nu = sum - difference;
  const xi = 2 * halfNode - sum - difference;
  const twicePerigee = 2 * (perigee - xi);
  const [squaredSine, doubleSine, halfCosine] = [sin(tilt) ** 2, sin(2 * tilt), cos(tilt / 2)];

  /** 1 + ratio exp(i angle): a second line, too near the first to be told apart. */
  const withLine = (ratio: number, angle: number): Nodal => {
    const [real, imaginary] = [1 + ratio * cos(angle), ratio * sin(angle)];
    return [hypot(real, imaginary), atan2(imaginary, real)];
  };
  const [diurnal, semidiurnal] = [(sin(tilt) * halfCosine ** 2) / 0.38, halfCosine ** 4 / 0.9154];
  const elliptic = withLine(-6 * tan(tilt / 2) ** 2, twicePerigee);
  const lunisolar1 = withLine(doubleSine / 0.3347, -nu);
  const lunisolar2 = withLine(squaredSine / 0.0727, -2 * nu);
  return {
    Mm: [(2 / 3 - squaredSine) / 0.5021, 0],
    Mf: [squaredSine / 0.1578, -2 * xi],
    O1: [diurnal, 2 * xi - nu],
    M1: [
      diurnal * sqrt(2.31 + 1.435 * cos(twicePerigee)),
      withLine(halfCosine ** 2 / (3 * cos(tilt)), -twicePerigee)[1] - nu,
    ],
    K1: [sqrt(0.8965 * doubleSine ** 2 + 0.6001 * doubleSine * cos(nu) + 0.1006), lunisolar1[1]],
    J1: [doubleSine / 0.7214, -nu],
    OO1: [(sin(tilt) * sin(tilt / 2) ** 2) / 0.0164, -2 * xi - nu],
    M2: [semidiurnal, 2 * xi - 2 * nu],
    L2: [semidiurnal * elliptic[0], 2 * xi - 2 * nu + elliptic[1]],
    K2: [sqrt(19.0444 * squaredSine ** 2 + 2.7702 * squaredSine * cos(2 * nu) + 0.0981), lunisolar2[1]],
    KJ2: [squaredSine / 0.1565, -2 * nu],
    M3: [halfCosine ** 6 / 0.8758, 3 * xi - 3 * nu],
  };
}
