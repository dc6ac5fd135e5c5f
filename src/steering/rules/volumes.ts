import { isKinetic } from '../conditions.js';
import type { Draft } from '../draft.js';
import { VolumeScheme } from '../keywords/volumes.js';
import { isRelease8 } from '../release.js';
import { statement } from '../support.js';

const SCHEME = 'FINITE VOLUME SCHEME';
const SPACE_ORDER = 'FINITE VOLUME SCHEME SPACE ORDER';
const TIME_ORDER = 'FINITE VOLUME SCHEME TIME ORDER';
const NEWMARK = 'NEWMARK TIME INTEGRATION COEFFICIENT';

export function checkVolumes(draft: Draft): void {
  const { settings } = draft;
  if (isRelease8(settings)) checkOrders(draft);
  const stilling = (['ADVECTION', 'ADVECTION OF TRACERS'] as const).find((name) => !settings[name]);
  if (stilling && settings['NUMBER OF TRACERS'] > 0) {
    throw draft.error(
      stilling,
      `${statement(draft, stilling)} is not supported with tracers and finite volumes, whose fluxes always carry them.`,
      'Remove it.',
    );
  }
}

function checkOrders(draft: Draft): void {
  const { settings } = draft;
  if (settings[SPACE_ORDER] === 2 && !isKinetic(settings) && settings[SCHEME] !== VolumeScheme.hllc) {
    throw draft.error(
      SPACE_ORDER,
      `${statement(draft, SPACE_ORDER)} is not available with ${statement(draft, SCHEME)}, as in TELEMAC.`,
      'Use the kinetic scheme, 1, or HLLC, 5.',
    );
  }
  if (settings[SCHEME] === VolumeScheme.secondOrderKinetic) {
    if (draft.isGiven(SPACE_ORDER) && settings[SPACE_ORDER] === 1) {
      throw draft.error(
        SPACE_ORDER,
        `${statement(draft, SPACE_ORDER)} contradicts ${statement(draft, SCHEME)}, which is of second order.`,
        `Use ${SCHEME} = 1.`,
      );
    }
    draft.notes.push(`Release 8 spells ${statement(draft, SCHEME)} as scheme 1 with ${SPACE_ORDER} = 2.`);
  }
  if (settings[TIME_ORDER] === 2 && [0, 1].includes(settings[NEWMARK])) {
    throw draft.error(
      NEWMARK,
      `with ${statement(draft, TIME_ORDER)}, the ${NEWMARK} must be above 0 and below 1.`,
      'Its default is 0.5.',
    );
  }
}
