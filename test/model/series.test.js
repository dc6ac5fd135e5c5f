import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constantSeries, valueAt } from '../../src/model/series.js';

const series = (times, values) => ({ times: Float64Array.from(times), values: Float64Array.from(values) });

test('passes through each row, and halfway between rows gives their mean', () => {
  const rows = fc.uniqueArray(fc.tuple(fc.integer(), fc.integer()), { minLength: 2, selector: ([time]) => time });
  const property = fc.property(rows, (unsorted) => {
    const sorted = unsorted.toSorted(([a], [b]) => a - b);
    const [times, values] = [0, 1].map((column) => sorted.map((row) => row[column]));
    const at = (time) => valueAt(series(times, values), time);
    expect(times.map(at)).toEqual(values);
    // Halves of 32-bit integers are exact.
    for (let i = 1; i < times.length; i++)
      expect(at((times[i - 1] + times[i]) / 2)).toBe((values[i - 1] + values[i]) / 2);
  });
  fc.assert(property, { seed: 8 });
});

test('is level beyond its ends, and jumps after a repeated time', () => {
  const jump = series([0, 4, 4, 8], [1, 2, 10, 14]);
  expect([-1, 1, 4, 5, 9].map((time) => valueAt(jump, time))).toEqual([1, 1.25, 2, 11, 14]);
  expect([-5, 0, 5].map((time) => valueAt(constantSeries(3, 'a keyword'), time))).toEqual([3, 3, 3]);
});
