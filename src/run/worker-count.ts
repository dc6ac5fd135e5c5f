import { availableParallelism } from 'node:os';
import { UserError } from '../errors.js';
import type { Launcher } from '../parallel/mpi/launcher.js';

export interface WorkerCount {
  readonly count: number;
  /** For the listing. */
  readonly note?: string;
}

/** A count meant for a cluster would exhaust this machine's memory before the first step. */
const MOST_ON_ANY_MACHINE = 128;

/** The count that the caller asks for is obeyed, even above the number of cores. As in TELEMAC, 0 means 1. */
export function requestedWorkers(workers: number | 'auto', cores = availableParallelism()): WorkerCount {
  if (workers === 'auto') return { count: cores };
  const most = Math.max(MOST_ON_ANY_MACHINE, cores);
  if (!Number.isInteger(workers) || workers < 0 || workers > most) {
    throw new UserError(
      `Cannot start ${workers} workers. Ask for a whole number up to ${most}, or "auto" for one on each of the ${cores} cores.`,
    );
  }
  if (workers <= cores) return { count: Math.max(1, workers) };
  return { count: workers, note: `${workers} workers take turns on ${cores} core(s): ${cores} would be faster.` };
}

/** PARALLEL PROCESSORS was often written for another machine, so it is capped. */
export function steeringWorkers(processors: number, cores = availableParallelism()): WorkerCount {
  if (processors <= cores) return { count: Math.max(1, processors) };
  return {
    count: cores,
    note: `PARALLEL PROCESSORS = ${processors} is capped at this machine's ${cores} core(s). The results are the same.`,
  };
}

/** Under MPI each process is one subdomain, whatever else is asked for. */
export function launchedWorkers({ name, size }: Launcher, asked?: number | 'auto'): WorkerCount {
  const overruled = typeof asked === 'number' && asked !== size ? ` --ncsize=${asked} has no effect.` : '';
  return { count: size, note: `The workers are ${size} ranks of MPI, started by ${name}.${overruled}` };
}
