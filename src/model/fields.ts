import type { Selafin } from '../formats/selafin-read.js';
import { sharedFloats } from '../shared-arrays.js';
import { readVariable } from './read-variable.js';

/** The names under which TELEMAC looks for each variable, in order of preference. */
const NAMES = {
  u: ['VELOCITY U', 'VITESSE U'],
  v: ['VELOCITY V', 'VITESSE V'],
  depth: ['WATER DEPTH', "HAUTEUR D'EAU"],
  surface: ['FREE SURFACE', 'SURFACE LIBRE'],
  bottom: ['BOTTOM', 'FOND', 'ALTIMETRIE', 'COTE_DU_FOND', 'BOTTOM_LEVEL'],
  friction: ['BOTTOM FRICTION', 'FROTTEMENT'],
  energy: ['TURBULENT ENERG.', 'ENERGIE TURBUL.'],
  dissipation: ['DISSIPATION'],
  spalartAllmaras: ['SA VISCOSITY', 'VISCOSITE SA'],
  frictionZone: ['FRIC_ID'],
} as const;

/** A variable of a frame, in shared memory and checked to be finite. Undefined if the file lacks it. */
export function readField(
  selafin: Selafin,
  frame: number,
  quantity: keyof typeof NAMES,
  mayBeBlank = false,
): Float64Array | undefined {
  return readVariable(selafin, frame, NAMES[quantity], mayBeBlank);
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = sharedFloats(a.length);
  for (let node = 0; node < a.length; node++) result[node] = a[node] - b[node];
  return result;
}
