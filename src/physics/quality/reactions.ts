import type { Reaction, WeirEffect } from '../tracers/reaction.js';

export const QUALITY_REACTIONS: readonly Reaction[] = [];

export const WEIR_EFFECTS: readonly WeirEffect[] = [];
