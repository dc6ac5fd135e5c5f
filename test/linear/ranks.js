// Solves the same systems on any number of threads.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { abortBarrier } from '#dist/src/parallel/barrier.js';
import { Profiler } from '#dist/src/parallel/profiler.js';
import { createMailboxes, ThreadCommunicator } from '#dist/src/parallel/threads.js';
import { LoadedSystem, subdomainOf } from './systems.js';

/** For each of the options, the report and the part of the solution that this rank holds. */
export function solveEach({ mesh, matrix, b, choices }, communicator) {
  const system = new LoadedSystem(subdomainOf(mesh, communicator), matrix);
  return choices.map((options) => system.solve(b, options));
}

/** What `solveEach` gives on one rank, put together from `size` of them. */
export async function solveOnRanks(size, problem) {
  // Outboxes so small that the larger messages travel in pieces.
  const mailboxes = createMailboxes(size, 3000);
  const ranks = await Promise.all(
    Array.from({ length: size }, async (_, rank) => {
      const worker = new Worker(new URL(import.meta.url), { workerData: { rank, mailboxes, problem } });
      worker.on('error', () => abortBarrier(mailboxes.barrier));
      return (await once(worker, 'message'))[0];
    }),
  );
  return ranks[0].map((report, k) => ({ ...report, x: Object.assign([], ...ranks.map((results) => results[k].x)) }));
}

if (!isMainThread && workerData?.problem) {
  const { rank, mailboxes, problem } = workerData;
  parentPort.postMessage(solveEach(problem, new ThreadCommunicator(rank, mailboxes, new Profiler(false))));
}
