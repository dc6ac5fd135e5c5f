// A restart file is a Selafin file of one frame. After its usual variables come STATE 1, STATE 2 and so on: one run of
// numbers, cut to the length of a variable. docs/restart.md gives the layout.
import { sharedFloats } from '../shared-arrays.js';
import type { Selafin } from './selafin-read.js';

const VERSION = 1;
const STATE_NAME = /^STATE \d+$/;
/** Six bytes make a whole number that a double holds exactly. */
const BYTES_EACH = 6;

export interface StateHeader {
  /** Since the first run of the chain started, at `startTime`. */
  readonly step: number;
  readonly startTime: number;
  /** Of the usual variables, which another program may have edited. */
  readonly checksum: number;
  /** Those that shape the state, and differ from their defaults. */
  readonly keywords: Readonly<Record<string, string>>;
  /** Of the tiling and the names of the fields, to which the numbers of the tiles are tied. */
  readonly layout: string;
  /** The names and lengths of the parts that follow. */
  readonly parts: readonly (readonly [string, number])[];
}

export interface StoredState extends Omit<StateHeader, 'parts'> {
  readonly parts: ReadonlyMap<string, Float64Array>;
}

export function stateName(index: number): string {
  return `STATE ${index + 1}`;
}

/** The state's variables, one at a time and in one array, so that the state is not held twice. */
export function encodeState(
  state: StoredState,
  nodeCount: number,
): { count: number; variables: Iterable<Float64Array> } {
  const header: StateHeader = { ...state, parts: Array.from(state.parts, ([name, { length }]) => [name, length]) };
  const json = Buffer.from(JSON.stringify(header));
  const bytes = Buffer.concat([json, Buffer.alloc(BYTES_EACH)]);
  const words = Float64Array.from({ length: Math.ceil(json.length / BYTES_EACH) }, (_, k) =>
    bytes.readUIntBE(BYTES_EACH * k, BYTES_EACH),
  );
  const runs = [Float64Array.of(VERSION, json.length), words, ...state.parts.values()];
  const count = Math.ceil(runs.reduce((sum, run) => sum + run.length, 0) / nodeCount);
  return { count, variables: cut(runs, nodeCount) };
}

function* cut(runs: readonly Float64Array[], length: number): Iterable<Float64Array> {
  const piece = new Float64Array(length);
  let filled = 0;
  for (let run of runs) {
    while (run.length > 0) {
      const taken = Math.min(run.length, length - filled);
      piece.set(run.subarray(0, taken), filled);
      run = run.subarray(taken);
      filled = (filled + taken) % length;
      if (filled === 0) yield piece;
    }
  }
  if (filled > 0) yield piece.fill(0, filled);
}

/** Undefined for a file without a state, and 'unreadable' for one that is damaged or of a later version. */
export function decodeState(selafin: Selafin, frame: number): StoredState | 'unreadable' | undefined {
  const indices = [...selafin.variables.keys()].filter((k) => STATE_NAME.test(selafin.variables[k].name));
  if (indices.length === 0) return undefined;
  const { length } = selafin.x;
  const numbers = sharedFloats(indices.length * length);
  indices.forEach((index, k) => selafin.read(frame, index, numbers.subarray(k * length, (k + 1) * length)));
  const [version, byteCount] = numbers;
  let next = 2 + Math.ceil(byteCount / BYTES_EACH);
  if (version !== VERSION || !selafin.doublePrecision || !(next > 2 && next <= numbers.length)) return 'unreadable';
  try {
    const bytes = Buffer.alloc(BYTES_EACH * (next - 2));
    numbers.subarray(2, next).forEach((word, k) => bytes.writeUIntBE(word, BYTES_EACH * k, BYTES_EACH));
    const header = JSON.parse(bytes.toString('utf8', 0, byteCount)) as StateHeader;
    const parts = new Map(header.parts.map(([name, count]) => [name, numbers.subarray(next, (next += count))]));
    return next <= numbers.length && Number.isInteger(header.step) && header.keywords
      ? { ...header, parts }
      : 'unreadable';
  } catch {
    return 'unreadable';
  }
}

/** FNV-1a over 32-bit words. */
export function checksumOf(arrays: readonly (Float64Array | Int32Array)[]): number {
  let hash = 0x811c9dc5;
  for (const { buffer, byteOffset, byteLength } of arrays) {
    const words = new Int32Array(buffer, byteOffset, byteLength / 4);
    for (let k = 0; k < words.length; k++) hash = Math.imul(hash ^ words[k], 0x01000193);
  }
  return hash >>> 0;
}
