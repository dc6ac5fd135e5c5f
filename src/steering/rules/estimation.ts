import type { Draft } from '../draft.js';
import { statement } from '../support.js';
import { demand } from './demand.js';

const ASKER = 'PARAMETER ESTIMATION';
const KNOWN = /^\W*(FRICTION|FROTTEMENT)(\W+(STEADY|PERMANENT))?\W*$/i;

export function checkEstimation(draft: Draft): void {
  const { settings } = draft;
  if (settings[ASKER] === '') return;
  if (!KNOWN.test(settings[ASKER]))
    throw draft.error(
      ASKER,
      `${statement(draft, ASKER)} is not supported.`,
      "It can be 'FRICTION' or 'FRICTION, STEADY'.",
    );
  // A coefficient for every node would take a run for every node.
  demand(draft, ASKER, settings['DEFINITION OF ZONES'], '= YES', 'DEFINITION OF ZONES');
  demand(draft, ASKER, !settings['FRICTION DATA'], '= NO', 'FRICTION DATA');
  demand(draft, ASKER, settings['LAW OF BOTTOM FRICTION'] !== 0, 'to be other than 0', 'LAW OF BOTTOM FRICTION');
}
