import type { Reaction } from '../tracers/reaction.js';
import { secondaryReaction } from './secondary-currents.js';

export const TURBULENCE_REACTIONS: readonly Reaction[] = [secondaryReaction];
