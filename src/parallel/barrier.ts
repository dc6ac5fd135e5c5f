import { sharedInts } from '../shared-arrays.js';
import { Aborted } from './communicator.js';

// A cache line each. PHASE counts the barriers passed in twos; its lowest bit says that the run is aborted.
const ARRIVED = 0;
const PHASE = 16;
const SLEEPERS = 32;

export function createBarrier(): Int32Array {
  return sharedInts(48);
}

/** Any thread may call it. Wakes every waiting rank, which then throws `Aborted`. */
export function abortBarrier(barrier: Int32Array): void {
  Atomics.or(barrier, PHASE, 1);
  Atomics.notify(barrier, PHASE);
}

export function throwIfAborted(barrier: Int32Array): void {
  if (Atomics.load(barrier, PHASE) & 1) throw new Aborted();
}

/** Looks before sleeping: about 0.4 ms of them, and 4 us. */
const [LONG_SPIN, SHORT_SPIN] = [50_000, 500];
/** After this many long spins in vain in a row the cores are taken to be shared, and long spins become rare. */
const [PATIENCE, BARRIERS_BETWEEN_TRIES] = [3, 64];

/** One rank's way through the barrier. It spins before it sleeps, as waking is slow, for as long as that pays. */
export class Gate {
  private spunInVain = 0;
  private waits = 0;

  /** With more ranks than cores, spinning only keeps the awaited rank from running. */
  constructor(
    private readonly barrier: Int32Array,
    private readonly size: number,
    private readonly maySpin: boolean,
  ) {}

  /** Returns once all ranks have called it. */
  pass(): void {
    const { barrier } = this;
    const phase = Atomics.load(barrier, PHASE);
    if (phase & 1) throw new Aborted();
    if (Atomics.add(barrier, ARRIVED, 1) === this.size - 1) {
      Atomics.store(barrier, ARRIVED, 0);
      Atomics.add(barrier, PHASE, 2);
      if (Atomics.load(barrier, SLEEPERS) > 0) Atomics.notify(barrier, PHASE);
      return;
    }
    let now = this.maySpin ? this.spin(phase) : phase;
    if (now === phase) {
      Atomics.add(barrier, SLEEPERS, 1);
      // A late notice from the barrier before can wake a rank early.
      while ((now = Atomics.load(barrier, PHASE)) === phase) Atomics.wait(barrier, PHASE, phase);
      Atomics.sub(barrier, SLEEPERS, 1);
    }
    if (now === (phase | 1)) throw new Aborted();
  }

  private spin(phase: number): number {
    const { barrier } = this;
    const long = this.spunInVain < PATIENCE || ++this.waits % BARRIERS_BETWEEN_TRIES === 0;
    let now = phase;
    for (let left = long ? LONG_SPIN : SHORT_SPIN; left > 0 && now === phase; left--)
      now = Atomics.load(barrier, PHASE);
    if (now !== phase) this.spunInVain = 0;
    else if (long) this.spunInVain = Math.min(PATIENCE, this.spunInVain + 1);
    return now;
  }
}
