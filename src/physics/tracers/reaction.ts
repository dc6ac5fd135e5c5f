import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { StepClock } from '../step-clock.js';

/** dT/dt = gain - loss x T. Both have the tracers' width, and hold values at own slots only. */
export interface ReactionTerms {
  /** Taken at the old time, in the tracer's unit a second. */
  readonly gain: Field;
  /** In 1/s. Acts on the new value. */
  readonly loss: Field;
}

/** Reactions are worked out once the flow has advanced, and before the tracers have. */
export interface ReactionContext extends ReactionTerms {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  /** At the end of the step. With finite elements their halos are fresh. */
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  /** At the start of the step, with fresh halos. */
  readonly startDepth: Field;
  readonly values: Field;
}

export interface ReactionStep {
  /** Collective. Once a step, before any `add`. */
  prepare?(tiles: readonly Tile[]): void;
  /** Adds to `gain` and `loss`, which start each step as zeros. */
  add(tile: Tile): void;
  /** Adds to a record of the tracers' width the masses that it has put straight into a tile's values in this step. */
  countAdded?(tile: Tile, added: Float64Array): void;
  /** Collective. Once a step, after every `add`. */
  finish?(): void;
}

/** Called for each subdomain. Returns nothing when it is switched off. */
export type Reaction = (context: ReactionContext) => ReactionStep | undefined;

/** Water on its way over a weir, as it is at the start of the step. */
export interface Overfall {
  readonly upstream: { readonly level: number; readonly depth: number };
  readonly downstream: { readonly level: number; readonly depth: number };
}

/** Changes in place the tracers' values in the water that passes a weir. Returns nothing when it is switched off. */
export type WeirEffect = (model: Case) => ((fall: Overfall, values: Float64Array) => void) | undefined;
