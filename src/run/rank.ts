// One rank's run, whichever way its values travel.
import { UserError } from '../errors.js';
import { DelwaqWriter } from '../output/delwaq/writer.js';
import { Aborted, type Communicator } from '../parallel/communicator.js';
import type { Profiler } from '../parallel/profiler.js';
import type { UserAnswer, UserDesk, UserRequest } from '../parallel/user-line.js';
import type { RunSummary } from '../solver/observer.js';
import { type Outlet, runTimeLoop } from '../solver/time-loop.js';
import { TileBuilder } from '../tiles/tile-tables.js';
import { startEngine } from '../wasm/kernels.js';
import { BlockingPort } from './blocking-port.js';
import { createFrameSender } from './frames.js';
import type { Job, Notice, Outcome, Task } from './messages.js';
import { saveRestart } from './save-restart.js';

const MILLISECONDS_BETWEEN_PROGRESS = 200;

export interface Seat {
  readonly kernels?: WebAssembly.Module;
  readonly communicator: Communicator;
  readonly profiler: Profiler;
  /** Absent in a rank that is another process than the one that writes the results. */
  readonly task?: Task;
}

export function runRank(job: Job, seat: Seat): RunSummary {
  const { kernels, communicator, profiler, task } = seat;
  const builder = new TileBuilder(job.model.mesh, job.tiling);
  const host = { ...startEngine(kernels, job.heapBytes), communicator, profiler, builder, desk: task && deskOf(task) };
  const { model } = job;
  const outlet = createOutlet(job, seat);
  const delwaq =
    model.delwaq && communicator.rank === 0 ? new DelwaqWriter(model, model.delwaq, outlet.warning) : undefined;
  try {
    return runTimeLoop(model, host, { ...outlet, delwaq }, job.owners);
  } finally {
    delwaq?.close();
    profiler.enter('done');
  }
}

/** Throws again what is a fault of ours. */
export function outcomeOf(error: unknown): Outcome {
  if (error instanceof Aborted) return { kind: 'aborted' };
  if (error instanceof UserError) return { kind: 'stopped', message: error.message };
  throw error;
}

function deskOf({ port, userLine, mailboxes }: Task): UserDesk | undefined {
  if (!port || !userLine) return undefined;
  const line = new BlockingPort<UserAnswer, UserRequest>(userLine, mailboxes.barrier);
  return {
    // With the notices, so that the main thread has written whatever came before.
    open: (call) => port.postMessage({ kind: 'hook', call } satisfies Notice),
    nextRequest: () => line.receive(),
    answer: (answer) => line.send(answer, answer ? [answer.values.buffer as ArrayBuffer] : []),
  };
}

function createOutlet({ model }: Job, { communicator, task }: Seat): Outlet {
  const port = task?.port;
  const post = (notice: Notice): void => port?.postMessage(notice);
  const sendFrame = createFrameSender(model, communicator, task);
  let nextProgress = 0;
  return {
    report: (report) => post({ kind: 'report', report }),
    particles: (report) => post({ kind: 'particles', report }),
    sections: (report) => post({ kind: 'sections', report }),
    warning: (text) => post({ kind: 'warning', text }),
    frame: (label, subdomain, flow) => post({ kind: 'frame', label, offered: sendFrame(subdomain, flow) }),
    restart(label, subdomain, flow) {
      saveRestart(model, label, subdomain, flow);
      post({ kind: 'restart', time: label.time });
    },
    isInterrupted: () => task !== undefined && Atomics.load(task.interruption, 0) === 1,
    progress(step, time) {
      if (!port || performance.now() < nextProgress) return;
      nextProgress = performance.now() + MILLISECONDS_BETWEEN_PROGRESS;
      post({ kind: 'progress', step, time });
    },
  };
}
