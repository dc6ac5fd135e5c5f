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

/** Returns once `size` ranks have called it. Looks `spins` times before it sleeps, as waking is slow. */
export function passBarrier(barrier: Int32Array, size: number, spins: number): void {
  const phase = Atomics.load(barrier, PHASE);
  if (phase & 1) throw new Aborted();
  if (Atomics.add(barrier, ARRIVED, 1) === size - 1) {
    Atomics.store(barrier, ARRIVED, 0);
    Atomics.add(barrier, PHASE, 2);
    if (Atomics.load(barrier, SLEEPERS) > 0) Atomics.notify(barrier, PHASE);
    return;
  }
  let now = phase;
  for (let spin = 0; spin < spins && now === phase; spin++) now = Atomics.load(barrier, PHASE);
  if (now === phase) {
    Atomics.add(barrier, SLEEPERS, 1);
    // A late notice from the barrier before can wake a rank early.
    while ((now = Atomics.load(barrier, PHASE)) === phase) Atomics.wait(barrier, PHASE, phase);
    Atomics.sub(barrier, SLEEPERS, 1);
  }
  if (now === (phase | 1)) throw new Aborted();
}
