// The history force on a body: the integral of d(slip)/ds / sqrt(t - s), averaged over the step in hand.

/** The last so many changes of the slip are kept. Older ones are summed into decaying exponentials. */
const WINDOW = 10;

/** Beyond the window, 1 / sqrt(t) is the sum of a sqrt(e / T) exp(-t / 2T), with these T in windows and these a. */
// prettier-ignore
const TAIL = [
  [0.1, 0.23477481312586], [0.3, 0.28549576238194], [1, 0.28479416718255], [3, 0.26149775537574],
  [10, 0.32056200511938], [40, 0.35354490689146], [190, 0.39635904496921], [1000, 0.42253908596514],
  [6500, 0.48317384225265], [50_000, 0.63661146557001],
];
const DECAYS = TAIL.map(([windows]) => Math.exp(-1 / (2 * windows * WINDOW)));

/** How many numbers the past of one component of the slip takes. */
export const HISTORY_WIDTH = WINDOW + TAIL.length;

/** The weight of the change in the step in hand, which acts as a mass. */
export const PRESENT_WEIGHT = 4 / 3;

/** Of a change that was spread evenly over a step, 1 to WINDOW steps ago, and then of each exponential. */
const WEIGHTS = [
  ...Array.from({ length: WINDOW }, (_, k) => PRESENT_WEIGHT * (k ** 1.5 - 2 * (k + 1) ** 1.5 + (k + 2) ** 1.5)),
  ...TAIL.map(([windows, a], k) => a * Math.sqrt(Math.E / (windows * WINDOW)) * DECAYS[k] ** WINDOW),
];

/** The share of the past steps in the integral, times the root of the time step. */
export function recall(data: Float64Array, start: number): number {
  let sum = 0;
  for (let k = 0; k < HISTORY_WIDTH; k++) sum += WEIGHTS[k] * data[start + k];
  return sum;
}

export function remember(data: Float64Array, start: number, change: number): void {
  const tail = start + WINDOW;
  for (let k = 0; k < DECAYS.length; k++) data[tail + k] = DECAYS[k] * (data[tail + k] + data[tail - 1]);
  data.copyWithin(start + 1, start, tail - 1);
  data[start] = change;
}
