import { coriolis } from './coriolis.js';
import { tidalPull } from './forcing/tidal-pull.js';
import { structureDrag } from './forcing/user-forcing.js';
import { wallFriction } from './forcing/wall-friction.js';
import { airPressure, waveForce, windStress } from './forcing/weather.js';
import { bedFriction, dryDrag } from './friction.js';
import type { MomentumTerm } from './momentum-term.js';
import { densityGradient } from './tracers/density.js';
import { secondaryForce } from './turbulence/secondary-currents.js';

/** The terms that do not depend on the velocity, and add no drag. Finite volumes take these as they are. */
export const FORCING_TERMS: readonly MomentumTerm[] = [windStress, airPressure, waveForce, tidalPull, densityGradient];

/** The terms of the finite elements' momentum equation that need no matrix. */
export const LOCAL_TERMS: readonly MomentumTerm[] = [
  coriolis,
  bedFriction,
  dryDrag,
  wallFriction,
  structureDrag,
  secondaryForce,
  ...FORCING_TERMS,
];
