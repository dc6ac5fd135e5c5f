// Batch schedulers limit a process's address space, of which V8 reserves far more than it uses. Where a reservation
// fails, V8 may end the process with no word of the cause, so the room is counted beforehand.
import { readFileSync } from 'node:fs';
import { UserError } from '../errors.js';
import { MOST_HEAP_BYTES, PAGE } from '../wasm/heap.js';

const MB = 2 ** 20;
/** Room for a worker's compiled JavaScript under a limit, in MiB. It is 512 otherwise. */
export const CODE_RANGE = 32;
/** Reserved by Node with the program loaded, and by each worker thread. Measured, and rounded up. */
const [PROCESS_BYTES, THREAD_BYTES] = [1250 * MB, (CODE_RANGE + 130) * MB];
/** V8 surrounds a memory with guard pages, unless it is told to check the addresses instead. */
const [GUARDED_BYTES, NO_GUARDS] = [10 * 2 ** 30, '--disable-wasm-trap-handler'];
const LEAST_HEAP_BYTES = 32 * MB;

/** What the model needs beyond that. */
export interface Needs {
  readonly outsideKernels: number;
  readonly subdomainBytes: number;
}

/** In bytes: Infinity without a limit, and on systems that have no /proc. */
export function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** The bytes to which each of this process's workers may grow its memory. Throws if they are too few. */
export function heapCapacity(
  limit: number,
  workers: number,
  { outsideKernels, subdomainBytes }: Needs = { outsideKernels: 0, subdomainBytes: 0 },
): number {
  const fixed = PROCESS_BYTES + workers * THREAD_BYTES + outsideKernels;
  const least = fixed + workers * (subdomainBytes + LEAST_HEAP_BYTES);
  const guarded = fixed + workers * GUARDED_BYTES;
  if (limit >= guarded) return MOST_HEAP_BYTES;
  const isGuarded = ![...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(/\s+/)].includes(NO_GUARDS);
  if (!isGuarded && limit >= least)
    return Math.min(MOST_HEAP_BYTES, PAGE * Math.floor((limit - fixed) / workers / PAGE));

  const kilobytes = (bytes: number): number => Math.ceil(bytes / 1024e4) * 1e4;
  const raise = (bytes: number): string => `raise the limit to ${kilobytes(bytes)} kB or more`;
  const remedy = !isGuarded
    ? `Use fewer workers, or ${raise(least)}.`
    : `Set NODE_OPTIONS=${NO_GUARDS} (Node 20.15 or later)` +
      (limit >= least ? `, or ${raise(guarded)}.` : `, and ${raise(least)}.`);
  const cause = isGuarded ? 'Node reserves 10 GiB of addresses for each' : 'they need more';
  throw new UserError(
    `"ulimit -v" limits this process to ${Math.floor(limit / 1024)} kB, which is too little for ${workers} worker(s): ${cause}.\n${remedy}`,
  );
}
