// What drogues, algae, oil and drifts are given, and what they offer.
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import type { StepClock } from '../step-clock.js';
import type { Reaction } from '../tracers/reaction.js';
import type { Mixing } from '../turbulence/mixing.js';
import type { Swarm } from './swarm.js';
import type { Terrain } from './terrain.js';
import type { Stream, Tracker } from './tracker.js';

/** When particles move, the flow is that of the end of the step, with fresh halos in all tiles. */
export interface ParticleFlow {
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  readonly mixing?: Mixing;
  /** What the depth is multiplied by for the volume, where that is not the subdomain's area. */
  readonly storageArea?: Field;
}

export interface ParticleContext extends ParticleFlow {
  readonly model: Case;
  readonly startVelocity: Field;
  readonly terrain: Terrain;
  readonly tracker: Tracker;
}

/** In kg, since the start of the run. The first is the sum of the others. */
export type OilBalance = Readonly<
  Record<'released' | 'afloat' | 'stranded' | 'dissolved' | 'evaporated' | 'left', number>
>;

/** One kind of particle, on one subdomain. */
export interface Kind {
  /** Before the flow advances. */
  beginStep?(): void;
  /** Fills the kind's own columns of a new record, from what the release gives after the place. */
  release?(at: number, details: readonly number[]): void;
  /** Is shown each particle that user code takes away. */
  remove?(at: number): void;
  /** Collective. Returns how many particles are left on all the ranks. */
  move(stream: Stream): number;
  /** In place of `move`, in a step without particles on any rank. */
  rest?(): void;
  /** What it does to the tracers. */
  readonly reaction?: Reaction;
  /** Collective. It counts on the first rank alone. */
  balance?(): OilBalance;
}

export interface KindPlan {
  /** Of a record. */
  readonly width: number;
  /** The column whose value, plus 1, is the COLOUR in the drogues file. */
  readonly colour?: number;
  attach(context: ParticleContext, swarm: Swarm): Kind;
}
