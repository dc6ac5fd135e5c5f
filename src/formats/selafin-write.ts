// A Selafin file is a sequence of Fortran records: a payload between two copies of its length in bytes.
// We write big-endian, which every reader accepts.

import { checkLimit } from '../limits.js';

export interface SelafinVariable {
  readonly name: string;
  readonly unit: string;
}

export interface SelafinHeader {
  readonly title: string;
  readonly variables: readonly SelafinVariable[];
  readonly doublePrecision: boolean;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Three nodes a triangle, counted from 0. */
  readonly corners: ArrayLike<number>;
  /** The node of each boundary point, counted from 0. */
  readonly boundaryNodes: ArrayLike<number>;
  /** Whole metres that viewers add to the coordinates. */
  readonly origin: readonly [number, number];
  /** Year, month, day, hour, minute and second of time zero. */
  readonly date?: readonly number[];
}

/** Everything that comes before the first frame. */
export function encodeSelafinHeader(header: SelafinHeader): Uint8Array {
  const { title, variables, doublePrecision, x, y, corners, boundaryNodes, origin, date } = header;
  const cornersFromOne = new Int32Array(corners);
  for (let corner = 0; corner < cornersFromOne.length; corner++) cornersFromOne[corner]++;
  const boundaryRank = new Int32Array(x.length);
  for (let point = 0; point < boundaryNodes.length; point++) boundaryRank[boundaryNodes[point]] = point + 1;

  return encodeRecords([
    text(padded(title, 72) + (doublePrecision ? 'SERAFIND' : 'SERAFIN ')),
    Int32Array.of(variables.length, 0),
    ...variables.map(({ name, unit }) => text(padded(name, 16) + padded(unit, 16))),
    Int32Array.of(1, 0, origin[0], origin[1], 0, 0, 0, 0, 0, date ? 1 : 0),
    ...(date ? [Int32Array.from({ length: 6 }, (_, part) => date[part] ?? 0)] : []),
    Int32Array.of(corners.length / 3, x.length, 3, 1),
    cornersFromOne,
    boundaryRank,
    reals(x, doublePrecision),
    reals(y, doublePrecision),
  ]);
}

/** One frame: its time, then one field for each variable of the header. */
export function encodeSelafinFrame(
  time: number,
  fields: readonly ArrayLike<number>[],
  doublePrecision: boolean,
): Uint8Array {
  return encodeRecords([[time], ...fields].map((values) => reals(values, doublePrecision)));
}

type Payload = Uint8Array | Int32Array | Float32Array | Float64Array;

function encodeRecords(payloads: readonly Payload[]): Uint8Array {
  const size = payloads.reduce((sum, payload) => sum + payload.byteLength + 8, 0);
  checkLimit({ file: 'the results' }, 'bytes in a frame', size);
  const bytes = Buffer.allocUnsafeSlow(size);
  let offset = 0;
  for (const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT: width } of payloads) {
    offset = bytes.writeInt32BE(byteLength, offset);
    const target = bytes.subarray(offset, offset + byteLength);
    target.set(new Uint8Array(buffer, byteOffset, byteLength));
    if (width === 4) target.swap32();
    if (width === 8) target.swap64();
    offset = bytes.writeInt32BE(byteLength, offset + byteLength);
  }
  return bytes;
}

function reals(values: ArrayLike<number>, doublePrecision: boolean): Payload {
  if (!doublePrecision) return new Float32Array(values);
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** Exactly `width` characters of one byte each. */
function padded(value: string, width: number): string {
  return value
    .replace(/[^\x20-\xff]/gu, '?')
    .slice(0, width)
    .padEnd(width);
}

function text(value: string): Uint8Array {
  return Buffer.from(value, 'latin1');
}
