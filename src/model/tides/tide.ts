// A tide as a sum of waves, whatever database it came from.
import { argumentAt, nodalCorrections, speedOf, type Almanac } from './astronomy.js';
import type { Constituent } from './constituents.js';

/** A term weight f exp(i (speed t + phase + u)), which multiplies one set of complex constants. */
export interface Wave {
  /** Which of the sets. */
  readonly set: number;
  readonly weight: number;
  readonly speed: number;
  readonly phase: number;
  readonly nodal: Constituent['nodal'];
}

/** How times become angles. */
export interface Calendar {
  readonly almanac: Almanac;
  /** The instant of time zero, in seconds from 1970. */
  readonly origin: number;
}

export interface Spectrum extends Calendar {
  readonly setCount: number;
  readonly waves: readonly Wave[];
  readonly withoutFactors?: boolean;
}

/** For each point, then each set: the real and imaginary parts of the constant, amplitude x exp(-i phase lag). */
export interface Constants {
  readonly level: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
}

/** What a database gives at some boundary points. */
export interface Harmonics extends Constants {
  readonly points: Int32Array;
  readonly spectrum: Spectrum;
  /** That of the velocities, where it differs. */
  readonly currentSpectrum?: Spectrum;
  /** Whether u and v are transports in m2/s. */
  readonly transports: boolean;
  /** For the listing. */
  readonly source: string;
}

export interface Tide extends Harmonics {
  readonly rangeFactor: number;
  readonly velocityFactor: number;
  readonly meanLevel: number;
  /** In metres. A transport is never divided by less. */
  readonly leastDepth: number;
}

export function waveOf({ argument, nodal }: Constituent, set: number, { almanac, origin }: Calendar, weight = 1): Wave {
  return { set, weight, speed: speedOf(argument, almanac), phase: argumentAt(argument, almanac, origin), nodal };
}

/** For each set, the real and imaginary parts of the sum of its waves. */
export function phasorsAt({ setCount, waves, almanac, origin, withoutFactors }: Spectrum, time: number): Float64Array {
  const now = nodalCorrections(almanac, origin + time);
  // As in TELEMAC, the factors f follow the time, and the angles u do so only with TPXO.
  const angles = almanac === 'tpxo' ? now : nodalCorrections(almanac, origin);
  const phasors = new Float64Array(2 * setCount);
  for (const { set, weight, speed, phase, nodal } of waves) {
    let [size, angle] = [weight, speed * time + phase];
    for (const [family, sign] of nodal) {
      if (!withoutFactors) size *= now[family][0];
      angle += sign * angles[family][1];
    }
    phasors[2 * set] += size * Math.cos(angle);
    phasors[2 * set + 1] += size * Math.sin(angle);
  }
  return phasors;
}

/** The real part of the sum of a point's constants times their phasors. */
export function harmonicSum(constants: ArrayLike<number>, index: number, phasors: Float64Array): number {
  let sum = 0;
  for (let k = 0, at = index * phasors.length; k < phasors.length; k += 2, at += 2) {
    sum += constants[at] * phasors[k] - constants[at + 1] * phasors[k + 1];
  }
  return sum;
}
