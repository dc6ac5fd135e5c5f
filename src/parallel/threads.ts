import { availableParallelism } from 'node:os';
import { sharedFloats } from '../shared-arrays.js';
import { createBarrier, Gate } from './barrier.js';
import type { Communicator, Inbox } from './communicator.js';
import type { Profiler } from './profiler.js';

/** The memory that the threads of a run share. */
export interface Mailboxes {
  readonly barrier: Int32Array;
  /** Two outboxes a rank, used in turn: a rank can fill one while the others still read the other. */
  readonly outboxes: readonly (readonly Float64Array[])[];
}

export function createMailboxes(size: number, capacity: number = 1 << 18): Mailboxes {
  const outboxes = [0, 1].map(() => Array.from({ length: size }, () => sharedFloats(size + 1 + capacity)));
  return { barrier: createBarrier(), outboxes };
}

/** Exchanges through shared memory, with one barrier. An outbox holds the `ends` of a message and then its floats. */
export class ThreadCommunicator implements Communicator {
  readonly size: number;
  private readonly header: number;
  private readonly capacity: number;
  private readonly gate: Gate;
  private readonly inbox: { -readonly [Key in keyof Inbox]: Inbox[Key] };
  private turn = 0;

  constructor(
    readonly rank: number,
    private readonly mailboxes: Mailboxes,
    private readonly profiler: Profiler,
  ) {
    const size = (this.size = mailboxes.outboxes[0].length);
    this.header = size + 1;
    this.capacity = mailboxes.outboxes[0][0].length - this.header;
    this.gate = new Gate(mailboxes.barrier, size, size <= availableParallelism());
    this.inbox = { data: [], commonStart: this.header, start: new Int32Array(size), end: new Int32Array(size) };
  }

  exchange(message: Float64Array, ends: Int32Array): Inbox {
    const { rank, size, header, inbox } = this;
    const outbox = this.mailboxes.outboxes[this.turn][rank];
    for (let k = 0; k <= size; k++) outbox[k] = ends[k];
    const outboxes = this.post(message, 0, ends[size]);
    let longest = 0;
    for (let from = 0; from < size; from++) {
      inbox.start[from] = header + outboxes[from][rank];
      inbox.end[from] = header + outboxes[from][rank + 1];
      longest = Math.max(longest, outboxes[from][size]);
    }
    inbox.data = longest <= this.capacity ? outboxes : this.receiveInPieces(message, outboxes, longest);
    return inbox;
  }

  private post(message: Float64Array, start: number, end: number): readonly Float64Array[] {
    const outboxes = this.mailboxes.outboxes[this.turn];
    if (start < end)
      outboxes[this.rank].set(message.subarray(start, Math.min(end, start + this.capacity)), this.header);
    this.turn ^= 1;
    const phase = this.profiler.enter('waiting');
    this.gate.pass();
    this.profiler.enter(phase);
    return outboxes;
  }

  /** For the rare message, such as moving tiles, that outgrows an outbox. */
  private receiveInPieces(message: Float64Array, first: readonly Float64Array[], longest: number): Float64Array[] {
    const { header, capacity } = this;
    const whole = first.map((outbox) => new Float64Array(header + outbox[this.size]));
    const length = whole[this.rank].length - header;
    for (let start = 0; start < longest; start += capacity) {
      const outboxes = start === 0 ? first : this.post(message, start, length);
      whole.forEach((data, from) => {
        const count = Math.min(capacity, data.length - header - start);
        if (count > 0) data.set(outboxes[from].subarray(header, header + count), header + start);
      });
    }
    return whole;
  }
}
