import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { StepClock } from '../step-clock.js';

export interface SourceContext {
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
}

/** What adds water to nodes, takes it from them or moves their bed, on one subdomain. Methods come in the order of a step. */
export interface Sources {
  /** Such a tile never falls idle. */
  touches(tile: Tile): boolean;
  /** Collective. Works out the step's discharges from the flow, whose halos are fresh. */
  beginStep(): void;
  /** To the scratch of a `MomentumContext`. */
  addMomentum(tile: Tile, force: number, drag: number): void;
  /** Adds m3/s to the tile's own slots at this address. */
  addDischarges(tile: Tile, discharges: number): void;
  /** With limited fluxes, water comes in before the edges move it... */
  admitWater(tile: Tile): void;
  /** ...and leaves afterwards, as far as there is any. Collective. */
  withdrawWater(tiles: readonly Tile[]): void;
  /** Collective. The discharge that was really added to the whole domain. */
  endStep(): number;
}

export type AttachSources = (context: SourceContext) => Sources;

/** Holds what must outlast a subdomain. Returns nothing for a model without sources. */
export const planSources: (model: Case, warn: (text: string) => void) => AttachSources | undefined = () => undefined;
