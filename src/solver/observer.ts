// What a run tells the outside world. All of it is the same for any number of workers, except the profile.

/** The state of the whole mesh, in the user's numbering. The arrays are only valid during the call. */
export interface Frame {
  readonly step: number;
  readonly time: number;
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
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
  /** Since the start of the run. */
  readonly entered: number;
  /** The volume that the last step lost: the previous volume, plus what entered, less the new volume. */
  readonly lostInStep: number;
}

/** Sent for step 0, at each listing period, and for the last step. */
export interface StepReport {
  readonly step: number;
  readonly time: number;
  readonly timeStep: number;
  readonly solver?: SolverReport;
  /** The greatest |u| dt / size of an element. */
  readonly courant?: number;
  /** Only with MASS-BALANCE. */
  readonly balance?: VolumeBalance;
}

export interface Observer {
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
