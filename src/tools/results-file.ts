// What the tools that read results have in common.
import { statSync } from 'node:fs';
import { InputError, UserError } from '../errors.js';
import { isHdf5, loadHdf5 } from '../formats/med/hdf5.js';
import { openMeshFile } from '../formats/mesh-file.js';
import type { Selafin } from '../formats/selafin-read.js';
import { RecordFile } from '../output/record-file.js';
import { oneLine } from '../output/text.js';
import { mnemonicOf } from '../output/variables.js';

/** A Selafin or a MED file. */
export async function openResults(file: string): Promise<Selafin> {
  if (isHdf5(file)) await loadHdf5();
  return openMeshFile(file);
}

/** The same for a variable's English and French names. */
export function identityOf(name: string): string {
  return mnemonicOf(name) ?? name.toUpperCase();
}

/** The indices of variables given by name, in either language, or by their letters. All of them by default. */
export function findVariables({ file, variables }: Selafin, names?: readonly string[]): number[] {
  if (!names) return [...variables.keys()];
  return names.map((name) => {
    const index = variables.findIndex((variable) => identityOf(variable.name) === identityOf(name.trim()));
    if (index >= 0) return index;
    const known = variables.map((variable) => oneLine(variable.name)).join(', ');
    throw new InputError({ file }, `there is no variable ${name}.`, `It has ${known || 'none'}.`);
  });
}

export interface FrameChoice {
  /** From 1, or from -1 for the last. */
  readonly frame?: number;
  /** The frame nearest to it. */
  readonly time?: number;
}

/** Counted from 0. The last by default. */
export function findFrame({ file, times }: Selafin, { frame = -1, time }: FrameChoice): number {
  if (times.length === 0) throw new InputError({ file }, 'the file has no frames.');
  if (time !== undefined) {
    return times.reduce((best, at, k) => (Math.abs(at - time) < Math.abs(times[best] - time) ? k : best), 0);
  }
  const index = frame < 0 ? times.length + frame : frame - 1;
  if (index in times) return index;
  throw new InputError({ file }, `there is no frame ${frame}.`, `Give 1 to ${times.length}, or -1 for the last.`);
}

/** Under any name or link. */
export function refuseOverwriting(output: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    try {
      const { dev, ino } = statSync(path, { bigint: true });
      return `${dev}:${ino}`;
    } catch {
      return undefined;
    }
  };
  const input = inputs.find((path) => identity(path) !== undefined && identity(path) === identity(output));
  if (input !== undefined) throw new UserError(`${output} would overwrite ${input}.\nGive it another name.`);
}

export function writePieces(path: string, pieces: Iterable<string | Uint8Array>): void {
  const file = new RecordFile(path, 'the file');
  try {
    for (const piece of pieces) file.append(typeof piece === 'string' ? Buffer.from(piece) : piece);
  } finally {
    file.close();
  }
}

/** Of the values that are numbers. */
export function rangeOf(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < least) least = values[k];
    if (values[k] > most) most = values[k];
  }
  return [least, most];
}

/** With the digits that single precision holds. */
export function brief(value: number, digits = 7): string {
  return String(Number(value.toPrecision(digits)));
}
