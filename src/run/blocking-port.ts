import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { throwIfAborted } from '../parallel/barrier.js';
import { sharedInts } from '../shared-arrays.js';

const MILLISECONDS_BETWEEN_LOOKS = 50;

/** One end of a channel, as plain data that can go to a worker. */
export interface BlockingEnd {
  readonly port: MessagePort;
  /** How many messages each way. */
  readonly sent: Int32Array;
  readonly received: Int32Array;
}

export function createBlockingChannel(): [BlockingEnd, BlockingEnd] {
  const { port1, port2 } = new MessageChannel();
  const [there, back] = [sharedInts(1), sharedInts(1)];
  return [
    { port: port1, sent: there, received: back },
    { port: port2, sent: back, received: there },
  ];
}

/** A channel between threads on which a thread can wait, which an event loop does not allow. */
export class BlockingPort<Out, In> {
  /** Waiting ends with `Aborted` once the run's barrier is aborted. */
  constructor(
    private readonly end: BlockingEnd,
    private readonly barrier: Int32Array,
  ) {}

  send(message: Out, transfer: readonly ArrayBuffer[] = []): void {
    const { port, sent } = this.end;
    port.postMessage(message, transfer);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  }

  receive(): In {
    const { port, received } = this.end;
    for (;;) {
      const seen = Atomics.load(received, 0);
      const next = receiveMessageOnPort(port);
      if (next) return next.message as In;
      throwIfAborted(this.barrier);
      Atomics.wait(received, 0, seen, MILLISECONDS_BETWEEN_LOOKS);
    }
  }
}
