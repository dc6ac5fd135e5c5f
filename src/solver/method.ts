import type { Case } from '../model/case.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Particles } from '../physics/particles/particles.js';
import type { Sources } from '../physics/sources/sources.js';
import type { Tracers } from '../physics/tracers/tracers.js';
import type { Field, Tile } from '../tiles/field.js';
import type { PeriodSums } from './elements/period-sums.js';
import type { SolverReport } from './observer.js';

export interface Flow {
  readonly depth: Field;
  /** u and v side by side. */
  readonly velocity: Field;
  readonly bottom: Field;
  /** What the depth is multiplied by for the volume, where that is not the subdomain's area. */
  readonly storageArea?: Field;
  readonly sources?: Pick<Sources, 'states'>;
  readonly tracers?: Pick<Tracers, 'balances'>;
  readonly particles?: Pick<Particles, 'places' | 'census'>;
  /** For DELWAQ. */
  readonly sums?: PeriodSums;
}

/** The same on every rank. */
export interface StepResult {
  /** At the end of the step. The run ends when this reaches the model's end time, or its step count is reached. */
  readonly time: number;
  readonly timeStep: number;
  /** The mean discharge into the domain through each liquid boundary. */
  readonly fluxes: ArrayLike<number>;
  /** The mean discharge that rain and structures added. */
  readonly added?: number;
  /** False stops the run. The flow is then searched for the place. */
  readonly finite: boolean;
  readonly solver?: SolverReport;
  /** The worse of the turbulence model's systems. */
  readonly turbulenceSolver?: SolverReport;
}

/** A way of advancing the flow, on one subdomain. Every rank calls `start`, `step` and `flow` together. */
export interface Stepper {
  /** Called once the persistent fields hold the state: the initial one, or that of tiles which have moved. */
  start(): void;
  /** Called once after the first `start`, unless a saved state is restored: user code has its say on the initial state. */
  askUser?(time: number): void;
  /** Called before `start` when user code has changed the flow. */
  adoptFlow?(): void;
  /** Takes step number `step`, counted from 1, which starts at `time`. */
  step(step: number, time: number): StepResult;
  /** The current state. Only owned slots are read. */
  flow(): Flow;
  /** Roughly the nanoseconds that a step now spends on a tile, for balancing the load. */
  work(tile: Tile): number;
}

/**
 * Finite elements or finite volumes, for a whole run. When tiles move between workers, the stepper is built anew and
 * its persistent fields are carried over; whatever else must last belongs to the method, the same on every rank.
 */
export interface Method {
  buildStepper(subdomain: Subdomain): Stepper;
  /** Of a method that chooses its own time step: the next step will be no longer than this. */
  longestStep?(): number;
  /** Called when the run ends, well or not. */
  finish?(): void;
}

/** `warn` may be called on every rank: only the first rank's is heard. */
export type MethodMaker = (model: Case, warn: (text: string) => void) => Method;
