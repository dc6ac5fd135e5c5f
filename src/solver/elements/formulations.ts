import { createEnrichedPropagation } from '../enriched/formulation.js';
import type { ElementContext } from './context.js';
import { withoutPropagation } from './no-propagation.js';
import { PrimitiveEquations } from './primitive-equations.js';
import type { Propagation } from './propagation.js';
import { WaveEquation } from './wave-equation.js';

/** The formulation that the steering file asks for. */
export function createPropagation(context: ElementContext): Propagation {
  const { settings } = context.model;
  if (!settings.PROPAGATION) return withoutPropagation(context);
  const enriched = createEnrichedPropagation(context);
  if (enriched) return enriched;
  return settings['TREATMENT OF THE LINEAR SYSTEM'] === 1 ? new PrimitiveEquations(context) : new WaveEquation(context);
}
