import { HONOURED, REFUSED, idleWhen, integer, logical, only, partly, real } from '../keyword.js';

// prettier-ignore
export const TIME_STEP = {
  'VARIABLE TIME-STEP': logical('PAS DE TEMPS VARIABLE', false, partly('finite volumes only')),
  'DESIRED COURANT NUMBER': real('NOMBRE DE COURANT SOUHAITE', 1, HONOURED, { above: 0, idle: ['fixedStepElements'] }),
};

// prettier-ignore
export const FINITE_ELEMENTS = idleWhen(['volumes'], {
  'TREATMENT OF THE LINEAR SYSTEM': integer('TRAITEMENT DU SYSTEME LINEAIRE', 1, only(2), { choices: [1, 2] }),
  'PROPAGATION': logical('PROPAGATION', true, REFUSED),
  'LINEARIZED PROPAGATION': logical('PROPAGATION LINEARISEE', false, REFUSED),
  'MEAN DEPTH FOR LINEARIZATION': real('PROFONDEUR MOYENNE POUR LA LINEARISATION', 0, REFUSED, { idle: ['notLinearized'] }),
  'NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES': integer('NOMBRE DE SOUS-ITERATIONS POUR LES NON-LINEARITES', 1, REFUSED),
  'IMPLICITATION FOR DEPTH': real('IMPLICITATION POUR LA HAUTEUR', 0.55, HONOURED, { min: 0.5 }),
  'IMPLICITATION FOR VELOCITY': real('IMPLICITATION POUR LA VITESSE', 0.55, HONOURED, { min: 0.5 }),
  'IMPLICITATION FOR DIFFUSION OF VELOCITY': real('IMPLICITATION POUR LA DIFFUSION DES VITESSES', 1, HONOURED, { min: 0, idle: ['noDiffusion'] }),
  'MASS-LUMPING ON H': real('MASS-LUMPING SUR H', 0, HONOURED, { min: 0, max: 1 }),
  'MASS-LUMPING ON VELOCITY': real('MASS-LUMPING SUR LA VITESSE', 0, partly('the wave equation always takes 1')),
  'FREE SURFACE GRADIENT COMPATIBILITY': real('COMPATIBILITE DU GRADIENT DE SURFACE LIBRE', 1, HONOURED),
  'CONTINUITY CORRECTION': logical('CORRECTION DE CONTINUITE', false, HONOURED),
});

// prettier-ignore
export const FINITE_VOLUMES = idleWhen(['elements'], {
  'FINITE VOLUME SCHEME': integer('SCHEMA EN VOLUMES FINIS', 1, HONOURED, { choices: [0, 1, 2, 3, 4, 5, 6] }),
  'NEWMARK TIME INTEGRATION COEFFICIENT': real("COEFFICIENT D'INTEGRATION EN TEMPS DE NEWMARK", 1, HONOURED, { min: 0, max: 1 }),
});
