import type { ElementContext } from '../elements/context.js';
import type { Propagation } from '../elements/propagation.js';
import { BubbleWaveEquation } from './bubble-wave.js';
import { CoupledEquations } from './coupled-equations.js';
import { ELEMENTS } from './reference-element.js';
import { VelocitySpace } from './space.js';

const LINEAR = 11;

/** Returns nothing for the Saint-Venant equations on linear triangles, which have faster kernels of their own. */
export function createEnrichedPropagation(context: ElementContext): Propagation | undefined {
  const { settings } = context.model;
  const [element] = settings['DISCRETIZATIONS IN SPACE'];
  if (element === LINEAR && settings.EQUATIONS !== 'BOUSSINESQ') return undefined;
  const space = new VelocitySpace(context.subdomain, ELEMENTS[element]);
  const isCoupled = settings['TREATMENT OF THE LINEAR SYSTEM'] === 1;
  return isCoupled ? new CoupledEquations(context, space) : new BubbleWaveEquation(context, space);
}
