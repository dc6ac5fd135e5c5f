// MED files are HDF5 files. The library takes a fifth of a second to load, so only a model that has one loads it.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Dataset, File, Group, h5wasm } from 'h5wasm/node';
import { InputError, UserError } from '../../errors.js';

export type { File, Group };

const SIGNATURE = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');
export const REMEDY = 'Copy it again as a binary file, or export it again.';

let library: typeof h5wasm | undefined;

/** Must have ended before a MED file is opened in this thread. */
export async function loadHdf5(): Promise<void> {
  const { h5wasm } = await import('h5wasm/node');
  // Without this the library prints its errors and carries on.
  (await h5wasm.ready).activate_throwing_error_handler();
  library = h5wasm;
}

export function hdf5(): typeof h5wasm {
  if (library) return library;
  throw new UserError('A MED file can only be the geometry, the previous computation, the reference or the results.');
}

/** False, too, for a file that cannot be read: that is for its reader to report. */
export function isHdf5(file: string): boolean {
  const start = Buffer.alloc(SIGNATURE.length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    readSync(descriptor, start, 0, start.length, 0);
    return start.equals(SIGNATURE);
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Opens the file for the time of one action. */
export function withHdf5<T>(file: string, action: (root: Group) => T): T {
  const { File } = hdf5();
  try {
    const root = new File(file, 'r');
    try {
      return action(root);
    } finally {
      root.close();
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new InputError({ file }, `the MED file is damaged or truncated (${causeOf(error)}).`, REMEDY);
  }
}

/** The last and most particular line of the library's stack of errors. */
export function causeOf(error: unknown): string {
  const message = String((error as Error | undefined)?.message ?? error);
  return [...message.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? message.split('\n')[0];
}

/** The group at a path of names, if there is one. */
export function findGroup(parent: Group | undefined, ...path: string[]): Group | undefined {
  if (!parent || path.length === 0) return parent;
  const child = parent.keys().includes(path[0]) ? parent.get(path[0]) : undefined;
  return child instanceof hdf5().Group ? findGroup(child, ...path.slice(1)) : undefined;
}

export function subgroups(parent: Group | undefined): [name: string, group: Group][] {
  return (parent?.keys() ?? []).flatMap((name) => {
    const child = parent?.get(name);
    return child instanceof hdf5().Group ? [[name, child]] : [];
  });
}

/** An array whose length is known before its values are read. */
export interface Stored {
  readonly length: number;
  /** Fills the target from this index on. */
  copy<T extends Float64Array | Int32Array>(target: T, from?: number): T;
  /** Of an array of fixed-length names. */
  names(): string[];
}

/** The library's own memory is limited to 2 GiB, so large arrays pass through it in pieces. */
const PIECE = 1 << 22;

export function findArray(parent: Group | undefined, name: string): Stored | undefined {
  const dataset = parent?.keys().includes(name) ? parent.get(name) : undefined;
  if (!(dataset instanceof hdf5().Dataset) || dataset.shape?.length !== 1) return undefined;
  return {
    length: dataset.shape[0],
    copy(target, from = 0) {
      for (let done = 0; done < target.length; done += PIECE) {
        const piece = dataset.slice([[from + done, from + Math.min(done + PIECE, target.length)]]);
        target.set(piece instanceof BigInt64Array ? Float64Array.from(piece, Number) : (piece as Float64Array), done);
      }
      return target;
    },
    names: () => namesIn(dataset),
  };
}

function namesIn(dataset: Dataset): string[] {
  const names = dataset.value as (string | number[])[];
  return names.map((name) => trimName(typeof name === 'string' ? name : Buffer.from(name).toString()));
}

/** Names are padded with blanks or zero bytes. */
export function trimName(name: string): string {
  return name.split('\0')[0].trim();
}

/** NaN if the group lacks it. */
export function numberAttribute(group: Group | undefined, name: string): number {
  return Number(group?.attrs[name]?.value ?? NaN);
}

export function textAttribute(group: Group, name: string): string {
  return String(group.attrs[name]?.value ?? '');
}
