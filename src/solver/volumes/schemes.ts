import { isExtrapolated } from '../../steering/keywords/volumes.js';
import { isRelease8 } from '../../steering/release.js';
import type { Settings } from '../../steering/settings.js';

/** As in kernels/volumes/solve.ts. */
export const Flux = { roe: 0, kinetic: 1, zokagoa: 2, tchamen: 3, hllc: 4, cappedHllc: 5 } as const;

/** As in kernels/volumes/riemann.ts: water no deeper than this, in metres, does not move. */
export const DRY = 1e-6;

export interface Scheme {
  readonly name: string;
  readonly flux: number;
  /** How the states on the two sides of a face become its flux. */
  readonly sweep: 'first order' | 'muscl' | 'waf';
  /** The speed of a wave through the water is sqrt(celerityFactor x h). */
  readonly celerityFactor: number;
  /** Whether a wall presses on the water that runs at it. Otherwise it turns the velocity along itself. */
  readonly pressingWalls: boolean;
  /** Whether a cell on an open boundary feels only the normal part of its force. */
  readonly normalForceOnly: boolean;
  /** Whether no cell can lose more water than it holds, under the Courant condition. */
  readonly keepsDepthsPositive: boolean;
  /** Whether the momentum that flows into a dry cell waits there for water. */
  readonly dryCellsHoldMomentum: boolean;
  readonly viscous: boolean;
  /** Whether water falls off a step that the water below does not reach with all its weight (Chen and Noelle). */
  readonly fallsOffSteps: boolean;
  /** Newmark's coefficient: the share of its own rates that a step takes. */
  readonly ownShare: number;
}

/** The scheme that FINITE VOLUME SCHEME names, with release 8's options. */
export function chooseScheme(settings: Settings): Scheme {
  const gravity = settings['GRAVITY ACCELERATION'];
  const blends = !isRelease8(settings) || settings['FINITE VOLUME SCHEME TIME ORDER'] === 2;
  const plain = {
    sweep: 'first order',
    celerityFactor: gravity,
    pressingWalls: false,
    normalForceOnly: true,
    keepsDepthsPositive: false,
    dryCellsHoldMomentum: false,
    viscous: isRelease8(settings),
    fallsOffSteps: false,
    ownShare: blends ? settings['NEWMARK TIME INTEGRATION COEFFICIENT'] : 1,
  } as const;
  const fallsOffSteps = settings['OPTION OF THE HYDROSTATIC RECONSTRUCTION'] === 2;
  const levelled = { ...plain, keepsDepthsPositive: true, fallsOffSteps };
  const kinetic = { ...levelled, name: 'kinetic', flux: Flux.kinetic, celerityFactor: 1.5 * gravity, viscous: true };
  const hllc = { ...levelled, name: 'HLLC', flux: Flux.hllc };
  const schemes: Scheme[] = [
    { ...plain, name: 'Roe', flux: Flux.roe, pressingWalls: true, normalForceOnly: false },
    kinetic,
    kinetic,
    { ...plain, name: 'Zokagoa', flux: Flux.zokagoa },
    { ...plain, name: 'Tchamen', flux: Flux.tchamen, dryCellsHoldMomentum: true },
    hllc,
    { ...hllc, name: 'WAF', sweep: 'waf', keepsDepthsPositive: false },
  ];
  const scheme = schemes[settings['FINITE VOLUME SCHEME']];
  if (!isExtrapolated(settings)) return scheme;
  const flux = scheme.flux === Flux.hllc ? Flux.cappedHllc : scheme.flux;
  return { ...scheme, name: `second-order ${scheme.name}`, sweep: 'muscl', flux };
}
