import { coupledPrograms, isCoupledWith } from '../couplings.js';
import type { Draft } from '../draft.js';
import { closest } from '../names.js';
import { statement } from '../support.js';
import { demand } from './demand.js';

const COUPLING = 'COUPLING WITH';
const BUILT_IN = ['DELWAQ', 'WAQTEL'];

/** What each of TELEMAC's other programs models. */
const OTHER_PROGRAMS = new Map([
  ['SISYPHE', 'sediment'],
  ['GAIA', 'sediment'],
  ['TOMAWAC', 'waves'],
  ['TOMAWAC2', 'waves'],
  ['KHIONE', 'ice'],
]);

/** Comes before all other checks, as the rest of such a model is beside the point. */
export function checkCoupledPrograms(draft: Draft): void {
  const program = coupledPrograms(draft.settings).find((name) => !BUILT_IN.includes(name));
  if (!program) return;
  const subject = OTHER_PROGRAMS.get(program);
  if (!subject) {
    const guess = closest(program, BUILT_IN);
    const remedy = guess ? `Did you mean '${guess}'?` : `It can name ${BUILT_IN.join(' and ')}.`;
    throw draft.error(COUPLING, `${statement(draft, COUPLING)}: TELEMAC has no coupling with ${program}.`, remedy);
  }
  throw draft.error(
    COUPLING,
    `${statement(draft, COUPLING)} is not supported: ${program}, which models ${subject}, is another program.`,
    'Remove the keyword to compute the flow alone. A script can exchange the flow, the bed level and wave forces with ' +
      'any program every few steps: see examples/sand-hump and docs/coupling.md.',
  );
}

/** DELWAQ takes the fluxes of the finite elements' continuity equation, at even intervals. */
export function checkDelwaq(draft: Draft): void {
  const { settings } = draft;
  if (!isCoupledWith(settings, 'DELWAQ')) return;
  demand(draft, COUPLING, settings.EQUATIONS !== 'SAINT-VENANT FV', 'to choose finite elements', 'EQUATIONS');
  demand(draft, COUPLING, !settings['VARIABLE TIME-STEP'], '= NO', 'VARIABLE TIME-STEP');
}
