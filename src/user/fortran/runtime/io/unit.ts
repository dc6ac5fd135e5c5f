// A sequential file. It is read whole when first needed, and what is written is added in batches, so nothing stays open.
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { MARKER_BYTES } from '../../../../formats/fortran-records.js';
import { readText } from '../../../../steering/text.js';
import { binaryReader, type Reader, type TextSource } from './readers.js';
import { TransferFault } from './status.js';

export interface Connection {
  readonly path: string;
  readonly binary?: boolean;
  readonly readOnly?: boolean;
}

const BATCH = 4096;

export class FileUnit implements TextSource {
  /** The records before the position, or Infinity at the end of a file that is not loaded. */
  private position = 0;
  private records?: readonly (string | Buffer)[];
  private littleEndian = false;
  private pending: Buffer[] = [];

  constructor(readonly connection: Connection) {}

  where(): string {
    return `${this.connection.path}, line ${this.position}`;
  }

  nextLine(): string {
    return this.nextRecord(false) as string;
  }

  binaryReader(): Reader {
    return binaryReader(this.nextRecord(true) as Buffer, this.littleEndian);
  }

  writeText(text: string, ended: boolean): void {
    this.append(Buffer.from(ended ? `${text}\n` : text), false);
  }

  writeRecord(record: Buffer): void {
    this.append(framed(record), true);
  }

  rewind(): void {
    this.position = 0;
  }

  toEnd(): void {
    this.flush();
    [this.position, this.records] = [Infinity, undefined];
  }

  backspace(): void {
    const { length } = this.load();
    this.position = Math.max((this.position === Infinity ? length : this.position) - 1, 0);
  }

  /** Drops the records after the position. */
  truncate(): void {
    if (this.connection.readOnly) throw new TransferFault(`${this.connection.path} may only be read.`);
    if (this.position === Infinity) return;
    const kept = this.position === 0 ? [] : this.load().slice(0, this.position);
    const bytes = kept.map((record) => (typeof record === 'string' ? Buffer.from(`${record}\n`) : framed(record)));
    this.pending = [];
    this.onDisk((path) => mkdirSync(dirname(path), { recursive: true }));
    this.onDisk((path) => writeFileSync(path, Buffer.concat(bytes)));
    this.toEnd();
  }

  flush(): void {
    const batch = this.pending.splice(0);
    if (batch.length > 0) this.onDisk((path) => appendFileSync(path, Buffer.concat(batch)));
  }

  delete(): void {
    if (!this.connection.readOnly) this.onDisk((path) => rmSync(path, { force: true }));
  }

  private append(bytes: Buffer, binary: boolean): void {
    this.checkForm(binary);
    this.truncate();
    this.records = undefined;
    if (this.pending.push(bytes) >= BATCH) this.flush();
  }

  private checkForm(binary: boolean): void {
    if (binary === Boolean(this.connection.binary)) return;
    throw new TransferFault(`${this.connection.path} is ${binary ? 'a formatted' : 'an unformatted'} file.`);
  }

  private nextRecord(binary: boolean): string | Buffer {
    this.checkForm(binary);
    const records = this.load();
    const record = records[this.position];
    // After the end is met, the position is beyond it: BACKSPACE then comes back to the end.
    this.position = Math.min(this.position, records.length) + 1;
    if (record !== undefined) return record;
    throw new TransferFault(`READ has come to the end of ${this.connection.path}.`, -1);
  }

  private load(): readonly (string | Buffer)[] {
    this.flush();
    const { path, binary, readOnly } = this.connection;
    if (this.records || (!readOnly && !existsSync(path))) return this.records ?? [];
    if (binary) return (this.records = this.split(this.onDisk((file) => readFileSync(file))));
    const lines = this.onDisk(readText).split('\n');
    if (lines.at(-1) === '') lines.pop();
    return (this.records = lines);
  }

  /** The byte order is the one in which the first record ends where it says. */
  private split(bytes: Buffer): Buffer[] {
    const recordAt = (start: number): Buffer | undefined => {
      const lengthAt = (at: number): number => {
        if (at + MARKER_BYTES > bytes.length) return NaN;
        return this.littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      };
      const end = start + MARKER_BYTES + lengthAt(start);
      return end && lengthAt(end) === lengthAt(start) ? bytes.subarray(start + MARKER_BYTES, end) : undefined;
    };
    this.littleEndian = false;
    this.littleEndian = !recordAt(0);
    const records: Buffer[] = [];
    for (let at = 0; at < bytes.length;) {
      const record = recordAt(at);
      if (!record) throw new TransferFault(`${this.connection.path} has no whole Fortran record at byte ${at}.`);
      records.push(record);
      at += record.length + 2 * MARKER_BYTES;
    }
    return records;
  }

  private onDisk<T>(action: (path: string) => T): T {
    try {
      return action(this.connection.path);
    } catch (error) {
      throw new TransferFault(`${this.connection.path} cannot be used (${(error as Error).message}).`);
    }
  }
}

function framed(record: Buffer): Buffer {
  const marker = Buffer.alloc(MARKER_BYTES);
  marker.writeUInt32BE(record.length);
  return Buffer.concat([marker, record, marker]);
}
