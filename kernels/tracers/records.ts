// A record is the values of all tracers at one node. Its width is even.
import { both, zero } from '../support/simd';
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

/** One value of each record starts again from `starts`, and takes a step of its reactions alone. */
export function reactInPlace(count: i32, width: i32, timeStep: f64, starts: Scalars, gain: Scalars, loss: Scalars, values: Scalars): void {
  for (let i = 0, end = count * width; i < end; i += width) values[i] = (starts[i] + timeStep * gain[i]) / (1 + timeStep * loss[i]);
}

/** loads += area x rises x record */
export function addRainLoad(count: i32, width: i32, area: Scalars, rises: Scalars, record: Scalars, loads: Scalars): void {
  for (let i = 0; i < count; i++) {
    const discharge = area.twice(i) * rises.twice(i), load = loads.from(width * i);
    for (let k = 0; k < width; k += 2) load.setPair(k, load.pair(k) + discharge * record.pair(k));
  }
}

/** masses = the sum of volumes x values */
export function sumMasses(count: i32, width: i32, volumes: Scalars, values: Scalars, masses: Scalars): void {
  for (let k = 0; k < width; k += 2) {
    let sum = zero();
    for (let i = 0; i < count; i++) sum = sum + volumes.twice(i) * values.pair(width * i + k);
    masses.setPair(k, sum);
  }
}

/** made = the sum of volumes x dt (gain - loss x values) */
export function sumReactions(
  count: i32,
  width: i32,
  timeStep: f64,
  volumes: Scalars,
  gain: Scalars,
  loss: Scalars,
  values: Scalars,
  made: Scalars,
): void {
  for (let k = 0; k < width; k += 2) {
    let sum = zero();
    for (let i = 0, j = k; i < count; i++, j += width) sum = sum + volumes.twice(i) * (gain.pair(j) - loss.pair(j) * values.pair(j));
    made.setPair(k, both(timeStep) * sum);
  }
}

/** The place of the first of `count` records' first `used` values that is out of range or not a number; or -1. */
export function findValueOutOfRange(count: i32, width: i32, used: i32, values: Scalars, least: f64, most: f64): i32 {
  for (let i = 0, end = count * width; i < end; i += width) {
    for (let k = i; k < i + used; k++) if (!(values[k] >= least && values[k] <= most)) return k;
  }
  return -1;
}
