import { midnightOf } from './dates.js';
import type { Draft } from './draft.js';
import { checkAdvection } from './rules/advection.js';
import { checkDelwaq } from './rules/coupling.js';
import { checkElements } from './rules/elements.js';
import { checkEstimation } from './rules/estimation.js';
import { checkLinearSolver } from './rules/linear-solver.js';
import { checkDiscretisation } from './rules/discretisation.js';
import { checkParticles } from './rules/particles.js';
import { checkQuality } from './rules/quality.js';
import { checkStructures } from './rules/structures.js';
import { checkTracerSchemes } from './rules/tracer-schemes.js';
import { checkTracers } from './rules/tracers.js';
import { checkTurbulence } from './rules/turbulence.js';
import { checkVolumes } from './rules/volumes.js';
import { checkWeather } from './rules/weather.js';
import type { KeywordName } from './settings.js';
import { statement } from './support.js';

const COMMON_RULES = [
  checkFiles,
  checkFriction,
  checkRestart,
  checkDate,
  checkLimits,
  checkWeather,
  checkStructures,
  checkTracers,
  checkQuality,
  checkTurbulence,
  checkParticles,
  checkDelwaq,
  checkEstimation,
];
/** A tracer's scheme may change SUPG OPTION, so it comes before the rules on that. */
const ELEMENT_RULES = [checkElements, checkTracerSchemes, checkAdvection, checkDiscretisation, checkLinearSolver];

/** Rejects what TELEMAC rejects, and the supported keywords that are not supported together. */
export function checkCombinations(draft: Draft): void {
  const ofMethod = draft.settings.EQUATIONS === 'SAINT-VENANT FV' ? [checkVolumes] : ELEMENT_RULES;
  for (const rule of [...COMMON_RULES, ...ofMethod]) draft.attempt(() => rule(draft));
}

function checkFiles(draft: Draft): void {
  const { settings } = draft;
  for (const name of ['GEOMETRY FILE', 'BOUNDARY CONDITIONS FILE', 'RESULTS FILE'] as const) {
    if (settings[name] === '')
      draft.refuse(draft.error(name, `no ${name} is named.`, `Add the line: ${name} = 'name of the file'`), name);
  }
}

function checkFriction(draft: Draft): void {
  const { settings } = draft;
  if (!draft.isGiven('LAW OF BOTTOM FRICTION')) {
    throw draft.error(
      'LAW OF BOTTOM FRICTION',
      'LAW OF BOTTOM FRICTION must be given.',
      'The laws are 0 (no friction), 1 (Haaland), 2 (Chezy), 3 (Strickler), 4 (Manning), 5 (Nikuradse), 6 (logarithmic) and 7 (Colebrook-White).',
    );
  }
  if (
    settings['LAW OF BOTTOM FRICTION'] !== 0 &&
    !settings['FRICTION DATA'] &&
    !draft.isGiven('FRICTION COEFFICIENT')
  ) {
    throw draft.error(
      'LAW OF BOTTOM FRICTION',
      `${statement(draft, 'LAW OF BOTTOM FRICTION')} needs a FRICTION COEFFICIENT.`,
      'TELEMAC asks for it even where the geometry file replaces it.',
    );
  }
}

function checkRestart(draft: Draft): void {
  const { settings } = draft;
  if (settings['RESTART MODE'] && settings['RESTART FILE'] === '') {
    throw draft.error('RESTART MODE', 'RESTART MODE = YES needs a RESTART FILE.');
  }

  const previous = 'PREVIOUS COMPUTATION FILE';
  if (settings['COMPUTATION CONTINUED'] && settings[previous] === '') {
    throw draft.error('COMPUTATION CONTINUED', `COMPUTATION CONTINUED = YES needs a ${previous}.`);
  }
  // Release 9 continues whenever the file is named, so its users do not expect a cold start.
  if (settings[previous] !== '' && !settings['COMPUTATION CONTINUED']) {
    draft.warn(
      draft.placeOf(previous),
      `the ${previous} is not read, and the run starts from the INITIAL CONDITIONS. To start from the file, set COMPUTATION CONTINUED = YES or, for a model of release 9, run it with --release=9.0.`,
    );
  }
}

function checkDate(draft: Draft): void {
  const [hour, minute, second] = draft.settings['ORIGINAL HOUR OF TIME'];
  const doubt = (name: KeywordName, form: string): void =>
    draft.warn(
      draft.placeOf(name),
      `${statement(draft, name)} is not a valid ${form}. It is written to the results as it is.`,
    );
  if (midnightOf(draft.settings['ORIGINAL DATE OF TIME']) === undefined)
    doubt('ORIGINAL DATE OF TIME', 'year;month;day');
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
