import { coriolis } from './coriolis.js';
import { bedFriction } from './friction.js';
import type { MomentumTerm } from './momentum-term.js';

/** The terms of the momentum equation that act on each node alone. */
export const LOCAL_TERMS: readonly MomentumTerm[] = [coriolis, bedFriction];
