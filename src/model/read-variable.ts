import { InputError } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { describeNode } from '../mesh/build-mesh.js';
import { sharedFloats } from '../shared-arrays.js';

/**
 * The first of these variables, named in capitals, that the file has: in shared memory, and checked to be finite. With
 * `mayBeBlank`, one that is NaN at every node counts as absent.
 */
export function readVariable(
  selafin: Selafin,
  frame: number,
  candidates: readonly string[],
  mayBeBlank = false,
): Float64Array | undefined {
  // MED files may have _ for a blank, and | for a slash.
  const plain = (name: string): string => name.toUpperCase().replaceAll('_', ' ').replaceAll('|', '/');
  const names = selafin.variables.map(({ name }) => plain(name));
  const name = candidates.find((candidate) => names.includes(plain(candidate)));
  if (name === undefined) return undefined;
  const { file } = selafin;
  if (selafin.times.length === 0) {
    throw new InputError(
      { file },
      `the file ends before its values of ${name}: it is truncated.`,
      'Copy or export it again.',
    );
  }
  const values = selafin.read(frame, names.indexOf(plain(name)), sharedFloats(selafin.x.length));
  const node = firstNotFinite(values);
  if (node < 0) return values;
  if (mayBeBlank && values.every(Number.isNaN)) return undefined;
  throw new InputError(
    { file },
    `${name} is ${values[node]} at ${describeNode(selafin, node)}.`,
    'Give every node a finite value.',
  );
}

function firstNotFinite(values: Float64Array): number {
  for (let node = 0; node < values.length; node++) if (!Number.isFinite(values[node])) return node;
  return -1;
}
