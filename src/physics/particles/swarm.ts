import { type Communicator, sendParts } from '../../parallel/communicator.js';

/** The columns with which every particle's record starts. */
export const SERIAL = 0;
export const TAG = 1;
export const TRIANGLE = 2;
export const X = 3;
export const Y = 4;
/** Within a step: how many sub-steps are left, and their length. */
export const SUBSTEPS = 5;
export const SUBSTEP = 6;
/** The first column that a kind of particle may use for itself. */
export const OWN = 7;

/** In place of the triangle of a particle that is no more. */
export const GONE = -1;

/**
 * The particles that one rank holds, as records of floats. A record is all that there is to a particle, so it can go to
 * another rank or into a restart file. Its serial number counts the releases of the whole run.
 */
export class Swarm {
  data = new Float64Array(0);
  /** Where the last record ends. */
  end = 0;

  constructor(readonly width: number) {}

  get count(): number {
    return this.end / this.width;
  }

  /** Returns where the new record starts. Its other columns are zero. This may replace `data`. */
  add(serial: number, tag: number, triangle: number, x: number, y: number): number {
    const at = this.extend(this.width);
    this.data.fill(0, at, this.end).set([serial, tag, triangle, x, y], at);
    return at;
  }

  append(records: Float64Array): void {
    const at = this.extend(records.length);
    this.data.set(records, at);
  }

  clear(): void {
    this.data = new Float64Array(0);
    this.end = 0;
  }

  /** Keeps those records from `start` on for which `stays` holds, in their order. */
  retain(stays: (at: number) => boolean, start = 0): void {
    const { data, width, end } = this;
    let kept = start;
    for (let at = start; at < end; at += width) {
      if (!stays(at)) continue;
      if (kept < at) data.copyWithin(kept, at, at + width);
      kept += width;
    }
    this.end = kept;
  }

  /** In the order of release, which is the same however the particles are shared among the ranks. */
  sort(): void {
    if (this.end > 0) this.data.set(inOrder([this.data.subarray(0, this.end)], this.width));
  }

  /** Collective. The first rank gets the first `columns` of every rank's records, in the order of release. */
  gather(communicator: Communicator, columns = this.width): Float64Array {
    const { data, width, count } = this;
    const own = new Float64Array(count * columns);
    for (let k = 0; k < count; k++) {
      for (let column = 0; column < columns; column++) own[k * columns + column] = data[k * width + column];
    }
    const parts = sendParts(communicator, [own]).map(({ part }) => part);
    return inOrder(parts, columns);
  }

  private extend(length: number): number {
    const { data, end } = this;
    this.end += length;
    if (this.end > data.length) {
      this.data = new Float64Array(Math.max(this.end, 2 * data.length));
      this.data.set(data);
    }
    return end;
  }
}

/** The records of several lists, by their first column. */
export function inOrder(lists: readonly Float64Array[], width: number): Float64Array {
  const all = new Float64Array(lists.reduce((length, list) => length + list.length, 0));
  lists.reduce((start, list) => (all.set(list, start), start + list.length), 0);
  let isSorted = true;
  for (let at = width; at < all.length && isSorted; at += width) isSorted = all[at - width] <= all[at];
  if (isSorted) return all;
  const starts = Array.from({ length: all.length / width }, (_, k) => k * width).sort((a, b) => all[a] - all[b]);
  const sorted = new Float64Array(all.length);
  starts.forEach((from, k) => {
    for (let column = 0; column < width; column++) sorted[k * width + column] = all[from + column];
  });
  return sorted;
}
