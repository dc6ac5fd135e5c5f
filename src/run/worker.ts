// What each worker thread runs. Under MPI there is one, which is the first rank.
import { workerData } from 'piscina';
import { abortBarrier } from '../parallel/barrier.js';
import { Profiler } from '../parallel/profiler.js';
import { ThreadCommunicator } from '../parallel/threads.js';
import type { Outcome, Task } from './messages.js';
import { outcomeOf, runRank } from './rank.js';

export default function work(task: Task): Outcome {
  try {
    const profiler = new Profiler(task.profile);
    const communicator = new ThreadCommunicator(task.rank, task.mailboxes, profiler);
    const summary = runRank(task, { kernels: workerData as WebAssembly.Module, communicator, profiler, task });
    return { kind: 'done', summary, seconds: [profiler.seconds] };
  } catch (error) {
    abortBarrier(task.mailboxes.barrier);
    return outcomeOf(error);
  }
}

export { join, lead, leave } from './cluster.js';

/** Tells that this thread has started. */
export function answer(): void {}
