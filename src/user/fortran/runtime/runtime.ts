// All that the generated code can reach, as `rt`.
import { InputError, type Place } from '../../../errors.js';
import { Fault, fault } from '../fault.js';
import type { BasicType } from '../host.js';
import * as arrayFunctions from './array-functions.js';
import * as arrays from './arrays.js';
import type { Files } from './io/files.js';
import type { Reader } from './io/readers.js';
import { statusOf } from './io/status.js';
import type { Writer } from './io/writers.js';
import * as operations from './operations.js';

type Numeric = Exclude<BasicType, 'character'>;

const STORAGE = {
  integer: Int32Array,
  long: Float64Array,
  real: Float32Array,
  double: Float64Array,
  logical: Int32Array,
};

export interface Environment {
  readonly files: Files;
  /** The first words of common blocks that the host fills. */
  readonly commons?: Readonly<Record<string, readonly number[]>>;
  /** Told of the data that a pointer is given, which may be used in a later call. */
  readonly pointedTo?: (data: arrays.Data) => void;
}

/** A block's numbers share their bytes, whatever names and types each routine gives them. */
function commonBlocks(sizes: ReadonlyMap<string, number>, presets: Environment['commons'] = {}): object {
  const buffers = new Map<string, ArrayBuffer>();
  const texts = new Map<string, string[]>();
  for (const [block, bytes] of sizes) {
    const words = Object.hasOwn(presets, block) ? presets[block] : [];
    const buffer = new ArrayBuffer(Math.max(bytes, 4 * words.length));
    new Int32Array(buffer, 0, words.length).set(words);
    buffers.set(block, buffer);
  }
  return {
    numbers: (block: string, offset: number, type: Numeric, size: number) =>
      new STORAGE[type](buffers.get(block) as ArrayBuffer, offset, size),
    strings(block: string, offset: number, length: number, size: number): string[] {
      const key = `${block} ${offset}`;
      const data = texts.get(key) ?? new Array<string>(size).fill(operations.fit('', length));
      texts.set(key, data);
      return data.length === size && data[0].length === length
        ? data
        : fault(`the strings of COMMON /${block}/ differ between routines.`);
    },
  };
}

/** Park and Miller's generator: every run draws the same numbers. */
function randomNumbers(): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = 123456789;
  return () => ((state = (state * 48271) % MODULUS) >> 7) / 2 ** 24;
}

function locate(error: unknown, place: Place): unknown {
  if (error instanceof Fault) return new InputError(place, error.message);
  if (error instanceof RangeError) return new InputError(place, `the memory is exhausted (${error.message}).`);
  if (error instanceof TypeError) {
    return new InputError(place, `an argument is missing, or is not what it is declared to be (${error.message}).`);
  }
  return error;
}

export function createRuntime(
  environment: Environment,
  places: readonly Place[],
  commonSizes: ReadonlyMap<string, number>,
): object {
  const allocators = Object.entries(STORAGE).map(([type, Storage]) => [type, (size: number) => new Storage(size)]);
  return {
    ...arrays,
    ...arrayFunctions,
    ...operations,
    fault,
    statusOf,
    files: environment.files,
    allocators: Object.fromEntries(allocators),
    common: commonBlocks(commonSizes, environment.commons),
    random: randomNumbers(),
    locate: (error: unknown, line: number) => locate(error, places[line]),
    point(pointer: arrays.FortranArray, target: arrays.FortranArray): void {
      pointer.associate(target);
      environment.pointedTo?.(target.data);
    },
    putArray(writer: Writer, type: BasicType, array: arrays.FortranArray): void {
      for (const place of array.places()) writer.put(type, array.data[place]);
    },
    getArray(reader: Reader, type: BasicType, array: arrays.FortranArray): void {
      for (const place of array.places()) array.data[place] = reader.get(type, array.data[place]);
    },
  };
}
