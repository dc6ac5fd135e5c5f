import type { Draft } from '../draft.js';
import { sourceOf } from '../support.js';
import { demand } from './demand.js';

const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const SYSTEM = 'TREATMENT OF THE LINEAR SYSTEM';
const SUB_ITERATIONS = 'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES';

/** What the finite-element equations need of each other. */
export function checkElements(draft: Draft): void {
  const { settings } = draft;
  if (settings.ADVECTION && settings['ADVECTION OF U AND V'] && settings[SCHEME] === 2) {
    // The wave equation needs a diagonal matrix for the velocity. TELEMAC refuses it too.
    demand(draft, sourceOf(draft, SCHEME), settings[SYSTEM] === 1, '= 1', SYSTEM);
    demand(draft, sourceOf(draft, SCHEME), settings.PROPAGATION, '= YES', 'PROPAGATION');
  }
  if (settings[SUB_ITERATIONS] > 1) {
    // With any other value TELEMAC iterates on the depth in the discharge as well.
    const conservative = settings['TYPE OF ADVECTION'][1] === 5;
    demand(draft, SUB_ITERATIONS, conservative, 'to have 5 as its second value', 'TYPE OF ADVECTION');
  }
}
