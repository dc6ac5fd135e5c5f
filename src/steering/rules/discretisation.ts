import type { Draft } from '../draft.js';
import { TurbulenceModel } from '../keywords/turbulence.js';
import type { KeywordName } from '../settings.js';
import { sourceOf, statement } from '../support.js';
import { demand } from './demand.js';

const ELEMENT = 'DISCRETIZATIONS IN SPACE';
const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const SYSTEM = 'TREATMENT OF THE LINEAR SYSTEM';
const NEGATIVE_DEPTHS = 'TREATMENT OF NEGATIVE DEPTHS';
const TIDAL_FLATS_OPTION = 'OPTION FOR THE TREATMENT OF TIDAL FLATS';
const [LINEAR, QUASI_BUBBLE, QUADRATIC] = [11, 12, 13];

/** What quasi-bubble and quadratic velocities, and the Boussinesq equations, need. */
export function checkDiscretisation(draft: Draft): void {
  const { settings } = draft;
  const [velocity, depth] = settings[ELEMENT];
  if (depth !== LINEAR) {
    throw draft.error(
      ELEMENT,
      `${statement(draft, ELEMENT)} is not supported: the depth is always linear.`,
      'The first value is for the velocity. Make the second 11.',
    );
  }
  if (settings.EQUATIONS === 'BOUSSINESQ') {
    demand(draft, 'EQUATIONS', settings[SYSTEM] === 1, '= 1', SYSTEM);
    checkCommon(draft, 'EQUATIONS');
    if (settings['COMPUTATION CONTINUED']) checkDepthAtRest(draft);
  }
  if (velocity === LINEAR) return;
  if (velocity === QUADRATIC) checkQuadratic(draft);
  checkCommon(draft, ELEMENT);
  if (!settings.ADVECTION || !settings['ADVECTION OF U AND V']) return;
  if (velocity === QUADRATIC) {
    demand(draft, ELEMENT, settings[SCHEME] <= 2, 'to choose scheme 1 or 2 for the velocity', sourceOf(draft, SCHEME));
  }
  if (settings[SCHEME] === 1) {
    const own = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
    demand(draft, ELEMENT, settings[own] === 1, '= 1', draft.isGiven(own) ? own : 'OPTION FOR CHARACTERISTICS');
  }
}

function checkCommon(draft: Draft, asker: KeywordName): void {
  const { settings } = draft;
  demand(draft, asker, settings.PROPAGATION, '= YES', 'PROPAGATION');
  const scheme = settings.ADVECTION && settings['ADVECTION OF U AND V'] ? settings[SCHEME] : 0;
  const needed = 'to choose a scheme other than 6 and 7 for the velocity';
  demand(
    draft,
    asker,
    settings[ELEMENT][0] === QUASI_BUBBLE || (scheme !== 6 && scheme !== 7),
    needed,
    sourceOf(draft, SCHEME),
  );
  demand(draft, asker, !settings['TIDAL FLATS'] || settings[TIDAL_FLATS_OPTION] === 1, '= 1', TIDAL_FLATS_OPTION);
  demand(draft, asker, !settings['ELEMENTS MASKED BY USER'], '= NO', 'ELEMENTS MASKED BY USER');
  if (settings[SYSTEM] !== 1) return;
  // The system is applied triangle by triangle, and has no entries to factorise.
  demand(draft, asker, settings.SOLVER <= 7, 'to be one of the iterative solvers, 1 to 7', 'SOLVER');
  demand(draft, asker, [0, 2, 5].includes(settings.PRECONDITIONING), '= 0, 2 or 5', 'PRECONDITIONING');
}

/** TELEMAC takes it from the INITIAL CONDITIONS before it reads the previous computation. */
function checkDepthAtRest(draft: Draft): void {
  const conditions = 'INITIAL CONDITIONS';
  const isUniform = /^(ZERO|CONSTANT) /.test(draft.settings[conditions]);
  demand(draft, 'EQUATIONS', isUniform, 'to give the depth at rest, as an elevation or a depth', conditions);
  if (draft.isGiven(conditions)) return;
  draft.warn(
    draft.placeOf('EQUATIONS'),
    `the Boussinesq equations take their depth at rest from the ${conditions} even in a continued computation, as in TELEMAC. ` +
      "The default is 'ZERO ELEVATION', so waves are not dispersed where the bottom is at or above 0 m. " +
      `For another level, add ${conditions} = 'CONSTANT ELEVATION' and an INITIAL ELEVATION.`,
  );
}

/** A corner of the quadratic triangle has no lumped mass. */
function checkQuadratic(draft: Draft): void {
  const { settings } = draft;
  demand(draft, ELEMENT, settings[SYSTEM] === 1, '= 1', SYSTEM);
  demand(draft, ELEMENT, !settings['TIDAL FLATS'] || settings[NEGATIVE_DEPTHS] < 2, '= 0 or 1', NEGATIVE_DEPTHS);
  // These two measure the shear by the mass of a corner.
  const model = settings['TURBULENCE MODEL'];
  const isSheared = model === TurbulenceModel.smagorinsky || model === TurbulenceModel.mixingLength;
  demand(draft, ELEMENT, !isSheared, 'to be neither 4 nor 5', 'TURBULENCE MODEL');
  if (settings['DIFFUSION OF VELOCITY']) {
    const [law, regime] = ['LAW OF FRICTION ON LATERAL BOUNDARIES', 'TURBULENCE MODEL FOR SOLID BOUNDARIES'] as const;
    demand(draft, ELEMENT, settings[law] === 0, '= 0', law);
    demand(draft, ELEMENT, settings[regime] === 2, '= 2', regime);
  }
  const isViscous = settings['DIFFUSION OF VELOCITY'] && settings['VELOCITY DIFFUSIVITY'] > 0;
  const holdsCorners = isViscous && settings['IMPLICITATION FOR DIFFUSION OF VELOCITY'] > 0;
  const lumping = 'MASS-LUMPING ON VELOCITY';
  demand(draft, ELEMENT, settings[lumping] < 1 || holdsCorners, 'below 1, or else an implicit viscosity', lumping);
}
