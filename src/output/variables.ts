import type { SelafinVariable } from '../formats/selafin-write.js';
import type { Case } from '../model/case.js';
import type { Frame } from '../solver/observer.js';

export interface OutputVariable extends SelafinVariable {
  /** The value at each node. A derived variable is computed into `spare`, which has one entry a node. */
  values(frame: Frame, model: Case, spare: Float64Array): Float64Array;
}

/** Keeps the Froude number finite on dry land. In metres, as in TELEMAC. */
const LEAST_FROUDE_DEPTH = 1e-8;

/** By their mnemonics in VARIABLES FOR GRAPHIC PRINTOUTS, with the names by which viewers know them. */
const VARIABLES: Readonly<Record<string, OutputVariable>> = {
  U: { name: 'VELOCITY U', unit: 'M/S', values: ({ u }) => u },
  V: { name: 'VELOCITY V', unit: 'M/S', values: ({ v }) => v },
  C: { name: 'CELERITY', unit: 'M/S', values: celerity },
  H: { name: 'WATER DEPTH', unit: 'M', values: ({ depth }) => depth },
  S: { name: 'FREE SURFACE', unit: 'M', values: freeSurface },
  B: { name: 'BOTTOM', unit: 'M', values: (_, { bottom }) => bottom },
  F: { name: 'FROUDE NUMBER', unit: '', values: froudeNumber },
  Q: {
    name: 'SCALAR FLOWRATE',
    unit: 'M2/S',
    values: (frame, _, spare) => product(frame.depth, speed(frame, spare), spare),
  },
  D: {
    name: 'VISCOSITY',
    unit: 'M2/S',
    values: (_, { settings }, spare) => spare.fill(settings['VELOCITY DIFFUSIVITY']),
  },
  I: { name: 'FLOWRATE ALONG X', unit: 'M2/S', values: ({ depth, u }, _, spare) => product(depth, u, spare) },
  J: { name: 'FLOWRATE ALONG Y', unit: 'M2/S', values: ({ depth, v }, _, spare) => product(depth, v, spare) },
  M: { name: 'SCALAR VELOCITY', unit: 'M/S', values: (frame, _, spare) => speed(frame, spare) },
  W: { name: 'BOTTOM FRICTION', unit: '', values: (_, { friction }) => friction },
};

export function outputVariable(mnemonic: string): OutputVariable {
  if (!Object.hasOwn(VARIABLES, mnemonic)) throw new RangeError(`There is no output variable ${mnemonic}.`);
  return VARIABLES[mnemonic];
}

/** sqrt(g h) */
function celerity({ depth }: Frame, { settings }: Case, result: Float64Array): Float64Array {
  const gravity = settings['GRAVITY ACCELERATION'];
  for (let node = 0; node < result.length; node++) result[node] = Math.sqrt(gravity * Math.max(depth[node], 0));
  return result;
}

function freeSurface({ depth }: Frame, { bottom }: Case, result: Float64Array): Float64Array {
  for (let node = 0; node < result.length; node++) result[node] = bottom[node] + depth[node];
  return result;
}

/** |u| / sqrt(g h) */
function froudeNumber(frame: Frame, { settings }: Case, result: Float64Array): Float64Array {
  const gravity = settings['GRAVITY ACCELERATION'];
  const { depth } = frame;
  speed(frame, result);
  for (let node = 0; node < result.length; node++) {
    result[node] /= Math.sqrt(gravity * Math.max(depth[node], LEAST_FROUDE_DEPTH));
  }
  return result;
}

function speed({ u, v }: Frame, result: Float64Array): Float64Array {
  for (let node = 0; node < result.length; node++) result[node] = Math.sqrt(u[node] * u[node] + v[node] * v[node]);
  return result;
}

function product(a: Float64Array, b: Float64Array, result: Float64Array): Float64Array {
  for (let node = 0; node < result.length; node++) result[node] = a[node] * b[node];
  return result;
}
