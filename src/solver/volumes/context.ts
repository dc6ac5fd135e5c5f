import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Flow } from '../method.js';
import type { FaceTables } from './face-tables.js';
import type { Scheme } from './schemes.js';
import type { TracerSlopes } from './tracer-slopes.js';

/** What the parts of a finite-volume step share. Depth and velocity have fresh halos when a step starts. */
export interface VolumeContext extends Flow {
  readonly model: Case;
  readonly scheme: Scheme;
  readonly gravity: number;
  readonly subdomain: Subdomain;
  /** Set before the tiles advance. */
  readonly clock: StepClock;
  readonly bottom: Field;
  readonly faces: FaceTables;
  /** Scratch for the tile in hand: the water (m3/s) and the momentum (m4/s2) that flow into each cell. */
  readonly gains: number;
  readonly forces: number;
  /** Scratch for the water (m3/s) that crosses each face from left to right. It is 0 where no tracer needs it. */
  readonly discharges: number;
  /** Scratch for the Riemann problems in hand. */
  readonly problems: number;
}

/** A way of working out the fluxes through the faces between cells. */
export interface Sweep {
  /** Roughly the nanoseconds that a step takes for each wet face. */
  readonly cost: number;
  /** Where tracers are of second order. `prepare` works them out. */
  readonly tracerSlopes?: TracerSlopes;
  /** Collective. Returns the Courant number of a step of one second, if the sweep has a condition of its own, or 0. */
  prepare?(tiles: readonly Tile[]): number;
  /** Collective. Called when the bottom has changed. It may write to the work fields of every tile. */
  measureBottom?(): void;
  /** Adds to the gains and forces. Returns the number of wet faces. */
  addFluxes(tile: Tile, timeStep: number): number;
}
