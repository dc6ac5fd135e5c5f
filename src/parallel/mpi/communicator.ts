import { Aborted, type Communicator, type Inbox } from '../communicator.js';
import type { Profiler } from '../profiler.js';
import type { Mpi } from './library.js';

/** What each rank first tells each other: whether it has failed, and its counts of floats. */
const [FAILED, FOR_ALL, FOR_YOU, FOR_OTHERS, HEADER] = [0, 1, 2, 3, 4];

/**
 * Exchanges through MPI: the lengths, then the part for all ranks, then those for one. A rank that fails says so in the
 * next exchange, so that all end together and the first can print the cause.
 */
export class MpiCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  /** Once a rank has failed: what it said. */
  failure?: string;
  private readonly headers: { readonly out: Int32Array; readonly in: Int32Array };
  private readonly sent: { readonly counts: Int32Array; readonly starts: Int32Array };
  private readonly common: { readonly counts: Int32Array; readonly starts: Int32Array };
  private readonly parts: { readonly counts: Int32Array; readonly starts: Int32Array };
  private readonly inbox: Inbox & { readonly data: Float64Array[] };
  private received = new Float64Array(1024);

  /** `check` may throw, before each exchange. */
  constructor(
    private readonly mpi: Mpi,
    private readonly profiler: Profiler,
    private readonly check?: () => void,
  ) {
    this.rank = mpi.rank;
    const size = (this.size = mpi.size);
    this.headers = { out: new Int32Array(HEADER * size), in: new Int32Array(HEADER * size) };
    [this.sent, this.common, this.parts] = [0, 1, 2].map(() => ({
      counts: new Int32Array(size),
      starts: new Int32Array(size),
    }));
    this.inbox = { data: [], commonStart: 0, start: new Int32Array(size), end: new Int32Array(size) };
  }

  exchange(message: Float64Array, ends: Int32Array): Inbox {
    this.check?.();
    const { size, headers, sent, common, parts, inbox } = this;
    for (let to = 0; to < size; to++) {
      sent.starts[to] = ends[to];
      headers.out[HEADER * to + FOR_ALL] = ends[0];
      headers.out[HEADER * to + FOR_YOU] = sent.counts[to] = ends[to + 1] - ends[to];
      headers.out[HEADER * to + FOR_OTHERS] = ends[size] - ends[0];
    }
    const phase = this.profiler.enter('waiting');
    if (this.swapHeaders()) throw new Aborted();

    let [total, anyCommon, anyPart] = [0, 0, 0];
    for (let from = 0; from < size; from++) {
      anyCommon |= inbox.start[from] = common.counts[from] = headers.in[HEADER * from + FOR_ALL];
      anyPart |= headers.in[HEADER * from + FOR_OTHERS];
      parts.counts[from] = headers.in[HEADER * from + FOR_YOU];
      common.starts[from] = total;
      parts.starts[from] = total + common.counts[from];
      total += inbox.end[from] = common.counts[from] + parts.counts[from];
    }
    if (total >= this.received.length) this.received = new Float64Array(2 * total);
    const { received } = this;
    // An empty array has no address, which MPI takes for an error even with a count of zero.
    const values = message.length > 0 ? message : new Float64Array(1);
    if (anyCommon) this.mpi.gatherAll(values, ends[0], received, common.counts, common.starts);
    if (anyPart)
      this.mpi.deal(
        { values, counts: sent.counts, starts: sent.starts },
        { values: received, counts: parts.counts, starts: parts.starts },
      );
    for (let from = 0; from < size; from++) inbox.data[from] = received.subarray(common.starts[from]);
    this.profiler.enter(phase);
    return inbox;
  }

  /** In place of the next exchange, in which the other ranks throw `Aborted`. Does nothing once any rank has failed. */
  fail(cause: string): void {
    if (this.failure !== undefined) return;
    for (let to = 0; to < this.size; to++) this.headers.out[HEADER * to + FAILED] = 1;
    this.swapHeaders(cause);
  }

  /** Returns whether a rank has failed. */
  private swapHeaders(cause?: string): boolean {
    const { mpi, headers } = this;
    mpi.allToAll(headers.out, headers.in);
    for (let from = 0; from < this.size; from++) {
      if (!headers.in[HEADER * from + FAILED]) continue;
      this.failure = mpi.broadcast(from, Buffer.from(cause ?? '')).toString();
      return true;
    }
    return false;
  }
}
