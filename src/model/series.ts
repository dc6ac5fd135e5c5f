import type { Series } from './case.js';

export function constantSeries(value: number, source: string): Series {
  return { times: Float64Array.of(0), values: Float64Array.of(value), source };
}

/** Linear between rows, and level beyond the first and the last. Where a time is repeated, the earlier row holds at that time. */
export function valueAt({ times, values }: Series, time: number): number {
  let before = 0;
  let after = times.length - 1;
  if (time <= times[before]) return values[before];
  if (time > times[after]) return values[after];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (times[middle] < time) before = middle;
    else after = middle;
  }
  const weight = (time - times[before]) / (times[after] - times[before]);
  return (1 - weight) * values[before] + weight * values[after];
}
