import type { Draft } from '../draft.js';
import type { KeywordName } from '../settings.js';
import { sourceOf, statement } from '../support.js';
import { demand } from './demand.js';

const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const OPTION = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
const NEGATIVE_DEPTHS = 'TREATMENT OF NEGATIVE DEPTHS';
/** The schemes that have an option, with the keyword that it defaults to. */
const OPTION_KEYWORDS: Readonly<Record<number, 'OPTION FOR CHARACTERISTICS' | 'PSI SCHEME OPTION' | undefined>> = {
  1: 'OPTION FOR CHARACTERISTICS',
  5: 'PSI SCHEME OPTION',
};

/** What the advection schemes and the treatments of tidal flats need. */
export function checkAdvection(draft: Draft): void {
  const { settings } = draft;
  const fluxControl = settings[NEGATIVE_DEPTHS] === 2;
  if (settings['TIDAL FLATS'] && fluxControl) {
    // TELEMAC's margin on the lumping.
    demand(draft, NEGATIVE_DEPTHS, Math.abs(settings['MASS-LUMPING ON H'] - 1) <= 0.01, '= 1', 'MASS-LUMPING ON H');
    demand(draft, NEGATIVE_DEPTHS, settings['CONTINUITY CORRECTION'], '= YES', 'CONTINUITY CORRECTION');
    demand(draft, NEGATIVE_DEPTHS, settings['SUPG OPTION'][1] === 0, 'to have 0 as its second value', 'SUPG OPTION');
  }
  const scheme = sourceOf(draft, SCHEME);
  if ([13, 14].includes(settings[SCHEME])) {
    demand(draft, scheme, fluxControl || !settings['TIDAL FLATS'], '= 2 on tidal flats', NEGATIVE_DEPTHS);
  }
  if ([3, 4, 5, 13, 14].includes(settings[SCHEME])) {
    demand(draft, scheme, settings['MATRIX STORAGE'] === 3, '= 3', 'MATRIX STORAGE');
  }
  if (settings.ADVECTION && settings['ADVECTION OF U AND V']) resolveOption(draft);
  if (settings['TIDAL FLATS'] && settings[NEGATIVE_DEPTHS] === 1 && settings['THRESHOLD FOR NEGATIVE DEPTHS'] > 0) {
    draft.notes.push(`${statement(draft, 'THRESHOLD FOR NEGATIVE DEPTHS')} acts as 0, as in TELEMAC: it is positive.`);
  }
}

/** The option for velocity is that of its scheme, unless its own keyword is given. */
function resolveOption(draft: Draft): void {
  const { settings, notes } = draft;
  const noteIdle = (name: KeywordName, reason: string): void => {
    if (draft.isGiven(name)) notes.push(`${name} has no effect ${reason}.`);
  };
  const general = OPTION_KEYWORDS[settings[SCHEME]];
  if (!general) return noteIdle(OPTION, `with advection scheme ${settings[SCHEME]}`);
  if (!draft.isGiven(OPTION)) draft.set(OPTION, settings[general]);
  if (![1, 2].includes(settings[OPTION])) {
    const options =
      settings[SCHEME] === 1 ? '1 (strong) or 2 (weak characteristics)' : '1 (explicit) or 2 (predictor-corrector)';
    throw draft.error(
      OPTION,
      `${statement(draft, OPTION)} is not an option of release 7.0 for advection scheme ${settings[SCHEME]}.`,
      `It can be ${options}.`,
    );
  }
  if (draft.isGiven(general) && settings[general] !== settings[OPTION]) {
    notes.push(`For velocity, ${statement(draft, OPTION)} replaces ${statement(draft, general)}.`);
  }
  if (settings[SCHEME] === 1 && settings[OPTION] === 1) {
    noteIdle('NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS', 'without weak characteristics');
    noteIdle('MASS-LUMPING FOR WEAK CHARACTERISTICS', 'without weak characteristics');
  }
}
