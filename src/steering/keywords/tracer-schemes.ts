import { HONOURED, idleWhen, inert, integer, integers, logical, partly, real, reals } from '../keyword.js';

// prettier-ignore
export const TRACER_SCHEMES = idleWhen(['noTracers'], {
  'TREATMENT OF FLUXES AT THE BOUNDARIES': integer('TRAITEMENT DES FLUX AUX FRONTIERES', 1, HONOURED, { choices: [1, 2], idle: ['volumes'] }),
  'ADVECTION OF TRACERS': logical('CONVECTION DES TRACEURS', true, HONOURED),
  'SCHEME FOR ADVECTION OF TRACERS': integers('SCHEMA POUR LA CONVECTION DES TRACEURS', [1], HONOURED, { choices: [0, 1, 2, 3, 4, 5, 6, 7, 13, 14], choices8: [15], idle: ['volumes'] }),
  'SCHEME OPTION FOR ADVECTION OF TRACERS': integers('OPTION DU SCHEMA POUR LA CONVECTION DES TRACEURS', [1], partly('the options of each scheme'), { choices8: [3, 4], idle: ['volumes'] }),
  'DIFFUSION OF TRACERS': logical('DIFFUSION DES TRACEURS', true, HONOURED),
  'COEFFICIENT FOR DIFFUSION OF TRACERS': reals('COEFFICIENT DE DIFFUSION DES TRACEURS', [1e-6], HONOURED, { min: 0 }),
  'OPTION FOR THE DIFFUSION OF TRACERS': integer('OPTION POUR LA DIFFUSION DES TRACEURS', 1, HONOURED, { choices: [1, 2], idle: ['volumes'] }),
  'IMPLICITATION COEFFICIENT OF TRACERS': real("COEFFICIENT D'IMPLICITATION DES TRACEURS", 0.6, HONOURED, { min: 0, idle: ['volumes'] }),
  'MASS-LUMPING ON TRACERS': real('MASS-LUMPING SUR LES TRACEURS', 0, inert('as in TELEMAC, tracers take MASS-LUMPING ON H'), { idle: ['volumes'] }),
  'SOLVER FOR DIFFUSION OF TRACERS': integers('SOLVEUR POUR LA DIFFUSION DES TRACEURS', [1], HONOURED, { choices: [1, 2, 3, 4, 5, 6, 7, 8, 9], idle: ['volumes'] }),
  'SOLVER OPTION FOR TRACERS DIFFUSION': integers('OPTION DU SOLVEUR POUR LA DIFFUSION DES TRACEURS', [2], HONOURED, { min: 1, max: 100, idle: ['volumes'] }),
  'PRECONDITIONING FOR DIFFUSION OF TRACERS': integers('PRECONDITIONNEMENT POUR LA DIFFUSION DES TRACEURS', [2], HONOURED, { min: 0, idle: ['volumes'] }),
  'ACCURACY FOR DIFFUSION OF TRACERS': real('PRECISION POUR LA DIFFUSION DES TRACEURS', 1e-6, HONOURED, { above: 0, idle: ['volumes'] }),
  'MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS': integers("MAXIMUM D'ITERATIONS POUR LA DIFFUSION DES TRACEURS", [60], HONOURED, { min: 1, idle: ['volumes'] }),
});
