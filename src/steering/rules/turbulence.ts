import type { Draft } from '../draft.js';
import { K_EPSILON_SCHEMES, TurbulenceModel, transportsTurbulence } from '../keywords/turbulence.js';
import { isRelease8 } from '../release.js';
import type { KeywordName } from '../settings.js';
import { alternatives, statement } from '../support.js';
import { checkOption, checkScheme } from './advection.js';
import { demand } from './demand.js';
import { checkPreconditioning } from './linear-solver.js';

const MODEL = 'TURBULENCE MODEL';
const SECONDARY = 'SECONDARY CURRENTS';
const SCHEME = 'SCHEME FOR ADVECTION OF K-EPSILON';
const OPTION = 'SCHEME OPTION FOR ADVECTION OF K-EPSILON';
const SOLVER = 'SOLVER FOR K-EPSILON MODEL';
const [CHARACTERISTICS, SUPG, PSI, ERIA] = [1, 2, 5, 15];
const [LAST_SYMMETRIC_SOLVER, LINEAR] = [2, 11];

/** The vorticity of the secondary currents is the last tracer. */
export function addSecondaryCurrentTracer(draft: Draft): void {
  const { settings } = draft;
  if (!settings[SECONDARY]) return;
  const count = settings['NUMBER OF TRACERS'];
  const names = Array.from({ length: count }, (_, k) => settings['NAMES OF TRACERS'][k] ?? '');
  draft.set('NAMES OF TRACERS', [...names, 'OMEGA           NA']);
  draft.set('NUMBER OF TRACERS', count + 1);
}

export function checkTurbulence(draft: Draft): void {
  const { settings } = draft;
  const hasModel = (): boolean => settings[MODEL] !== TurbulenceModel.constant;
  if (hasModel() && settings.EQUATIONS === 'SAINT-VENANT FV' && !isRelease8(settings)) dropViscosity(draft);
  // Release 8.4 stops too.
  const needElements = (asker: KeywordName): void =>
    demand(draft, asker, settings.EQUATIONS !== 'SAINT-VENANT FV', 'to be solved by finite elements', 'EQUATIONS');
  if (hasModel()) needElements(MODEL);
  if (settings[SECONDARY]) {
    needElements(SECONDARY);
    const element = 'DISCRETIZATIONS IN SPACE';
    demand(draft, SECONDARY, settings[element][0] === LINEAR, '= 11;11', element);
  }
  if (!transportsTurbulence(settings)) return;
  if (settings[MODEL] === TurbulenceModel.kEpsilon && !settings['DIFFUSION OF VELOCITY']) {
    // The walls have a law only as the boundary condition of the viscous term.
    const hasWallLaw =
      settings['LAW OF FRICTION ON LATERAL BOUNDARIES'] !== 0 ||
      settings['TURBULENCE MODEL FOR SOLID BOUNDARIES'] === 1 ||
      settings['FRICTION DATA'];
    demand(draft, MODEL, !hasWallLaw, '= YES where the walls have friction', 'DIFFUSION OF VELOCITY');
  }
  checkPreconditioning(draft, 'PRECONDITIONING FOR K-EPSILON MODEL', settings['PRECONDITIONING FOR K-EPSILON MODEL']);
  if (!settings.ADVECTION) draft.set('ADVECTION OF K AND EPSILON', false);
  if (!settings['ADVECTION OF K AND EPSILON']) return;
  resolveScheme(draft);
  resolveOption(draft);
  if (settings[SCHEME] === SUPG && settings[SOLVER] <= LAST_SYMMETRIC_SOLVER) {
    draft.notes.push(
      `${statement(draft, SOLVER)} is made for symmetric systems, and advection by scheme 2 is not symmetric. ` +
        'If it does not converge, use 7.',
    );
  }
}

/** Release 7.0 does the same, without a word. */
function dropViscosity(draft: Draft): void {
  draft.warn(
    draft.placeOf(MODEL),
    `finite volumes have no turbulence model. With ${statement(draft, MODEL)} the velocity has no viscosity at all, ` +
      `as in TELEMAC 7.0. Use finite elements, or ${MODEL} = 1 and a VELOCITY DIFFUSIVITY.`,
  );
  draft.set(MODEL, TurbulenceModel.constant);
  draft.set('DIFFUSION OF VELOCITY', false);
}

/** The scheme is the fourth TYPE OF ADVECTION, unless its own keyword is given. */
function resolveScheme(draft: Draft): void {
  const { settings } = draft;
  const source = draft.isGiven(SCHEME) ? SCHEME : 'TYPE OF ADVECTION';
  if (source !== SCHEME) draft.set(SCHEME, settings[source][3]);
  const schemes = [...K_EPSILON_SCHEMES, ...(isRelease8(settings) ? [ERIA] : [])];
  if (!schemes.includes(settings[SCHEME])) {
    throw draft.error(
      source,
      `${statement(draft, source)} is not supported with ${statement(draft, MODEL)}.`,
      `Its fourth value can be ${alternatives(schemes)}.`,
    );
  }
  checkScheme(draft, source, settings[SCHEME]);
}

/** The option is that of the scheme, unless its own keyword is given. */
function resolveOption(draft: Draft): void {
  const { settings } = draft;
  const scheme = settings[SCHEME];
  if (!draft.isGiven(OPTION)) {
    if (scheme === CHARACTERISTICS) draft.set(OPTION, settings['OPTION FOR CHARACTERISTICS']);
    if (scheme === SUPG) draft.set(OPTION, settings['SUPG OPTION'][3]);
    if (scheme === PSI && !isRelease8(settings)) draft.set(OPTION, settings['PSI SCHEME OPTION']);
  } else if (scheme === SUPG) {
    if ([0, 1, 2].includes(settings[OPTION])) return;
    const cause = `${statement(draft, OPTION)} is not an option for advection scheme 2.`;
    throw draft.error(OPTION, cause, 'It can be 0, 1 or 2, as a SUPG OPTION.');
  } else if (!checkOption(draft, OPTION, scheme, settings[OPTION])) {
    draft.notes.push(`${OPTION} has no effect with advection scheme ${scheme}.`);
  }
}
