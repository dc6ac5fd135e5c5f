import type { Circumstance } from '../conditions.js';
import { HONOURED, REFUSED, idleWhen, integer, logical, only, real, reals } from '../keyword.js';

export const TurbulenceModel = {
  constant: 1,
  elder: 2,
  kEpsilon: 3,
  smagorinsky: 4,
  mixingLength: 5,
  spalartAllmaras: 6,
} as const;

const unlessModel = (...models: number[]): Circumstance => ({
  reason: `unless TURBULENCE MODEL = ${models.join(' or ')}`,
  holds: (settings) => !models.includes(settings['TURBULENCE MODEL']),
});

// prettier-ignore
export const TURBULENCE = {
  'DIFFUSION OF VELOCITY': logical('DIFFUSION DES VITESSES', true, HONOURED, { idle: ['inviscidVolumes'] }),
  'VELOCITY DIFFUSIVITY': real('COEFFICIENT DE DIFFUSION DES VITESSES', 1e-6, HONOURED, { min: 0, idle: ['noDiffusion', 'inviscidVolumes'] }),
  'OPTION FOR THE DIFFUSION OF VELOCITIES': integer('OPTION POUR LA DIFFUSION DES VITESSES', 1, only(1), { choices: [1, 2], idle: ['volumes', 'noDiffusion'] }),
  'TURBULENCE MODEL': integer('MODELE DE TURBULENCE', 1, only(1), { choices: [1, 2, 3, 4], choices8: [5, 6] }),
  'NON-DIMENSIONAL DISPERSION COEFFICIENTS': reals('COEFFICIENTS ADIMENSIONNELS DE DISPERSION', [6, 0.6], HONOURED, { size: 2, min: 0, idle: ['noElder'] }),
  'SECONDARY CURRENTS': logical('COURANTS SECONDAIRES', false, REFUSED),
  'PRODUCTION COEFFICIENT FOR SECONDARY CURRENTS': real('COEFFICIENT DE PRODUCTION POUR COURANTS SECONDAIRES', 7.071, REFUSED, { idle: ['noSecondaryCurrents'] }),
  'DISSIPATION COEFFICIENT FOR SECONDARY CURRENTS': real('COEFFICIENT DE DISSIPATION POUR COURANTS SECONDAIRES', 0.5, REFUSED, { idle: ['noSecondaryCurrents'] }),
  'ACCURACY OF SPALART-ALLMARAS': real('PRECISION SUR SPALART-ALLMARAS', 1e-9, REFUSED, { since8: true }),
  'INFORMATION ABOUT SPALART-ALLMARAS MODEL': logical('INFORMATION SUR LE MODELE SPALART-ALLMARAS', true, REFUSED, { since8: true }),
  'MIXING LENGTH MODEL COEFFICIENTS': reals('COEFFICIENTS DU MODELE DE LONGUEUR DE MELANGE', [0.1066667, 0.0666667], HONOURED, { since8: true, size: 2, min: 0, idle: [unlessModel(TurbulenceModel.mixingLength)] }),
};

// prettier-ignore
export const K_EPSILON = idleWhen(['noKEpsilon'], {
  'ADVECTION OF K AND EPSILON': logical('CONVECTION DE K ET EPSILON', true, REFUSED),
  'SCHEME FOR ADVECTION OF K-EPSILON': integer('SCHEMA POUR LA CONVECTION DU K-EPSILON', 1, REFUSED, { choices8: [15] }),
  'SCHEME OPTION FOR ADVECTION OF K-EPSILON': integer('OPTION DU SCHEMA POUR LA CONVECTION DU K-EPSILON', 1, REFUSED),
  'SOLVER FOR K-EPSILON MODEL': integer('SOLVEUR POUR LE MODELE K-EPSILON', 1, REFUSED),
  'OPTION FOR THE SOLVER FOR K-EPSILON MODEL': integer('OPTION DU SOLVEUR POUR LE MODELE K-EPSILON', 2, REFUSED),
  'PRECONDITIONING FOR K-EPSILON MODEL': integer('PRECONDITIONNEMENT POUR LE MODELE K-EPSILON', 2, REFUSED),
  'MAXIMUM NUMBER OF ITERATIONS FOR K AND EPSILON': integer("MAXIMUM D'ITERATIONS POUR K ET EPSILON", 50, REFUSED),
  'ACCURACY OF K': real('PRECISION SUR K', 1e-9, REFUSED),
  'ACCURACY OF EPSILON': real('PRECISION SUR EPSILON', 1e-9, REFUSED),
  'TIME STEP REDUCTION FOR K-EPSILON MODEL': real('REDUCTION DU PAS DE TEMPS POUR LE MODELE K-EPSILON', 1, REFUSED),
  'INFORMATION ABOUT K-EPSILON MODEL': logical('INFORMATIONS SUR LE MODELE K-EPSILON', true, REFUSED),
});
