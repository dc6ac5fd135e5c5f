// A record is the values of all tracers at one node. Its width is even.
import { both } from '../support/simd';
import { Scalars } from '../support/views';

export function addToEachRecord(count: i32, width: i32, record: Scalars, records: Scalars): void {
  for (let k = 0; k < width; k += 2) {
    const pair = record.pair(k);
    for (let i = k, end = count * width; i < end; i += width) records.setPair(i, records.pair(i) + pair);
  }
}

/** One step of dT/dt = gain - loss T, whose second term is implicit. */
export function applyReactions(count: i32, timeStep: f64, gain: Scalars, loss: Scalars, values: Scalars): void {
  const dt = both(timeStep), one = both(1);
  for (let i = 0; i < count; i += 2)
    values.setPair(i, (values.pair(i) + dt * gain.pair(i)) / (one + dt * loss.pair(i)));
}
