import { expect, test } from 'vitest';
import { parseLiquidBoundaries } from '../../src/formats/liquid-boundaries.js';

const calendar = (date, hour = [0, 0, 0]) => ({
  settings: { 'ORIGINAL DATE OF TIME': date ?? [1900, 1, 1], 'ORIGINAL HOUR OF TIME': hour },
  isGiven: () => date !== undefined,
});
const timesOf = (line, start) => [
  ...parseLiquidBoundaries(`${line}\nT Q(1)\ns m3/s\n0 1\n600 2`, 'a.liq', start).times,
];

test.each([
  ['#REFDATE 2021-02-28 23:58:00', [2021, 3, 1], -150],
  ['#REFDATE 2020-02-28 23:58:00', [2020, 3, 1], -150 - 86400],
  ['#REFDATE 1900-02-28 23:58:00', [1900, 3, 1], -150],
  ['"#refdate  2021/3/1T00:01",,', [2021, 3, 1], 30],
  ['#REFDATE 2021-03-01 # midnight', [2021, 3, 1], -30],
  ['# no REFDATE here', [2021, 3, 1], 0],
])('the times after %s count from that date', (line, date, shift) => {
  expect(timesOf(line, calendar(date, [0, 0, 30]))).toEqual([shift, 600 + shift]);
});

test.each([
  ['#REFDATE 28/02/2021 00:00:00', [2021, 3, 1], /line 1: "28\/02\/2021 00:00:00" after #REFDATE is not a date/],
  ['#REFDATE 2021-02-29 00:00:00', [2021, 3, 1], /is not a date/],
  ['#REFDATE 2021-02-28 00:00:00+02:00', [2021, 3, 1], /is not a date/],
  ['#REFDATE 2021-02-28\n#REFDATE 2021-02-27', [2021, 3, 1], /line 2: #REFDATE is given a second time/],
  ['#REFDATE 2021-02-28 00:00:00', undefined, /ORIGINAL DATE OF TIME/],
  ['#REFDATE 2021-02-28 00:00:00', [0, 0, 0], /ORIGINAL DATE OF TIME/],
])('%s is refused with the date %s', (line, date, message) => {
  expect(() => timesOf(line, calendar(date))).toThrow(message);
});
