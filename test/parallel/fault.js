// Given to node's --import, makes the last worker fail in mid-run while the others wait for it at a barrier.
import { ThreadCommunicator } from '#dist/src/parallel/threads.js';

const FAULTS = {
  throws() {
    throw new RangeError('a fault in one worker');
  },
  exits: () => process.exit(7),
};
const fault = FAULTS[new URL(import.meta.url).searchParams.get('worker')];

const { exchange } = ThreadCommunicator.prototype;
let exchanges = 0;
ThreadCommunicator.prototype.exchange = function (...message) {
  if (this.rank === this.size - 1 && ++exchanges === 200) fault();
  return exchange.apply(this, message);
};
