import { fault } from '../../fault.js';
import type { Type } from '../../host.js';
import { FortranArray, type Reference } from '../../runtime/arrays.js';
import type { BiefObject } from '../objects.js';
import type { Workspace } from '../workspace.js';

export type Numeric = Reference<number>;
export type Text = Reference<string>;
export type Flag = Reference<boolean>;
export type Field = Reference<BiefObject>;
export type Unused = Reference | undefined;

/** One of TELEMAC's routines, for the user's to call. Its signature lists the parameters, with "|" before the optional ones. */
export interface LibraryRoutine {
  readonly signature: string | readonly [release7: string, release8: string];
  readonly result?: Type;
  readonly generic?: boolean;
  run(workspace: Workspace, ...args: never[]): unknown;
}

export type Library = Readonly<Record<string, LibraryRoutine>>;

/** The first so many values from an argument on, which may be written to. */
export function span(reference: Numeric, count: number): Float64Array {
  const { data, offset } = reference;
  if (reference instanceof FortranArray) reference.whole('an argument');
  if (offset + count > data.length) fault(`${count} values are needed, but ${data.length - offset} are passed.`);
  if (data instanceof Float64Array) return data.subarray(offset, offset + count);
  return count <= 1 ? Float64Array.of(reference.value) : fault('an array of DOUBLE PRECISION is needed.');
}

export function valuesOf({ value: field }: Field): Float64Array {
  return span(field.R.whole(`${field.NAME.trim()}%R`), field.R.size);
}

/** A routine that has nothing to do here. */
export const idle = (signature: string): LibraryRoutine => ({ signature, run() {} });
