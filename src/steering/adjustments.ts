import type { Draft } from './draft.js';
import { formatValue } from './keyword.js';
import { isRelease8 } from './release.js';
import { TidalFlats, tidalFlatsOption } from './rules/elements.js';

const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';
const CONSERVATIVE_DEPTH_SCHEME = 5;
const WAVE_EQUATION = 2;
const STRICKLER = 3;

/** The scheme for velocity is the first TYPE OF ADVECTION, unless its own keyword is given. */
export function resolveAdvection(draft: Draft): void {
  const [scheme, ...others] = draft.settings['TYPE OF ADVECTION'];
  if (!draft.isGiven(SCHEME)) return draft.set(SCHEME, scheme);
  const override = draft.settings[SCHEME];
  if (draft.isGiven('TYPE OF ADVECTION') && override !== scheme) {
    draft.notes.push(`${SCHEME} = ${override} replaces the first value of TYPE OF ADVECTION, ${scheme}.`);
  }
  draft.set('TYPE OF ADVECTION', [override, ...others]);
}

/** Changes the values that TELEMAC changes, and says so where the user chose them. */
export function adjust(draft: Draft): void {
  const { settings } = draft;
  if (!settings.ADVECTION) {
    draft.set('ADVECTION OF U AND V', false);
    draft.set('ADVECTION OF H', false);
  }
  if (settings.EQUATIONS === 'SAINT-VENANT FV') return adjustVolumes(draft);

  if (settings['TYPE OF ADVECTION'][1] !== CONSERVATIVE_DEPTH_SCHEME) {
    draft.notes.push(
      'The second value of TYPE OF ADVECTION has no effect: depth always uses the conservative scheme, 5.',
    );
  }
  if (!settings.PROPAGATION) {
    draft.notes.push(
      'With PROPAGATION = NO the velocity is only advected. The depth stays as it is, and forces, friction, ' +
        'diffusion, sources and prescribed levels have no effect.',
    );
  }
  if (tidalFlatsOption(settings) === TidalFlats.masked) {
    if (draft.isGiven('TREATMENT OF NEGATIVE DEPTHS')) {
      draft.notes.push('TREATMENT OF NEGATIVE DEPTHS has no effect on masked tidal flats, as in TELEMAC.');
    }
    draft.set('TREATMENT OF NEGATIVE DEPTHS', 0);
  }
  if (settings['TREATMENT OF THE LINEAR SYSTEM'] === WAVE_EQUATION) return adjustWaveEquation(draft);
  if (settings['FREE SURFACE GRADIENT COMPATIBILITY'] !== 1) {
    draft.notes.push('FREE SURFACE GRADIENT COMPATIBILITY has no effect with the primitive equations, as in TELEMAC.');
  }
}

function adjustWaveEquation(draft: Draft): void {
  const { settings } = draft;
  const lumping = settings['MASS-LUMPING ON VELOCITY'];
  if (draft.isGiven('MASS-LUMPING ON VELOCITY') && lumping !== 1) {
    draft.notes.push(
      `MASS-LUMPING ON VELOCITY is 1 with the wave equation, as in TELEMAC, and not ${formatValue(lumping)}.`,
    );
  }
  draft.set('MASS-LUMPING ON VELOCITY', 1);
  draft.set('C-U PRECONDITIONING', false);
  if (draft.isGiven('PRECONDITIONING') && settings.PRECONDITIONING === 2) {
    draft.notes.push(
      'PRECONDITIONING = 2 acts as 5 (absolute values of the diagonal) with the wave equation, as in TELEMAC.',
    );
  }
}

function adjustVolumes(draft: Draft): void {
  const { settings, notes } = draft;
  draft.set('TIDAL FLATS', false);
  const law = settings['LAW OF BOTTOM FRICTION'];
  if (law !== 0 && law !== STRICKLER && !isRelease8(settings)) {
    notes.push(
      `LAW OF BOTTOM FRICTION = ${law} is honoured, as in TELEMAC 8.4. ` +
        "With finite volumes, release 7.0 takes the coefficient as Strickler's whatever the law, so its results differ.",
    );
  }
  if (settings.CORIOLIS) {
    const fault = isRelease8(settings) ? '8.4 applies 1.5 times the force' : '7.0 leaves the force out';
    notes.push(`CORIOLIS is honoured. With finite volumes, TELEMAC ${fault}, so its results differ.`);
  }
  if (settings['DENSITY EFFECTS']) {
    notes.push(
      'DENSITY EFFECTS is honoured. With finite volumes, TELEMAC leaves the force out, so its results differ.',
    );
  }
  if (settings['VARIABLE TIME-STEP'] && isRelease8(settings)) {
    notes.push(
      'In release 8 no finite-volume step is longer than TIME STEP, and printout periods count multiples of it.',
    );
  }
  if (settings['VARIABLE TIME-STEP'] && settings['DESIRED COURANT NUMBER'] >= 1) {
    notes.push('DESIRED COURANT NUMBER is 1 or more: the time step is chosen for 0.9, as in TELEMAC.');
  }
}
