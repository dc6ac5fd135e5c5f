import type { Draft } from './draft.js';
import type { KeywordName } from './settings.js';
import { sourceOf, statement } from './support.js';

/** Rejects what TELEMAC rejects, and the supported keywords that are not supported together. */
export function checkCombinations(draft: Draft): void {
  checkRequired(draft);
  checkDate(draft);
  checkLimits(draft);
  if (draft.settings.EQUATIONS !== 'SAINT-VENANT FV') checkElements(draft);
}

function checkRequired(draft: Draft): void {
  const { settings } = draft;
  for (const name of ['GEOMETRY FILE', 'BOUNDARY CONDITIONS FILE', 'RESULTS FILE'] as const) {
    if (settings[name] === '')
      throw draft.error(name, `no ${name} is named.`, `Add the line: ${name} = 'name of the file'`);
  }
  if (!draft.isGiven('LAW OF BOTTOM FRICTION')) {
    throw draft.error(
      'LAW OF BOTTOM FRICTION',
      'LAW OF BOTTOM FRICTION must be given.',
      'The laws are 0 (no friction), 1 (Haaland), 2 (Chezy), 3 (Strickler), 4 (Manning) and 5 (Nikuradse).',
    );
  }
  if (settings['LAW OF BOTTOM FRICTION'] !== 0 && !draft.isGiven('FRICTION COEFFICIENT')) {
    throw draft.error(
      'LAW OF BOTTOM FRICTION',
      `${statement(draft, 'LAW OF BOTTOM FRICTION')} needs a FRICTION COEFFICIENT.`,
      'TELEMAC asks for it even where the geometry file replaces it.',
    );
  }

  const previous = 'PREVIOUS COMPUTATION FILE';
  if (settings['COMPUTATION CONTINUED'] && settings[previous] === '') {
    throw draft.error('COMPUTATION CONTINUED', `COMPUTATION CONTINUED = YES needs a ${previous}.`);
  }
  // Release 9 continues whenever the file is named, so its users do not expect a cold start.
  if (settings[previous] !== '' && !draft.isGiven('COMPUTATION CONTINUED')) {
    draft.warn(
      draft.placeOf(previous),
      `the ${previous} is not read, and the run starts from the INITIAL CONDITIONS. To start from the file, add the line: COMPUTATION CONTINUED = YES`,
    );
  }
}

function checkDate(draft: Draft): void {
  const [year, month, day] = draft.settings['ORIGINAL DATE OF TIME'];
  const [hour, minute, second] = draft.settings['ORIGINAL HOUR OF TIME'];
  const doubt = (name: KeywordName, form: string): void =>
    draft.warn(
      draft.placeOf(name),
      `${statement(draft, name)} is not a valid ${form}. It is written to the results as it is.`,
    );
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) doubt('ORIGINAL DATE OF TIME', 'year;month;day');
  if (Math.min(hour, minute, second) < 0 || hour > 23 || Math.max(minute, second) > 59)
    doubt('ORIGINAL HOUR OF TIME', 'hour;minute;second');
}

function checkLimits(draft: Draft): void {
  if (!draft.settings['CONTROL OF LIMITS']) return;
  const limits = draft.settings['LIMIT VALUES'];
  ['depth', 'U', 'V'].forEach((variable, i) => {
    const [lowest, highest] = limits.slice(2 * i);
    if (lowest > highest) {
      throw draft.error(
        'LIMIT VALUES',
        `in LIMIT VALUES the minimum of ${variable}, ${lowest}, is above its maximum, ${highest}.`,
      );
    }
  });
}

function checkElements(draft: Draft): void {
  const { settings } = draft;
  if (settings['VARIABLE TIME-STEP']) {
    throw draft.error(
      'VARIABLE TIME-STEP',
      'VARIABLE TIME-STEP = YES is not supported with finite elements.',
      'Remove it, and choose a TIME STEP.',
    );
  }
  const demand = (asker: KeywordName, met: boolean, needed: string, other: KeywordName): void => {
    if (met) return;
    const now = draft.isGiven(other) ? `Line ${draft.placeOf(other).line} has` : 'The default is';
    throw draft.error(
      asker,
      `${statement(draft, asker)} needs ${other} ${needed}.`,
      `${now} ${statement(draft, other)}.`,
    );
  };

  const negativeDepths = 'TREATMENT OF NEGATIVE DEPTHS';
  const fluxControl = settings[negativeDepths] === 2;
  if (settings['TIDAL FLATS'] && fluxControl) {
    // TELEMAC's margin on the lumping.
    demand(negativeDepths, Math.abs(settings['MASS-LUMPING ON H'] - 1) <= 0.01, '= 1', 'MASS-LUMPING ON H');
    demand(negativeDepths, settings['CONTINUITY CORRECTION'], '= YES', 'CONTINUITY CORRECTION');
    demand(negativeDepths, settings['SUPG OPTION'][1] === 0, 'to have 0 as its second value', 'SUPG OPTION');
  }
  if ([13, 14].includes(settings['SCHEME FOR ADVECTION OF VELOCITIES'])) {
    const scheme = sourceOf(draft, 'SCHEME FOR ADVECTION OF VELOCITIES');
    demand(scheme, fluxControl || !settings['TIDAL FLATS'], '= 2 on tidal flats', negativeDepths);
    demand(scheme, settings['MATRIX STORAGE'] === 3, '= 3', 'MATRIX STORAGE');
  }
}
