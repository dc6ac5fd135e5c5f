/** What each rank sent. Valid until the next exchange. */
export interface Inbox {
  readonly data: readonly Float64Array[];
  /** In every rank's data, the part for all ranks starts here. */
  readonly commonStart: number;
  /** The part from rank r for this rank is data[r][start[r]] to data[r][end[r] - 1]. */
  readonly start: Int32Array;
  readonly end: Int32Array;
}

/** How values travel between the workers of a run. */
export interface Communicator {
  readonly rank: number;
  readonly size: number;
  /**
   * The one collective operation: every rank calls it, in the same order. The floats of `message` up to ends[0] go to
   * all ranks, and those from ends[r] up to ends[r + 1] go to rank r.
   */
  exchange(message: Float64Array, ends: Int32Array): Inbox;
}

/** Thrown in the ranks that wait for one that has failed. It is never the cause of a failure. */
export class Aborted extends Error {}

/** Sends parts[r] to rank r, and `common` to all. Returns copies of what each rank sent. */
export function sendParts(
  communicator: Communicator,
  parts: readonly ArrayLike<number>[],
  common: ArrayLike<number> = [],
): { part: Float64Array; common: Float64Array }[] {
  const ends = new Int32Array(communicator.size + 1).fill(common.length);
  for (let rank = 0; rank < communicator.size; rank++) ends[rank + 1] = ends[rank] + (parts[rank]?.length ?? 0);
  const message = new Float64Array(ends[communicator.size]);
  message.set(common);
  parts.forEach((part, rank) => message.set(part, ends[rank]));
  const { data, commonStart, start, end } = communicator.exchange(message, ends);
  return data.map((from, rank) => ({
    part: from.slice(start[rank], end[rank]),
    common: from.slice(commonStart, commonStart + common.length),
  }));
}

/** Every rank's values, which must be equally many. */
export function gatherAll(communicator: Communicator, values: ArrayLike<number>): Float64Array[] {
  return sendParts(communicator, [], values).map(({ common }) => common);
}

/** The first rank's values, however many. */
export function broadcast(communicator: Communicator, values: ArrayLike<number>): Float64Array {
  const count = communicator.rank === 0 ? values.length : 0;
  const length = gatherAll(communicator, [count])[0][0];
  const message = count > 0 ? Float64Array.from(values) : new Float64Array(0);
  const { data, commonStart } = communicator.exchange(message, new Int32Array(communicator.size + 1).fill(count));
  return data[0].slice(commonStart, commonStart + length);
}

/** The first rank's plain data. */
export function broadcastJson<Data>(communicator: Communicator, data: Data | undefined): Data {
  if (communicator.size === 1) return data as Data;
  const bytes = broadcast(communicator, communicator.rank === 0 ? Buffer.from(JSON.stringify(data)) : []);
  return JSON.parse(Buffer.from(Uint8Array.from(bytes)).toString()) as Data;
}
