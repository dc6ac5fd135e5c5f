import type { Draft } from '../draft.js';
import { isRelease8 } from '../release.js';
import type { Settings } from '../settings.js';
import { statement } from '../support.js';
import { checkOption, checkScheme, hasOptions } from './advection.js';
import { demand } from './demand.js';
import { checkPreconditioning } from './linear-solver.js';

const SCHEME = 'SCHEME FOR ADVECTION OF TRACERS';
const OPTION = 'SCHEME OPTION FOR ADVECTION OF TRACERS';
const IMPLICITATION = 'IMPLICITATION COEFFICIENT OF TRACERS';
const NEGATIVE_DEPTHS = 'TREATMENT OF NEGATIVE DEPTHS';
const FLATS = 'OPTION FOR THE TREATMENT OF TIDAL FLATS';

/** The advection schemes that are not conservative. */
export const Scheme = { none: 0, characteristics: 1, supg: 2, advectivePsi: 6, implicitN: 7 } as const;

const SCHEMES = [0, 1, 2, 3, 4, 5, 6, 7, 13, 14, 15];
const SUPG_OPTIONS = [0, 1, 2];

/** Whether a scheme moves values with the fluxes of the water. */
export function isConservative(scheme: number): boolean {
  return !Object.values<number>(Scheme).includes(scheme);
}

/** Tracers are counted from 0. One that the tracers' own keywords do not reach takes the general ones. */
export function tracerAdvection(settings: Settings, tracer: number): { scheme: number; option: number } {
  const scheme = settings[SCHEME][tracer] ?? settings['TYPE OF ADVECTION'][2];
  if (scheme !== Scheme.supg && !hasOptions(settings, scheme)) return { scheme, option: 1 };
  const general: Record<number, number | undefined> = {
    1: settings['OPTION FOR CHARACTERISTICS'],
    2: settings['SUPG OPTION'][2],
    5: settings['PSI SCHEME OPTION'],
  };
  const last = isRelease8(settings) ? settings[OPTION].at(-1) : undefined;
  return { scheme, option: settings[OPTION][tracer] ?? last ?? general[scheme] ?? 1 };
}

/** The last value of the list stands for the rest. */
export function tracerDiffusivity(settings: Settings, tracer: number): number {
  const list = settings['COEFFICIENT FOR DIFFUSION OF TRACERS'];
  return list[Math.min(tracer, list.length - 1)];
}

/** As in TELEMAC, one conservative scheme makes it 0 for all `count` tracers. So do weirs of type 2 in release 8. */
export function tracerImplicitation(settings: Settings, count: number): number {
  const conserves = advectionsOf(settings, count).some(({ scheme }) => isConservative(scheme));
  return conserves || (isRelease8(settings) && settings['TYPE OF WEIRS'] === 2) ? 0 : settings[IMPLICITATION];
}

function advectionsOf(settings: Settings, count: number): { scheme: number; option: number }[] {
  return Array.from({ length: count }, (_, tracer) => tracerAdvection(settings, tracer));
}

/** What the advection and diffusion of tracers need with finite elements, and what TELEMAC changes for them. */
export function checkTracerSchemes(draft: Draft): void {
  const { settings, notes } = draft;
  for (const name of [SCHEME, OPTION] as const) if (!draft.isGiven(name)) draft.set(name, []);
  const count = settings['NUMBER OF TRACERS'];
  if (count === 0) return;
  advectionsOf(settings, count).forEach((advection, tracer) => checkTracer(draft, tracer, advection));
  for (const value of settings['PRECONDITIONING FOR DIFFUSION OF TRACERS'])
    checkPreconditioning(draft, 'PRECONDITIONING FOR DIFFUSION OF TRACERS', value);
  const asker =
    (['WATER QUALITY', 'SECONDARY CURRENTS'] as const).find((name) => settings[name]) ?? 'NUMBER OF TRACERS';
  demand(draft, asker, !settings['TIDAL FLATS'] || settings[FLATS] !== 2, '= 1 or 3', FLATS);
  demand(draft, asker, !settings['ELEMENTS MASKED BY USER'], '= NO', 'ELEMENTS MASKED BY USER');
  demand(draft, asker, settings['DISCRETIZATIONS IN SPACE'][0] !== 13, '= 11;11 or 12;11', 'DISCRETIZATIONS IN SPACE');

  if (draft.isGiven(IMPLICITATION) && settings[IMPLICITATION] !== tracerImplicitation(settings, count)) {
    notes.push(
      `${statement(draft, IMPLICITATION)} acts as 0, as in TELEMAC: a conservative scheme or a weir needs that.`,
    );
  }
}

function checkTracer(draft: Draft, tracer: number, { scheme, option }: { scheme: number; option: number }): void {
  const { settings, notes } = draft;
  const asker = tracer < settings[SCHEME].length ? SCHEME : 'TYPE OF ADVECTION';
  if (!SCHEMES.includes(scheme) || (scheme === 15 && !isRelease8(settings))) {
    throw draft.error(
      asker,
      `${statement(draft, asker)} gives tracer ${tracer + 1} advection scheme ${scheme}, which is not supported.`,
      `The schemes are ${SCHEMES.join(', ')}, the last in release 8 alone.`,
    );
  }
  if (scheme === Scheme.supg && !SUPG_OPTIONS.includes(option)) {
    throw draft.error(
      OPTION,
      `${statement(draft, OPTION)} is not supported for tracer ${tracer + 1}, which has advection scheme ${scheme}.`,
      `Its options are ${SUPG_OPTIONS.join(', ')}.`,
    );
  }
  if (scheme !== Scheme.supg && !checkOption(draft, OPTION, scheme, option) && (settings[OPTION][tracer] ?? 1) !== 1)
    notes.push(`${OPTION} has no effect on tracer ${tracer + 1}, with scheme ${scheme}.`);
  if (scheme === Scheme.advectivePsi && settings['MASS-LUMPING ON H'] < 1) {
    draft.warn(
      draft.placeOf(asker),
      `as in TELEMAC, advection scheme 6 can make tracer ${tracer + 1} grow without bound unless MASS-LUMPING ON H = 1.`,
    );
  }
  if (!isConservative(scheme)) return;

  const flats = settings['TIDAL FLATS'];
  checkScheme(draft, asker, scheme);
  // That procedure moves water without fluxes.
  const receding = 'THRESHOLD DEPTH FOR RECEDING PROCEDURE';
  demand(draft, asker, !flats || settings[NEGATIVE_DEPTHS] < 2 || settings[receding] === 0, '= 0', receding);
  demand(draft, asker, settings.PROPAGATION, '= YES', 'PROPAGATION');
  const [forVelocity, forDepth, ...rest] = settings['SUPG OPTION'];
  if (forDepth === 0) return;
  draft.set('SUPG OPTION', [forVelocity, 0, ...rest]);
  notes.push(
    `The second value of SUPG OPTION acts as 0, as in TELEMAC: tracer ${tracer + 1} has a conservative scheme.`,
  );
}
