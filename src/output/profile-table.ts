import type { PhaseTimes, RunSummary } from '../solver/observer.js';
import { table } from './text.js';

const WAITING = 'waiting';

/** Where the time went: the main thread's phases, then the workers', with their spread. */
export function profileTable({ main, workers }: NonNullable<RunSummary['profile']>): string[] {
  const phases = [...new Set(workers.flatMap((times) => Object.keys(times)))];
  const totals = workers.map(total);
  const busy = workers.map((times, worker) => totals[worker] - (times[WAITING] ?? 0));
  const row = (name: string, times: number[]): string[] => [
    name,
    ...[mean(times), Math.min(...times), Math.max(...times)].map(seconds),
    percent(mean(times), mean(totals)),
  ];
  return [
    'PROFILE, IN SECONDS',
    ...table([['MAIN THREAD', 'TIME'], ...Object.entries(main).map(([name, time]) => [name, seconds(time)])], 1),
    '',
    ...table(
      [
        ['WORKERS', 'MEAN', 'LEAST', 'MOST', 'SHARE'],
        ...phases.map((name) =>
          row(
            name,
            workers.map((times) => times[name] ?? 0),
          ),
        ),
        row('total', totals),
      ],
      1,
    ),
    '',
    `IMBALANCE: the busiest worker worked ${percent(Math.max(...busy) - mean(busy), mean(busy))} more than the mean`,
  ];
}

function total(times: PhaseTimes): number {
  return Object.values(times).reduce((sum, time) => sum + time, 0);
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function seconds(time: number): string {
  return time.toFixed(3);
}

function percent(part: number, whole: number): string {
  return `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)} %`;
}
