import type { Draft } from '../draft.js';
import { isRelease8 } from '../release.js';
import type { KeywordName, Settings } from '../settings.js';
import { sourceOf } from '../support.js';
import { demand } from './demand.js';

const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const SCHEME_OPTION = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
const SYSTEM = 'TREATMENT OF THE LINEAR SYSTEM';
const SUB_ITERATIONS = 'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES';
const FLATS = 'OPTION FOR THE TREATMENT OF TIDAL FLATS';
const USER_MASK = 'ELEMENTS MASKED BY USER';

export const TidalFlats = { none: 0, corrected: 1, masked: 2, porous: 3 } as const;

export function tidalFlatsOption(settings: Settings): number {
  return settings['TIDAL FLATS'] ? settings[FLATS] : TidalFlats.none;
}

/** Whether triangles may drop out of the finite elements' integrals. */
export function masksTriangles(settings: Settings): boolean {
  return settings[USER_MASK] || tidalFlatsOption(settings) === TidalFlats.masked;
}

export function maskingKeyword(settings: Settings): KeywordName {
  return settings[USER_MASK] ? USER_MASK : FLATS;
}

/** What the finite-element equations need of each other. */
export function checkElements(draft: Draft): void {
  const { settings } = draft;
  if (settings.ADVECTION && settings['ADVECTION OF U AND V'] && [2, 7].includes(settings[SCHEME])) {
    // The wave equation needs a diagonal matrix for the velocity. TELEMAC refuses it too.
    demand(draft, sourceOf(draft, SCHEME), settings[SYSTEM] === 1, '= 1', SYSTEM);
    demand(draft, sourceOf(draft, SCHEME), settings.PROPAGATION, '= YES', 'PROPAGATION');
  }
  if (settings[SUB_ITERATIONS] > 1) {
    // With any other value TELEMAC iterates on the depth in the discharge as well.
    const conservative = settings['TYPE OF ADVECTION'][1] === 5;
    demand(draft, SUB_ITERATIONS, conservative, 'to have 5 as its second value', 'TYPE OF ADVECTION');
  }
  if (masksTriangles(settings)) checkMasking(draft, maskingKeyword(settings));
}

function checkMasking(draft: Draft, asker: KeywordName): void {
  const { settings } = draft;
  demand(draft, asker, tidalFlatsOption(settings) !== TidalFlats.porous, '= 1 or 2', FLATS);
  demand(draft, asker, !settings['RAIN OR EVAPORATION'], '= NO', 'RAIN OR EVAPORATION');
  // The mask follows the bottom as it is at the start.
  demand(draft, asker, !settings.BREACH, '= NO', 'BREACH');
  if (!settings.ADVECTION || !settings['ADVECTION OF U AND V']) return;
  // These rely on depths that are never negative.
  demand(
    draft,
    asker,
    settings[SCHEME] < 13,
    `to name a scheme other than ${isRelease8(settings) ? '13, 14 or 15' : '13 or 14'}`,
    sourceOf(draft, SCHEME),
  );
  const option = draft.isGiven(SCHEME_OPTION) ? SCHEME_OPTION : 'OPTION FOR CHARACTERISTICS';
  demand(draft, asker, settings[SCHEME] !== 1 || settings[option] !== 2, '= 1', option);
}
