import type { Circumstance } from '../conditions.js';
import { HONOURED, idleWhen, inert, integer, logical, partly, real, reals } from '../keyword.js';
import { PARTICLES_WALK } from './particles.js';
import type { Settings } from '../settings.js';

export const TurbulenceModel = {
  constant: 1,
  elder: 2,
  kEpsilon: 3,
  smagorinsky: 4,
  mixingLength: 5,
  spalartAllmaras: 6,
} as const;

/** Whether the model has variables of its own, which the flow carries. */
export function transportsTurbulence(settings: Settings): boolean {
  const model = settings['TURBULENCE MODEL'];
  return model === TurbulenceModel.kEpsilon || model === TurbulenceModel.spalartAllmaras;
}

const unlessModel = (...models: number[]): Circumstance => ({
  reason: `unless TURBULENCE MODEL = ${models.join(' or ')}`,
  holds: (settings) => !models.includes(settings['TURBULENCE MODEL']),
});

const NO_SPALART_ALLMARAS = unlessModel(TurbulenceModel.spalartAllmaras);

const NOTHING_DIFFUSES: Circumstance = {
  reason: 'with DIFFUSION OF VELOCITY = NO',
  holds: (settings) => !settings['DIFFUSION OF VELOCITY'] && settings['TURBULENCE MODEL'] === TurbulenceModel.constant,
};

// prettier-ignore
export const TURBULENCE = {
  'DIFFUSION OF VELOCITY': logical('DIFFUSION DES VITESSES', true, HONOURED, { idle: ['inviscidVolumes'], unless: PARTICLES_WALK }),
  'VELOCITY DIFFUSIVITY': real('COEFFICIENT DE DIFFUSION DES VITESSES', 1e-6, HONOURED, { min: 0, idle: [NOTHING_DIFFUSES, 'inviscidVolumes'] }),
  'OPTION FOR THE DIFFUSION OF VELOCITIES': integer('OPTION POUR LA DIFFUSION DES VITESSES', 1, HONOURED, { choices: [1, 2], idle: ['volumes', 'noDiffusion'] }),
  'TURBULENCE MODEL': integer('MODELE DE TURBULENCE', 1, partly('with finite elements'), { choices: [1, 2, 3, 4], choices8: [5, 6] }),
  'NON-DIMENSIONAL DISPERSION COEFFICIENTS': reals('COEFFICIENTS ADIMENSIONNELS DE DISPERSION', [6, 0.6], HONOURED, { size: 2, min: 0, idle: ['noElder'] }),
  'SECONDARY CURRENTS': logical('COURANTS SECONDAIRES', false, partly('with linear finite elements')),
  'PRODUCTION COEFFICIENT FOR SECONDARY CURRENTS': real('COEFFICIENT DE PRODUCTION POUR COURANTS SECONDAIRES', 7.071, HONOURED, { min: 0, idle: ['noSecondaryCurrents'] }),
  'DISSIPATION COEFFICIENT FOR SECONDARY CURRENTS': real('COEFFICIENT DE DISSIPATION POUR COURANTS SECONDAIRES', 0.5, HONOURED, { min: 0, idle: ['noSecondaryCurrents'] }),
  'ACCURACY OF SPALART-ALLMARAS': real('PRECISION SUR SPALART-ALLMARAS', 1e-9, HONOURED, { since8: true, min: 0, idle: [NO_SPALART_ALLMARAS] }),
  'INFORMATION ABOUT SPALART-ALLMARAS MODEL': logical('INFORMATION SUR LE MODELE SPALART-ALLMARAS', true, HONOURED, { since8: true, idle: [NO_SPALART_ALLMARAS] }),
  'MIXING LENGTH MODEL COEFFICIENTS': reals('COEFFICIENTS DU MODELE DE LONGUEUR DE MELANGE', [0.1066667, 0.0666667], HONOURED, { since8: true, size: 2, min: 0, idle: [unlessModel(TurbulenceModel.mixingLength)] }),
};

const NOT_ADVECTED: Circumstance = {
  reason: 'when k and epsilon are not advected',
  holds: (settings) => !settings.ADVECTION || !settings['ADVECTION OF K AND EPSILON'],
};

const NO_GMRES: Circumstance = {
  reason: 'unless SOLVER FOR K-EPSILON MODEL = 7',
  holds: (settings) => settings['SOLVER FOR K-EPSILON MODEL'] !== 7,
};

const DIRECT: Circumstance = {
  reason: 'with a direct solver',
  holds: (settings) => settings['SOLVER FOR K-EPSILON MODEL'] > 7,
};

export const K_EPSILON_SCHEMES = [1, 2, 3, 4, 5, 13, 14];

/** The Spalart-Allmaras model shares most of them. */
// prettier-ignore
export const K_EPSILON = idleWhen([unlessModel(TurbulenceModel.kEpsilon, TurbulenceModel.spalartAllmaras)], {
  'ADVECTION OF K AND EPSILON': logical('CONVECTION DE K ET EPSILON', true, HONOURED, { idle: ['noAdvection'] }),
  'SCHEME FOR ADVECTION OF K-EPSILON': integer('SCHEMA POUR LA CONVECTION DU K-EPSILON', 1, HONOURED, { choices: K_EPSILON_SCHEMES, choices8: [15], idle: [NOT_ADVECTED] }),
  'SCHEME OPTION FOR ADVECTION OF K-EPSILON': integer('OPTION DU SCHEMA POUR LA CONVECTION DU K-EPSILON', 1, HONOURED, { choices8: [3, 4], idle: [NOT_ADVECTED] }),
  'SOLVER FOR K-EPSILON MODEL': integer('SOLVEUR POUR LE MODELE K-EPSILON', 1, HONOURED, { choices: [1, 2, 3, 4, 5, 6, 7, 8, 9] }),
  'OPTION FOR THE SOLVER FOR K-EPSILON MODEL': integer('OPTION DU SOLVEUR POUR LE MODELE K-EPSILON', 2, HONOURED, { min: 1, idle: [NO_GMRES] }),
  'PRECONDITIONING FOR K-EPSILON MODEL': integer('PRECONDITIONNEMENT POUR LE MODELE K-EPSILON', 2, HONOURED, { min: 0, idle: [DIRECT] }),
  'MAXIMUM NUMBER OF ITERATIONS FOR K AND EPSILON': integer("MAXIMUM D'ITERATIONS POUR K ET EPSILON", 50, HONOURED, { min: 1, idle: [DIRECT] }),
  'ACCURACY OF K': real('PRECISION SUR K', 1e-9, HONOURED, { min: 0, idle: ['noKEpsilon'] }),
  'ACCURACY OF EPSILON': real('PRECISION SUR EPSILON', 1e-9, HONOURED, { min: 0, idle: ['noKEpsilon'] }),
  'TIME STEP REDUCTION FOR K-EPSILON MODEL': real('REDUCTION DU PAS DE TEMPS POUR LE MODELE K-EPSILON', 1, inert('TELEMAC reads it and never uses it')),
  'INFORMATION ABOUT K-EPSILON MODEL': logical('INFORMATIONS SUR LE MODELE K-EPSILON', true, HONOURED, { idle: ['noKEpsilon'] }),
});
