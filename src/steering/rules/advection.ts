import type { Draft } from '../draft.js';
import { isRelease8 } from '../release.js';
import type { KeywordName, Settings } from '../settings.js';
import { sourceOf, statement } from '../support.js';
import { demand } from './demand.js';

const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const OPTION = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
const NEGATIVE_DEPTHS = 'TREATMENT OF NEGATIVE DEPTHS';
/** The keywords that the option of a scheme defaults to. */
const OPTION_KEYWORDS: Readonly<Record<number, 'OPTION FOR CHARACTERISTICS' | 'PSI SCHEME OPTION' | undefined>> = {
  1: 'OPTION FOR CHARACTERISTICS',
  5: 'PSI SCHEME OPTION',
};

const DISTRIBUTIVE_OPTIONS = ['explicit', 'predictor-corrector', 'second order in time', 'locally implicit'];
/** The treatment of negative depths that moves the water as each of these schemes does. */
const TREATMENTS: Readonly<Record<number, number | undefined>> = { 13: 2, 14: 2, 15: 3 };

/** What the advection schemes and the treatments of tidal flats need. */
export function checkAdvection(draft: Draft): void {
  const { settings } = draft;
  if (settings['TIDAL FLATS'] && settings[NEGATIVE_DEPTHS] >= 2) {
    // TELEMAC's margin on the lumping.
    demand(draft, NEGATIVE_DEPTHS, Math.abs(settings['MASS-LUMPING ON H'] - 1) <= 0.01, '= 1', 'MASS-LUMPING ON H');
    demand(draft, NEGATIVE_DEPTHS, settings['CONTINUITY CORRECTION'], '= YES', 'CONTINUITY CORRECTION');
    demand(draft, NEGATIVE_DEPTHS, settings['SUPG OPTION'][1] === 0, 'to have 0 as its second value', 'SUPG OPTION');
  }
  checkScheme(draft, sourceOf(draft, SCHEME), settings[SCHEME]);
  if (settings.ADVECTION && settings['ADVECTION OF U AND V']) resolveOption(draft);
  if (settings['TIDAL FLATS'] && settings[NEGATIVE_DEPTHS] === 1 && settings['THRESHOLD FOR NEGATIVE DEPTHS'] > 0) {
    draft.notes.push(`${statement(draft, 'THRESHOLD FOR NEGATIVE DEPTHS')} acts as 0, as in TELEMAC: it is positive.`);
  }
}

/** What a scheme needs, whichever field's keyword is the `source` of it. */
export function checkScheme(draft: Draft, source: KeywordName, scheme: number): void {
  const { settings } = draft;
  const treatment = TREATMENTS[scheme];
  if (treatment && settings['TIDAL FLATS']) {
    demand(draft, source, settings[NEGATIVE_DEPTHS] === treatment, `= ${treatment} on tidal flats`, NEGATIVE_DEPTHS);
  }
  if (treatment || [3, 4, 5].includes(scheme)) {
    demand(draft, source, settings['MATRIX STORAGE'] === 3, '= 3', 'MATRIX STORAGE');
  }
}

/** What options 1, 2... of a scheme mean in the model's release. */
function optionsOf(settings: Settings, scheme: number): readonly string[] {
  if (scheme === 1) return ['strong', 'weak characteristics'];
  if (scheme === 15) return ['first order in time', 'second order'];
  if (isRelease8(settings)) return [3, 4, 5].includes(scheme) ? DISTRIBUTIVE_OPTIONS : [];
  return scheme === 5 ? DISTRIBUTIVE_OPTIONS.slice(0, 2) : [];
}

export function hasOptions(settings: Settings, scheme: number): boolean {
  return optionsOf(settings, scheme).length > 0;
}

/** Refuses an option, from the keyword `source`, that the scheme lacks. Returns whether the scheme has any options. */
export function checkOption(draft: Draft, source: KeywordName, scheme: number, option: number): boolean {
  const options = optionsOf(draft.settings, scheme).map((meaning, k) => `${k + 1} (${meaning})`);
  if (options.length === 0) return false;
  if (option >= 1 && option <= options.length) return true;
  throw draft.error(
    source,
    `${statement(draft, source)} is not an option of release ${draft.settings.release} for advection scheme ${scheme}.`,
    `It can be ${options.slice(0, -1).join(', ')} or ${options.at(-1)}.`,
  );
}

/** The option for velocity is that of its scheme, unless its own keyword is given. */
function resolveOption(draft: Draft): void {
  const { settings, notes } = draft;
  const general = OPTION_KEYWORDS[settings[SCHEME]];
  if (general && !draft.isGiven(OPTION)) draft.set(OPTION, settings[general]);
  if (!checkOption(draft, OPTION, settings[SCHEME], settings[OPTION])) {
    if (draft.isGiven(OPTION)) notes.push(`${OPTION} has no effect with advection scheme ${settings[SCHEME]}.`);
    return;
  }
  if (general && draft.isGiven(general) && settings[general] !== settings[OPTION]) {
    notes.push(`For velocity, ${statement(draft, OPTION)} replaces ${statement(draft, general)}.`);
  }
}
