import type { Settings } from '../../steering/settings.js';

/** As in kernels/volumes/solve.ts. */
export const Flux = { roe: 0, kinetic: 1, zokagoa: 2, tchamen: 3, hllc: 4 } as const;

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
}

/** The scheme that FINITE VOLUME SCHEME names. */
export function chooseScheme(settings: Settings): Scheme {
  const gravity = settings['GRAVITY ACCELERATION'];
  const plain = {
    sweep: 'first order',
    celerityFactor: gravity,
    pressingWalls: false,
    normalForceOnly: true,
    keepsDepthsPositive: false,
    dryCellsHoldMomentum: false,
    viscous: false,
  } as const;
  const kinetic = { ...plain, flux: Flux.kinetic, celerityFactor: 1.5 * gravity, keepsDepthsPositive: true };
  const hllc = { ...plain, flux: Flux.hllc, keepsDepthsPositive: true };
  const schemes: Scheme[] = [
    { ...plain, name: 'Roe', flux: Flux.roe, pressingWalls: true, normalForceOnly: false },
    { ...kinetic, name: 'kinetic', viscous: true },
    { ...kinetic, name: 'second-order kinetic', viscous: true, sweep: 'muscl' },
    { ...plain, name: 'Zokagoa', flux: Flux.zokagoa },
    { ...plain, name: 'Tchamen', flux: Flux.tchamen, dryCellsHoldMomentum: true },
    { ...hllc, name: 'HLLC' },
    { ...hllc, name: 'WAF', sweep: 'waf', keepsDepthsPositive: false },
  ];
  return schemes[settings['FINITE VOLUME SCHEME']];
}
