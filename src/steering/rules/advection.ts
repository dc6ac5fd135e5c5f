import type { Draft } from '../draft.js';
import { sourceOf } from '../support.js';
import { demand } from './demand.js';

/** What the advection schemes and the treatments of tidal flats need. */
export function checkAdvection(draft: Draft): void {
  const { settings } = draft;
  const negativeDepths = 'TREATMENT OF NEGATIVE DEPTHS';
  const fluxControl = settings[negativeDepths] === 2;
  if (settings['TIDAL FLATS'] && fluxControl) {
    // TELEMAC's margin on the lumping.
    demand(draft, negativeDepths, Math.abs(settings['MASS-LUMPING ON H'] - 1) <= 0.01, '= 1', 'MASS-LUMPING ON H');
    demand(draft, negativeDepths, settings['CONTINUITY CORRECTION'], '= YES', 'CONTINUITY CORRECTION');
    demand(draft, negativeDepths, settings['SUPG OPTION'][1] === 0, 'to have 0 as its second value', 'SUPG OPTION');
  }
  if ([13, 14].includes(settings['SCHEME FOR ADVECTION OF VELOCITIES'])) {
    const scheme = sourceOf(draft, 'SCHEME FOR ADVECTION OF VELOCITIES');
    demand(draft, scheme, fluxControl || !settings['TIDAL FLATS'], '= 2 on tidal flats', negativeDepths);
    demand(draft, scheme, settings['MATRIX STORAGE'] === 3, '= 3', 'MATRIX STORAGE');
  }
}
