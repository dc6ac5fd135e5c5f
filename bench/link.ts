// Run by an MPI launcher on two ranks: prints what an exchange between them costs.
import { MpiCommunicator } from '../src/parallel/mpi/communicator.js';
import { detectLauncher } from '../src/parallel/mpi/launcher.js';
import { joinMpi } from '../src/parallel/mpi/library.js';
import { Profiler } from '../src/parallel/profiler.js';

/** In seconds: an exchange that is all but empty, and each further float that a rank receives. */
export interface Link {
  readonly latency: number;
  readonly aFloat: number;
}

const MANY_FLOATS = 20_000;
const [BATCHES, EXCHANGES] = [9, 500];

const launcher = detectLauncher();
if (launcher?.size !== 2) throw new Error('The launcher must start two ranks.');
const mpi = joinMpi(launcher);
const communicator = new MpiCommunicator(mpi, new Profiler(false));

/** One float for both ranks, and `count` for the other. The median of several batches. */
function timeExchange(count: number): number {
  const message = new Float64Array(1 + count);
  const ends = Int32Array.of(1, mpi.rank === 0 ? 1 : 1 + count, 1 + count);
  const times = Float64Array.from({ length: BATCHES }, () => {
    const started = performance.now();
    for (let k = 0; k < EXCHANGES; k++) communicator.exchange(message, ends);
    return (performance.now() - started) / 1000 / EXCHANGES;
  });
  return times.sort()[BATCHES >> 1];
}

const latency = timeExchange(1);
const link: Link = { latency, aFloat: (timeExchange(MANY_FLOATS) - latency) / MANY_FLOATS };
if (mpi.rank === 0) console.log(JSON.stringify(link));
mpi.leave();
