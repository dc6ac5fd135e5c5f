// What a run tells the outside world. All of it is the same for any number of workers, except the profile.
import type { DelwaqMean } from '../model/delwaq.js';
import type { Census } from '../physics/particles/particles.js';
import type { StructureState } from '../physics/sources/sources.js';
import type { TracerBalance } from '../physics/tracers/ledger.js';

/** When a frame was taken, and what for. */
export interface FrameLabel {
  readonly step: number;
  readonly time: number;
  /** For the results file. */
  readonly saved: boolean;
  /** For the listing's VARIABLES TO BE PRINTED. */
  readonly printed: boolean;
}

/** The state of the whole mesh, in the user's numbering. The arrays are valid until the next frame. */
export interface Frame extends FrameLabel {
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** The components of each field of `subdomain.outputs` that the variables need, if it is offered. */
  readonly fields: Readonly<Record<string, readonly Float64Array[] | undefined>>;
}

export interface SolverReport {
  /** Such as "conjugate gradient, diagonal preconditioning". */
  readonly method: string;
  readonly iterations: number;
  readonly residual: number;
  /** Whether the residual is relative to the right-hand side, as it is when the norm of that exceeds 1. */
  readonly relative: boolean;
}

/** In m3 and m3/s. What enters the domain is positive. */
export interface VolumeBalance {
  readonly initialVolume: number;
  readonly volume: number;
  /** Through each liquid boundary, in the last step. */
  readonly fluxes: readonly number[];
  /** Through the boundaries, since the start of the run. */
  readonly entered: number;
  /** By rain and structures, since the start of the run. */
  readonly added: number;
  readonly addedInStep: number;
  /** The previous volume, plus what entered and was added, less the new volume. NaN if the run stopped unforeseen. */
  readonly lostInStep: number;
}

/** Sent for step 0, at each listing period, and for the last step. */
export interface StepReport {
  readonly step: number;
  readonly time: number;
  readonly timeStep: number;
  readonly solver?: SolverReport;
  /** The worse of the turbulence model's systems. */
  readonly turbulenceSolver?: SolverReport;
  /** The greatest |u| dt / size of an element. */
  readonly courant?: number;
  /** After a step of a model that has sources or structures. */
  readonly structures?: readonly StructureState[];
  /** Only with MASS-BALANCE. */
  readonly balance?: VolumeBalance;
  readonly tracerBalances?: readonly TracerBalance[];
}

/** Of each control section, in m3/s and m3. What crosses it from right to left is positive. */
export interface SectionsReport {
  readonly time: number;
  readonly discharges: readonly number[];
  /** Since the start of the run. Only with PRINTING CUMULATED FLOWRATES. */
  readonly volumes?: { readonly negative: readonly number[]; readonly positive: readonly number[] };
}

export interface ParticlesReport {
  readonly time: number;
  /** When the drogues file is due: `PLACE_WIDTH` numbers for each particle. */
  readonly places?: Float64Array;
  /** When the step is listed. */
  readonly census?: Census;
}

/** The end of a DELWAQ PRINTOUT PERIOD, and sums over its steps, in the user's numbering. */
export interface DelwaqPeriod {
  /** That which gives the volume of each node. */
  readonly depth: Float64Array;
  /** Of the depth in the discharge. */
  readonly depths: Float64Array;
  /** In m3 along each side of each triangle. */
  readonly volumes: Float64Array;
  readonly nodeSums: readonly (readonly [DelwaqMean, Float64Array])[];
}

export interface DelwaqOutlet {
  begin(surfaces: Float64Array, depth: Float64Array): void;
  add(period: DelwaqPeriod): void;
}

export interface Observer {
  /** Comes before the report of its step. */
  particles?(report: ParticlesReport): void;
  /** Comes before the report of its step. */
  sections?(report: SectionsReport): void;
  frame(frame: Frame): void;
  report(report: StepReport): void;
  /** A few times a second. */
  progress(step: number, time: number): void;
  warning(text: string): void;
}

/** Seconds by phase, in the order in which the phases first ran. Time spent at barriers is under "waiting" alone. */
export type PhaseTimes = Readonly<Record<string, number>>;

export interface RunSummary {
  readonly steps: number;
  readonly time: number;
  readonly tileCount: number;
  /** The nodes that each worker started with. */
  readonly subdomainNodes: readonly number[];
  /** Set when a steady state, or another stop criterion, ended the run early. */
  readonly stopReason?: string;
  /** Of the main thread, then of each worker. Only when asked for. */
  readonly profile?: { readonly main: PhaseTimes; readonly workers: readonly PhaseTimes[] };
}
