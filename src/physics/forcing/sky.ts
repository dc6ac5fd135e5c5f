// Where the Moon and the Sun are: mean orbits from the epoch of 1900, with the Moon's four greatest inequalities.
import { DEGREE } from '../../mesh/sphere.js';

export interface Body {
  /** Over that of the Earth. */
  readonly mass: number;
  /** The radius of the Earth over the distance. */
  readonly parallax: number;
  /** A unit vector that turns with the Earth: x is towards longitude 0 on the equator, and z towards the north pole. */
  readonly direction: readonly [number, number, number];
}

/** Noon of 31 December 1899, in seconds from 1970. */
const EPOCH = Date.UTC(1899, 11, 31, 12) / 1000;
const DAY = 86400;
const CENTURY = 36525 * DAY;
/** In km. */
const [EQUATORIAL_RADIUS, MOON_DISTANCE, SUN_DISTANCE] = [6378, 384403, 149503929];
const MOON_INCLINATION = 5.145576994 * DEGREE;
const MOON_ECCENTRICITY = 0.0549;
/** The Sun's mean motion over the Moon's. */
const MOTION_RATIO = 0.074804;

/** `seconds` are of universal time, from 1970. */
export function moonAndSun(seconds: number): [moon: Body, sun: Body] {
  const t = (seconds - EPOCH) / CENTURY;
  const angle = (...terms: number[]): number => terms.reduceRight((sum, term) => sum * t + term) * DEGREE;
  const sun = angle(279.69668, 36000.76892, 0.0003025);
  const moon = angle(270.434164, 481267.8831, -0.001133, 0.0000019);
  const perigee = angle(334.328019444, 4069.03220556, -0.01034, 0.0000125);
  const node = angle(259.183275, -1934.142, 0.002078, 0.0000022);
  const obliquity = angle(23.452294, -0.0130125, -0.00000164, 0.000000503);
  const sunAnomaly = angle(358.47583, 35999.04975, -0.00015, 0.0000033);
  const sidereal = 15 * angle(6.6460656, 2400.051262, 0.00002581) + 2 * Math.PI * ((seconds / DAY) % 1);

  /** From a place in an orbit that crosses the ecliptic northwards at `ascent`. */
  const toEarth = (longitude: number, inclination: number, ascent: number): Body['direction'] => {
    const [alongNode, beside] = [Math.cos(longitude - ascent), Math.sin(longitude - ascent)];
    const [toEquinox, across] = turn(alongNode, beside * Math.cos(inclination), ascent);
    const [onEquator, north] = turn(across, beside * Math.sin(inclination), obliquity);
    return [...turn(toEquinox, onEquator, -sidereal), north];
  };
  const lunar = moonInOrbit(moon - perigee, moon - sun);
  const solar = solveKepler(sunAnomaly, 0.01675104 - 0.0000418 * t - 0.000000126 * t * t);
  return [
    {
      mass: 1 / 81.53,
      parallax: (EQUATORIAL_RADIUS / MOON_DISTANCE) * lunar.nearness,
      direction: toEarth(moon + lunar.lead, MOON_INCLINATION, node),
    },
    {
      mass: 331954,
      parallax: (EQUATORIAL_RADIUS / SUN_DISTANCE) * solar.nearness,
      direction: toEarth(sun + solar.lead, 0, 0),
    },
  ];
}

/** How far a body is ahead of its mean longitude, and its mean distance over its distance. */
interface Departure {
  readonly lead: number;
  readonly nearness: number;
}

/** Two terms of the ellipse, the evection and the variation. */
function moonInOrbit(anomaly: number, elongation: number): Departure {
  const [e, m] = [MOON_ECCENTRICITY, MOTION_RATIO];
  const inequalities = [
    { phase: anomaly, lead: 2 * e, nearness: e },
    { phase: 2 * anomaly, lead: (5 / 4) * e * e, nearness: e * e },
    { phase: 2 * elongation - anomaly, lead: (15 / 4) * m * e, nearness: (15 / 8) * m * e },
    { phase: 2 * elongation, lead: (11 / 8) * m * m, nearness: m * m },
  ];
  return {
    lead: inequalities.reduce((sum, { phase, lead }) => sum + lead * Math.sin(phase), 0),
    nearness: inequalities.reduce((sum, { phase, nearness }) => sum + nearness * Math.cos(phase), 1),
  };
}

function solveKepler(anomaly: number, eccentricity: number): Departure {
  let eccentric = anomaly;
  // Each round gains a factor of the eccentricity.
  for (let round = 0; round < 7; round++) eccentric = anomaly + eccentricity * Math.sin(eccentric);
  const along = Math.cos(eccentric) - eccentricity;
  const across = Math.sqrt(1 - eccentricity ** 2) * Math.sin(eccentric);
  return { lead: Math.atan2(across, along) - anomaly, nearness: 1 / Math.hypot(along, across) };
}

function turn(x: number, y: number, angle: number): [number, number] {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}
