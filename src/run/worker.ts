// What each worker thread runs.
import { workerData } from 'piscina';
import { UserError } from '../errors.js';
import { abortBarrier, throwIfAborted } from '../parallel/barrier.js';
import { Aborted, type Communicator, gatherAll } from '../parallel/communicator.js';
import { Profiler } from '../parallel/profiler.js';
import type { Subdomain } from '../parallel/subdomain.js';
import { ThreadCommunicator } from '../parallel/threads.js';
import type { UserAnswer, UserDesk, UserRequest } from '../parallel/user-line.js';
import type { Flow } from '../solver/method.js';
import { type Outlet, runTimeLoop } from '../solver/time-loop.js';
import type { Field } from '../tiles/field.js';
import { TileBuilder } from '../tiles/tile-tables.js';
import { startEngine } from '../wasm/kernels.js';
import { BlockingPort } from './blocking-port.js';
import type { FrameBuffer, Notice, Outcome, Task } from './messages.js';
import { saveRestart } from './save-restart.js';

const MILLISECONDS_BETWEEN_PROGRESS = 200;

export default function work(task: Task): Outcome {
  try {
    const profiler = new Profiler(task.profile);
    const communicator = new ThreadCommunicator(task.rank, task.mailboxes, profiler);
    const builder = new TileBuilder(task.model.mesh, task.tiling);
    const host = {
      ...startEngine(workerData as WebAssembly.Module),
      communicator,
      profiler,
      builder,
      desk: deskOf(task),
    };
    const summary = runTimeLoop(task.model, host, outletToMainThread(task, communicator));
    profiler.enter('done');
    return { kind: 'done', summary, seconds: profiler.seconds };
  } catch (error) {
    abortBarrier(task.mailboxes.barrier);
    if (error instanceof Aborted) return { kind: 'aborted' };
    if (error instanceof UserError) return { kind: 'stopped', message: error.message };
    throw error;
  }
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

function outletToMainThread({ model, port, frame, mailboxes, interruption }: Task, communicator: Communicator): Outlet {
  const post = (notice: Notice): void => port?.postMessage(notice);
  let framesSent = 0;
  let nextProgress = 0;
  return {
    report: (report) => post({ kind: 'report', report }),
    sections: (report) => post({ kind: 'sections', report }),
    warning: (text) => post({ kind: 'warning', text }),
    restart(label, subdomain, flow) {
      saveRestart(model, label, subdomain, flow);
      post({ kind: 'restart', time: label.time });
    },
    isInterrupted: () => Atomics.load(interruption, 0) === 1,
    progress(step, time) {
      if (!port || performance.now() < nextProgress) return;
      nextProgress = performance.now() + MILLISECONDS_BETWEEN_PROGRESS;
      post({ kind: 'progress', step, time });
    },
    frame(label, subdomain, flow) {
      // The main thread writes one frame while the workers compute the next.
      while (Atomics.wait(frame.taken, 0, framesSent - 1, 50) !== 'not-equal') throwIfAborted(mailboxes.barrier);
      const offered = fillFrame(frame, subdomain, flow);
      gatherAll(communicator, []);
      framesSent++;
      post({ kind: 'frame', label, offered });
    },
  };
}

/** Returns the names of the further fields that were offered. */
function fillFrame({ depth, u, v, fields }: FrameBuffer, subdomain: Subdomain, flow: Flow): string[] {
  spread(subdomain, flow.depth, [depth]);
  spread(subdomain, flow.velocity, [u, v]);
  return Object.keys(fields).filter((name) => {
    const field = subdomain.outputs.get(name)?.();
    if (field) spread(subdomain, field, fields[name]);
    return field;
  });
}

function spread({ tiles }: Subdomain, { values, width }: Field, components: readonly Float64Array[]): void {
  components.forEach((component, part) => {
    for (const { nodes, nodeCount, firstSlot } of tiles) {
      for (let k = 0; k < nodeCount; k++) component[nodes[k]] = values[width * (firstSlot + k) + part];
    }
  });
}
