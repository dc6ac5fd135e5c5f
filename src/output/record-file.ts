import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EBUSY: 'another program holds it',
};

/** A file that grows by whole records. Nothing is created or overwritten until the first one arrives. */
export class RecordFile {
  private descriptor: number | undefined;
  private size = 0;

  /** `role` names the file in messages, as "the results file". Throws at once if it clearly cannot be written. */
  constructor(
    readonly path: string,
    private readonly role: string,
  ) {
    let nearest = path;
    while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
    const isFolder = statSync(nearest).isDirectory();
    if (isFolder && nearest === path) throw this.failure({ code: 'EISDIR' });
    if (!isFolder && nearest !== path) throw this.failure({ code: 'ENOTDIR' });
    try {
      accessSync(nearest, constants.W_OK);
    } catch (error) {
      throw this.failure(error);
    }
  }

  get isOpen(): boolean {
    return this.descriptor !== undefined;
  }

  /** Writes all of the record, which may come in pieces, or, failing that, none of it. */
  append(record: Uint8Array | Iterable<Uint8Array>): void {
    try {
      if (this.descriptor === undefined) {
        mkdirSync(dirname(this.path), { recursive: true });
        this.descriptor = openSync(this.path, 'w');
      }
      let { size } = this;
      for (const piece of record instanceof Uint8Array ? [record] : record) {
        writeFileSync(this.descriptor, piece);
        size += piece.length;
      }
      this.size = size;
    } catch (error) {
      this.dropPartialRecord();
      throw this.failure(error);
    }
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    try {
      if (descriptor !== undefined) closeSync(descriptor);
    } catch (error) {
      // A network file system may report a full disk only now.
      throw this.failure(error);
    }
  }

  private dropPartialRecord(): void {
    try {
      if (this.descriptor !== undefined) ftruncateSync(this.descriptor, this.size);
    } catch {
      // Pipes and devices cannot be cut back. The failure to write is the one to report.
    }
  }

  failure(error: unknown): UserError {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return new UserError(`${this.path}: cannot write ${this.role}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
}
