import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../errors.js';

/** The length that stands before and after each record takes this many bytes. */
export const MARKER_BYTES = 4;

type Numbers = Int32Array | Float32Array | Float64Array;

/** A cursor over a Fortran unformatted file, in which each record lies between two copies of its length. */
export class RecordCursor {
  readonly size: number;
  position = 0;
  littleEndian = false;

  constructor(
    readonly file: string,
    private readonly descriptor: number,
  ) {
    this.size = fstatSync(descriptor).size;
  }

  /** The length that a record at this position claims, or -1 past the end of the file. */
  lengthAt(position: number): number {
    const marker = Buffer.alloc(MARKER_BYTES);
    if (readSync(this.descriptor, marker, 0, MARKER_BYTES, position) < MARKER_BYTES) return -1;
    return this.littleEndian ? marker.readUInt32LE() : marker.readUInt32BE();
  }

  /** The first bytes of the file, by which its kind is known. */
  head(): Buffer {
    const bytes = Buffer.alloc(32);
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, bytes.length, 0));
  }

  /** The length of the next record, which is checked to be whole and to have one of the allowed lengths. */
  expect(content: string, ...allowedLengths: number[]): number {
    const length = this.lengthAt(this.position);
    if (length >= 0 && !allowedLengths.includes(length)) {
      throw this.damaged(`${content} should take ${allowedLengths.join(' or ')} bytes, not ${length}`);
    }
    const closingLength = length < 0 ? -1 : this.lengthAt(this.position + MARKER_BYTES + length);
    if (closingLength < 0) {
      throw new InputError(
        { file: this.file },
        `the file is truncated: it ends after ${this.size} bytes, in ${content}.`,
        'Copy or export it again.',
      );
    }
    if (closingLength !== length) throw this.damaged(`the record of ${content} does not end where it should`);
    return length;
  }

  skip(length: number): void {
    this.position += length + 2 * MARKER_BYTES;
  }

  /** Fills the array from the next record, which must be of just that size. */
  read<T extends Numbers | Uint8Array>(content: string, target: T): T {
    const length = this.expect(content, target.byteLength);
    const bytes = Buffer.from(target.buffer, target.byteOffset, length);
    readSync(this.descriptor, bytes, 0, length, this.position + MARKER_BYTES);
    this.skip(length);
    if (!this.littleEndian && target.BYTES_PER_ELEMENT === 4) bytes.swap32();
    if (!this.littleEndian && target.BYTES_PER_ELEMENT === 8) bytes.swap64();
    return target;
  }

  /** Fills the array from a record of single or double precision numbers. */
  readReals(content: string, target: Float64Array): Float64Array {
    const length = this.expect(content, 4 * target.length, 8 * target.length);
    if (length === target.byteLength) return this.read(content, target);
    // Widened in place, from the second half of the array: fresh memory costs more than the copy.
    const singles = this.read(content, new Float32Array(target.buffer, target.byteOffset + length, target.length));
    for (let i = 0; i < target.length; i++) target[i] = singles[i];
    return target;
  }

  damaged(cause: string): InputError {
    return new InputError(
      { file: this.file },
      `the file is damaged at byte ${this.position}: ${cause}.`,
      'Copy it again as a binary file, or export it again.',
    );
  }
}

/** Opens the file for the time of one action. */
export function withRecords<T>(file: string, action: (records: RecordCursor) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return action(new RecordCursor(file, descriptor));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError({ file }, `the file cannot be read (${error.message}).`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
