import type { Field, Tile } from '../../tiles/field.js';
import type { SolverReport } from '../observer.js';

/** The residual is NaN when the system is not finite. */
export type Outcome = SolverReport & { converged: boolean };

/** The implicit part of a step: from the advected velocity to the new velocity and the increment of depth. */
export interface Propagation {
  /** Where the advection leaves its result, in the owned slots. `solve` may overwrite it. */
  readonly advected: Field;
  /** Whether `solve` does the advection too, so that `advected` is not read. */
  readonly advectsItself?: boolean;
  /** The nodal velocity in the continuity equation, with fresh halos, where that is not a blend of old and new. */
  readonly transportVelocity?: Field;
  /** The new depth less the old. Its owned slots are valid once the tile has been through `preview` or `apply`. */
  readonly increment: Field;
  /**
   * Collective. Builds and solves the system, and leaves the flow as it is. With sub-iterations it is called several
   * times in a step.
   */
  solve(tiles: readonly Tile[]): Outcome;
  /** After a sub-iteration that is not the last: writes the new velocity to the owned slots of another field. */
  preview(tile: Tile, velocity: Field): void;
  /**
   * After the last: replaces the velocity, corrects the outflows at prescribed depths and, unless `fluxes` is 0, puts the
   * flux along each side there. Returns zero, or NaN when a velocity is not finite.
   */
  apply(tile: Tile, fluxes: number): number;
  /** Where the velocity has points besides the nodes: takes in what user code has changed at those. */
  adoptVelocity?(): void;
  /** Once the depth update has read the tile's increment. */
  keepAsGuess(tile: Tile): void;
}
