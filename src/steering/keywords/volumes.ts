import type { Circumstance } from '../conditions.js';
import { HONOURED, idleWhen, integer, integers, only, real } from '../keyword.js';
import { isRelease8 } from '../release.js';
import type { Settings } from '../settings.js';

/** The values of FINITE VOLUME SCHEME. */
export const VolumeScheme = {
  roe: 0,
  kinetic: 1,
  secondOrderKinetic: 2,
  zokagoa: 3,
  tchamen: 4,
  hllc: 5,
  waf: 6,
} as const;

/** Whether the states are extrapolated from the nodes to the faces. */
export function isExtrapolated(settings: Settings): boolean {
  return (
    settings['FINITE VOLUME SCHEME'] === VolumeScheme.secondOrderKinetic ||
    settings['FINITE VOLUME SCHEME SPACE ORDER'] === 2
  );
}

const firstOrderInSpace: Circumstance = {
  reason: 'unless FINITE VOLUME SCHEME SPACE ORDER = 2',
  holds: (settings) => !isExtrapolated(settings),
};
const firstOrderInTime: Circumstance = {
  reason: 'in release 8, unless FINITE VOLUME SCHEME TIME ORDER = 2',
  holds: (settings) => isRelease8(settings) && settings['FINITE VOLUME SCHEME TIME ORDER'] !== 2,
};
const fixedStep: Circumstance = {
  reason: 'with a fixed time step',
  holds: (settings) => !settings['VARIABLE TIME-STEP'],
};
const unlessScheme = (reason: string, ...schemes: number[]): Circumstance => ({
  reason,
  holds: (settings) => !schemes.includes(settings['FINITE VOLUME SCHEME']),
});
const notKinetic = unlessScheme('unless the scheme is kinetic', 1, 2);
const notLevelled = unlessScheme('unless the scheme is kinetic, HLLC or WAF', 1, 2, 5, 6);
const notReconstructed: Circumstance = {
  reason: 'unless a finite-volume scheme for diffusion is 3',
  holds: (settings) =>
    settings['FINITE VOLUME SCHEME FOR VELOCITY DIFFUSION'] !== 3 &&
    !settings['FINITE VOLUME SCHEME FOR TRACER DIFFUSION'].includes(3),
};

const LIMITERS = [1, 2, 3, 4];

// prettier-ignore
export const FINITE_VOLUMES = idleWhen(['elements'], {
  'FINITE VOLUME SCHEME': integer('SCHEMA EN VOLUMES FINIS', 1, HONOURED, { choices: Object.values(VolumeScheme) }),
  'NEWMARK TIME INTEGRATION COEFFICIENT': real("COEFFICIENT D'INTEGRATION EN TEMPS DE NEWMARK", 1, HONOURED, { min: 0, max: 1, default8: 0.5, idle: [firstOrderInTime] }),
  'FINITE VOLUME SCHEME SPACE ORDER': integer('ORDRE EN ESPACE DU SCHEMA VOLUME FINIS', 1, HONOURED, { since8: true, choices: [1, 2] }),
  'FINITE VOLUME SCHEME TIME ORDER': integer('ORDRE EN TEMPS DU SCHEMA VOLUME FINIS', 1, HONOURED, { since8: true, choices: [1, 2] }),
  'FLUX LIMITOR FOR H PLUS Z': integer('LIMITEUR DE FLUX POUR H PLUS Z', 1, HONOURED, { since8: true, choices: LIMITERS, idle: [firstOrderInSpace] }),
  'FLUX LIMITOR FOR U AND V': integer('LIMITEUR DE FLUX POUR U ET V', 2, HONOURED, { since8: true, choices: LIMITERS, idle: [firstOrderInSpace] }),
  'FLUX LIMITOR FOR TRACERS': integer('LIMITEUR DE FLUX POUR LES TRACEURS', 2, HONOURED, { since8: true, choices: LIMITERS, idle: [firstOrderInSpace, 'noTracers'] }),
  'TYPE OF BOUNDARY CONDITION FOR KINETIC SCHEME': integer('TYPE DE CONDITION A LA LIMITE POUR LE SCHEMA CINETIQUE', 1, HONOURED, { since8: true, choices: [1, 2], idle: [notKinetic] }),
  'DESIRED FOURIER NUMBER': real('NOMBRE DE FOURIER SOUHAITE', 1, HONOURED, { since8: true, above: 0, idle: [fixedStep] }),
  'FINITE VOLUME SCHEME FOR VELOCITY DIFFUSION': integer('SCHEMA VOLUMES FINIS POUR LA DIFFUSION DES VITESSES', 1, HONOURED, { since8: true, choices: [1, 2, 3], idle: ['noDiffusion'] }),
  'FINITE VOLUME SCHEME FOR TRACER DIFFUSION': integers('SCHEMA VOLUMES FINIS POUR LA DIFFUSION DES TRACEURS', [1, 1], HONOURED, { since8: true, choices: [1, 2, 3], idle: ['noTracers'] }),
  'OPTION FOR THE RTPF SCHEME RECONSTRUCTIONS': integer('OPTION POUR LA RECONSTRUCTION DU SCHEMA RTPF', 1, only(1), { since8: true, choices: [1, 2], idle: [notReconstructed] }),
  'OPTION FOR DIRICHLET CONDITION IN FV DIFFUSION': integer('OPTION DE LA CONDITION DE DIRICHLET POUR LA DIFFUSION VF', 1, only(1), { since8: true, choices: [1, 2] }),
  'OPTION OF THE HYDROSTATIC RECONSTRUCTION': integer('OPTION DE LA RECONSTRUCTION HYDROSTATIQUE', 1, HONOURED, { since8: true, choices: [1, 2], idle: [notLevelled] }),
});
