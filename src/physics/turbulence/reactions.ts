import type { Reaction } from '../tracers/reaction.js';

export const TURBULENCE_REACTIONS: readonly Reaction[] = [];
