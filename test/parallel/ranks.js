// Runs a function of jobs.js on several threads that share a communicator.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { abortBarrier } from '#dist/src/parallel/barrier.js';
import { Profiler } from '#dist/src/parallel/profiler.js';
import { createMailboxes, ThreadCommunicator } from '#dist/src/parallel/threads.js';
import * as jobs from './jobs.js';

/** Resolves to what each rank returned. `capacity` is that of an outbox, in floats. */
export function onRanks({ size, capacity }, job, input) {
  const mailboxes = createMailboxes(size, capacity);
  return Promise.all(
    Array.from({ length: size }, async (_, rank) => {
      const worker = new Worker(new URL(import.meta.url), { workerData: { rank, mailboxes, job, input } });
      worker.on('error', () => abortBarrier(mailboxes.barrier));
      return (await once(worker, 'message'))[0];
    }),
  );
}

if (!isMainThread && workerData?.job) {
  const { rank, mailboxes, job, input } = workerData;
  parentPort.postMessage(jobs[job](new ThreadCommunicator(rank, mailboxes, new Profiler(false)), input));
}
