// A Selafin file is a sequence of Fortran records: a payload between two copies of its length in bytes.
// We write big-endian, which every reader accepts.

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

/** The payload of a record: `values`, each plus `shift`, as numbers of a type. */
interface Payload {
  readonly values: ArrayLike<number>;
  readonly type: typeof Uint8Array | typeof Int32Array | typeof Float32Array | typeof Float64Array;
  readonly shift?: number;
}

/** A frame of a small model is one piece, which is written in one call. That of a large one is never held whole. */
const [PIECE_BYTES, NUMBERS_AT_ONCE] = [4 << 20, 1 << 14];

/** Everything that comes before the first frame, in pieces. Each is overwritten by the next. */
export function selafinHeaderPieces(header: SelafinHeader): Iterable<Uint8Array> {
  const { title, variables, doublePrecision, x, y, corners, boundaryNodes, origin, date } = header;
  const boundaryRank = new Int32Array(x.length);
  for (let point = 0; point < boundaryNodes.length; point++) boundaryRank[boundaryNodes[point]] = point + 1;

  return piecesOf([
    text(padded(title, 72) + (doublePrecision ? 'SERAFIND' : 'SERAFIN ')),
    integers([variables.length, 0]),
    ...variables.map(({ name, unit }) => text(padded(name, 16) + padded(unit, 16))),
    integers([1, 0, origin[0], origin[1], 0, 0, 0, 0, 0, date ? 1 : 0]),
    ...(date ? [integers(Array.from({ length: 6 }, (_, part) => date[part] ?? 0))] : []),
    integers([corners.length / 3, x.length, 3, 1]),
    { ...integers(corners), shift: 1 },
    integers(boundaryRank),
    reals(x, doublePrecision),
    reals(y, doublePrecision),
  ]);
}

/** A record for each list, likewise. A frame is a list that holds its time, then a field for each variable. */
export function selafinRealPieces(lists: readonly ArrayLike<number>[], doublePrecision: boolean): Iterable<Uint8Array> {
  return piecesOf(lists.map((values) => reals(values, doublePrecision)));
}

export function encodeSelafinHeader(header: SelafinHeader): Uint8Array {
  return joined(selafinHeaderPieces(header));
}

export function encodeSelafinFrame(
  time: number,
  fields: readonly ArrayLike<number>[],
  doublePrecision: boolean,
): Uint8Array {
  return joined(selafinRealPieces([[time], ...fields], doublePrecision));
}

function joined(pieces: Iterable<Uint8Array>): Uint8Array {
  return Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
}

function* piecesOf(payloads: readonly Payload[]): Iterable<Uint8Array> {
  const lengthOf = ({ values, type }: Payload): number => values.length * type.BYTES_PER_ELEMENT;
  const total = payloads.reduce((sum, payload) => sum + lengthOf(payload) + 8, 0);
  const piece = Buffer.allocUnsafeSlow(Math.min(total, PIECE_BYTES));
  const room = new ArrayBuffer(Math.min(total, 8 * NUMBERS_AT_ONCE));
  let filled = 0;
  for (const payload of payloads) {
    const marker = integers([lengthOf(payload)]);
    for (const part of [marker, payload, marker]) {
      for (let start = 0; start < part.values.length; start += NUMBERS_AT_ONCE) {
        const bytes = bigEndian(part, start, room);
        if (filled + bytes.length > piece.length) {
          yield piece.subarray(0, filled);
          filled = 0;
        }
        filled += bytes.copy(piece, filled);
      }
    }
  }
  yield piece.subarray(0, filled);
}

/** The next numbers from `start`, in `room`. */
function bigEndian({ values, type, shift }: Payload, start: number, room: ArrayBuffer): Buffer {
  const end = Math.min(values.length, start + NUMBERS_AT_ONCE);
  const numbers = new type(room, 0, end - start);
  numbers.set(
    ArrayBuffer.isView(values)
      ? (values as Float64Array).subarray(start, end)
      : Array.prototype.slice.call(values, start, end),
  );
  if (shift) addTo(numbers, shift);
  const bytes = Buffer.from(room, 0, numbers.byteLength);
  return type.BYTES_PER_ELEMENT === 4 ? bytes.swap32() : type.BYTES_PER_ELEMENT === 8 ? bytes.swap64() : bytes;
}

function addTo(numbers: InstanceType<Payload['type']>, shift: number): void {
  for (let k = 0; k < numbers.length; k++) numbers[k] += shift;
}

function integers(values: ArrayLike<number>): Payload {
  return { values, type: Int32Array };
}

function reals(values: ArrayLike<number>, doublePrecision: boolean): Payload {
  return { values, type: doublePrecision ? Float64Array : Float32Array };
}

/** Exactly `width` characters of one byte each. */
function padded(value: string, width: number): string {
  return value
    .replace(/[^\x20-\xff]/gu, '?')
    .slice(0, width)
    .padEnd(width);
}

function text(value: string): Payload {
  return { values: Buffer.from(value, 'latin1'), type: Uint8Array };
}
