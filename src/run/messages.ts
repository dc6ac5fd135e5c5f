// What passes between the main thread and the workers.
import type { MessagePort } from 'node:worker_threads';
import type { Case } from '../model/case.js';
import type { Mailboxes } from '../parallel/threads.js';
import type { HookCall } from '../parallel/user-line.js';
import type {
  FrameLabel,
  ParticlesReport,
  PhaseTimes,
  RunSummary,
  SectionsReport,
  StepReport,
} from '../solver/observer.js';
import type { Tiling } from '../tiles/tiling.js';
import type { BlockingEnd } from './blocking-port.js';

/** Shared memory in which each worker puts its nodes of a frame. */
export interface FrameBuffer {
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** The components of each field of `subdomain.outputs` that the variables need. */
  readonly fields: Readonly<Record<string, readonly Float64Array[]>>;
  /** One number: how many frames the main thread has finished with. */
  readonly taken: Int32Array;
}

/** What every rank needs. */
export interface Job {
  readonly model: Case;
  readonly tiling: Tiling;
  /** The rank of each tile, where the user has fixed it. */
  readonly owners?: Int32Array;
  readonly profile: boolean;
  /** The most that a rank's kernels may have. */
  readonly heapBytes: number;
}

/** For a rank that is a thread of the process that writes the results. */
export interface Task extends Job {
  readonly rank: number;
  readonly mailboxes: Mailboxes;
  readonly frame: FrameBuffer;
  /** One number, which is 1 once the run should save a restart file and end. */
  readonly interruption: Int32Array;
  /** For the first rank alone: where notices go, and the line to user code. */
  readonly port?: MessagePort;
  readonly userLine?: BlockingEnd;
}

export type Notice =
  | { readonly kind: 'frame'; readonly label: FrameLabel; readonly offered: readonly string[] }
  | { readonly kind: 'hook'; readonly call: HookCall }
  | { readonly kind: 'particles'; readonly report: ParticlesReport }
  | { readonly kind: 'sections'; readonly report: SectionsReport }
  | { readonly kind: 'progress'; readonly step: number; readonly time: number }
  | { readonly kind: 'report'; readonly report: StepReport }
  | { readonly kind: 'restart'; readonly time: number }
  | { readonly kind: 'warning'; readonly text: string };

/** A worker returns a failure that the user can act on, because a thrown error loses its class between threads. */
export type Outcome =
  | { readonly kind: 'done'; readonly summary: RunSummary; readonly seconds: readonly PhaseTimes[] }
  | { readonly kind: 'stopped'; readonly message: string }
  | { readonly kind: 'aborted' };
