import type { Case } from '../model/case.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Field, Tile } from '../tiles/field.js';
import type { StepClock } from './step-clock.js';
import type { Mixing } from './turbulence/mixing.js';

/** What a term of du/dt = force - drag u works with. The two sums are scratch, for the tile at hand. */
export interface MomentumContext {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  readonly flowDepth?: Field;
  readonly mixing?: Mixing;
  /** Taken at the old time. */
  readonly force: number;
  /** Acts on the new velocity. */
  readonly drag: number;
}

/** Reads its keywords, and returns what adds the term on a tile; or nothing, when the term is switched off. */
export type MomentumTerm = (context: MomentumContext) => ((tile: Tile) => void) | undefined;
