// The largest files that are read (docs/input-files.md). Each is far above real use, and is checked before any memory
// is taken, so that a damaged count ends in a message.
import { InputError, type Place } from './errors.js';

export const LIMITS = {
  nodes: 50_000_000,
  triangles: 100_000_000,
  variables: 100_000,
  'bytes in a text file': 500_000_000,
  lines: 10_000_000,
  'characters in a line': 1_000_000,
  'values in a list': 1_000_000,
} as const;

export function checkLimit(place: Place, what: keyof typeof LIMITS, count: number): void {
  if (count >= 0 && count <= LIMITS[what]) return;
  const [found, limit] = [count, LIMITS[what]].map((number) => number.toLocaleString('en'));
  throw new InputError(
    place,
    count < 0 ? `the number of ${what} is ${found}.` : `${found} ${what} are more than the limit of ${limit}.`,
    'Check that it is the right file, and that it is not damaged.',
  );
}
