// A run under MPI. The first process reads the model, runs user code and writes; its worker thread is the first rank.
// Every other process is one rank, and gets the model from it.
import { inspect } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { UserError } from '../errors.js';
import { throwIfAborted } from '../parallel/barrier.js';
import { Aborted, sendParts } from '../parallel/communicator.js';
import { MpiCommunicator } from '../parallel/mpi/communicator.js';
import type { Launcher } from '../parallel/mpi/launcher.js';
import { joinMpi, type Mpi } from '../parallel/mpi/library.js';
import { Profiler } from '../parallel/profiler.js';
import type { PhaseTimes } from '../solver/observer.js';
import type { Job, Outcome, Task } from './messages.js';
import { outcomeOf, runRank } from './rank.js';

/** Of the first rank's thread. MPI is joined once in the life of a process. */
let first: Mpi | undefined;

/** The first rank's three tasks. It joins while the model is being read. */
export function join(launcher: Launcher): Outcome | undefined {
  try {
    first = joinMpi(launcher);
    return undefined;
  } catch (error) {
    return outcomeOf(error);
  }
}

export function lead(task: Task): Outcome {
  if (!first) throw new Error('MPI has not been joined.');
  const { model, tiling, owners, profile, heapBytes } = task;
  const job: Job = { model, tiling, owners, profile, heapBytes };
  first.broadcast(0, serialize(job));
  return solve(first, job, task);
}

/** An empty message tells the others that there are no more jobs. */
export function leave(): void {
  first?.broadcast(0);
  first?.leave();
}

/** The whole life of any other rank. Failures that the first rank hears of are its to print, and to exit with. */
export function follow(launcher: Launcher, beforeSolving: () => void): void {
  const mpi = joinMpi(launcher);
  for (let bytes; (bytes = mpi.broadcast(0)).length > 0;) {
    beforeSolving();
    solve(mpi, deserialize(bytes) as Job);
  }
  mpi.leave();
}

function solve(mpi: Mpi, job: Job, task?: Task): Outcome {
  const profiler = new Profiler(job.profile);
  const communicator = new MpiCommunicator(mpi, profiler, task && (() => throwIfAborted(task.mailboxes.barrier)));
  try {
    const summary = runRank(job, { communicator, profiler, task });
    // This last exchange also meets a rank that has failed since the one before.
    const times = sendParts(communicator, [Buffer.from(JSON.stringify(profiler.seconds))]);
    const parse = (part: Float64Array): PhaseTimes => JSON.parse(Buffer.from(Uint8Array.from(part)).toString());
    return { kind: 'done', summary, seconds: task ? times.map(({ part }) => parse(part)) : [] };
  } catch (error) {
    communicator.fail(describe(error, mpi.rank));
    return communicator.failure ? { kind: 'stopped', message: communicator.failure } : { kind: 'aborted' };
  }
}

/** Nothing, where the cause lies with the first process's main thread. */
function describe(error: unknown, rank: number): string {
  if (error instanceof Aborted) return '';
  return error instanceof UserError
    ? error.message
    : `internal error in rank ${rank}, worth reporting:\n${inspect(error)}`;
}
