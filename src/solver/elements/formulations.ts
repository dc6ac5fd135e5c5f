import type { ElementContext } from './context.js';
import type { Propagation } from './propagation.js';
import { WaveEquation } from './wave-equation.js';

/** The formulation that the steering file asks for. */
export function createPropagation(context: ElementContext): Propagation {
  return new WaveEquation(context);
}
