import { InputError } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { describeNode } from '../mesh/build-mesh.js';
import { sharedFloats } from '../shared-arrays.js';

/** The names under which TELEMAC looks for each variable, in order of preference. */
const NAMES = {
  u: ['VELOCITY U', 'VITESSE U'],
  v: ['VELOCITY V', 'VITESSE V'],
  depth: ['WATER DEPTH', "HAUTEUR D'EAU"],
  surface: ['FREE SURFACE', 'SURFACE LIBRE'],
  bottom: ['BOTTOM', 'FOND', 'ALTIMETRIE', 'COTE_DU_FOND', 'BOTTOM_LEVEL'],
  friction: ['BOTTOM FRICTION', 'FROTTEMENT'],
  frictionZone: ['FRIC_ID'],
} as const;

/** A variable of a frame, in shared memory and checked to be finite. Undefined if the file lacks it. */
export function readField(selafin: Selafin, frame: number, quantity: keyof typeof NAMES): Float64Array | undefined {
  const names = selafin.variables.map(({ name }) => name.toUpperCase());
  const name = NAMES[quantity].find((candidate) => names.includes(candidate));
  if (name === undefined) return undefined;
  const { file } = selafin;
  if (selafin.times.length === 0) {
    throw new InputError(
      { file },
      `the file ends before its values of ${name}: it is truncated.`,
      'Copy or export it again.',
    );
  }
  const values = selafin.read(frame, names.indexOf(name), sharedFloats(selafin.x.length));
  const node = firstNotFinite(values);
  if (node < 0) return values;
  throw new InputError(
    { file },
    `${name} is ${values[node]} at ${describeNode(selafin, node)}.`,
    'Give every node a finite value.',
  );
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = sharedFloats(a.length);
  for (let node = 0; node < a.length; node++) result[node] = a[node] - b[node];
  return result;
}

function firstNotFinite(values: Float64Array): number {
  for (let node = 0; node < values.length; node++) if (!Number.isFinite(values[node])) return node;
  return -1;
}
