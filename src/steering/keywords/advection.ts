import type { Circumstance } from '../conditions.js';
import { HONOURED, idleWhen, inert, integer, integers, logical, only, partly, real, reals } from '../keyword.js';
import { advectionsInUse } from '../schemes-in-use.js';

const without = (what: string, serves: (scheme: number, option: number) => boolean): Circumstance => ({
  reason: `without ${what}`,
  holds: (settings) => !advectionsInUse(settings).some(({ scheme, option }) => serves(scheme, option)),
});
const isDistributive = (scheme: number): boolean => scheme >= 3 && scheme <= 5;

const NO_CHARACTERISTICS = without('advection by characteristics', (scheme) => scheme === 1);
const NO_WEAK = without('weak characteristics', (scheme, option) => scheme === 1 && option === 2);
const NO_PSI = without('advection by the PSI scheme', (scheme) => scheme === 5);
const NO_CORRECTOR = without(
  'scheme 15, or options 2 to 4 of schemes 3 to 5',
  (scheme, option) => scheme === 15 || (isDistributive(scheme) && option > 1),
);
const NO_LIPS = without('option 4 of schemes 3 to 5', (scheme, option) => isDistributive(scheme) && option === 4);

const NO_LIMITED_FLUXES: Circumstance = {
  reason: 'unless TREATMENT OF NEGATIVE DEPTHS = 2 or 3',
  holds: (settings) => settings['TREATMENT OF NEGATIVE DEPTHS'] < 2,
};

const ADVECTION_SCHEMES = [0, 1, 2, 3, 4, 5, 6, 7, 13, 14];

// prettier-ignore
export const ADVECTION = idleWhen(['volumes'], {
  'ADVECTION': logical('CONVECTION', true, HONOURED),
  'ADVECTION OF U AND V': logical('CONVECTION DE U ET V', true, HONOURED, { idle: ['noAdvection'] }),
  'ADVECTION OF H': logical('CONVECTION DE H', true, inert('the continuity equation is conservative, and has no separate advection')),
  'TYPE OF ADVECTION': integers('FORME DE LA CONVECTION', [1, 5, 1, 1], partly('for velocity, tracers and k-epsilon where their own keywords are not given'), { size: 4, idle: ['noAdvection'], choices8: [15] }),
  'SCHEME FOR ADVECTION OF VELOCITIES': integer('SCHEMA POUR LA CONVECTION DES VITESSES', 1, only(1, 2, 3, 4, 5, 6, 7, 13, 14, 15), { choices: ADVECTION_SCHEMES, idle: ['noVelocityAdvection'], choices8: [15] }),
  'SCHEME OPTION FOR ADVECTION OF VELOCITIES': integer('OPTION DU SCHEMA POUR LA CONVECTION DES VITESSES', 1, partly('1 or 2 with schemes 1, 5 and 15; in release 8, 1 to 4 with schemes 3, 4 and 5'), { idle: ['noVelocityAdvection'], choices8: [3, 4] }),
  'MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES': integer("MAXIMUM D'ITERATIONS POUR LES SCHEMAS DE CONVECTION", 10, HONOURED, { min: 1, default8: 50 }),
  'SUPG OPTION': integers('OPTION DE SUPG', [2, 2, 2, 2], HONOURED, { size: 4, choices: [0, 1, 2] }),
  'UPWIND COEFFICIENTS': reals('COEFFICIENTS DE DECENTREMENT', [1, 1, 1, 1], inert('TELEMAC reads it and never uses it'), { size: 4 }),
  'OPTION FOR CHARACTERISTICS': integer('OPTION POUR LES CARACTERISTIQUES', 1, HONOURED, { choices: [1, 2], idle: [NO_CHARACTERISTICS] }),
  'NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS': integer('NOMBRE DE POINTS DE GAUSS POUR LES CARACTERISTIQUES FAIBLES', 3, HONOURED, { choices: [1, 3, 4, 6, 7, 12], idle: [NO_WEAK] }),
  'MASS-LUMPING FOR WEAK CHARACTERISTICS': real('MASS-LUMPING POUR LES CARACTERISTIQUES FAIBLES', 0, HONOURED, { min: 0, max: 1, idle: [NO_WEAK] }),
  'PSI SCHEME OPTION': integer('OPTION DU SCHEMA PSI', 1, HONOURED, { choices: [1, 2], idle: [NO_PSI] }),
  'NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES': integer('NOMBRE DE CORRECTIONS DES SCHEMAS DISTRIBUTIFS', 1, HONOURED, { since8: true, min: 0, idle: [NO_CORRECTOR] }),
  'NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES': integer('NOMBRE DE SOUS-PAS DES SCHEMAS DISTRIBUTIFS', 1, HONOURED, { since8: true, min: 1, idle: [NO_LIPS] }),
});

// prettier-ignore
export const TIDAL_FLATS = idleWhen(['volumes'], {
  'TIDAL FLATS': logical('BANCS DECOUVRANTS', true, HONOURED),
  'OPTION FOR THE TREATMENT OF TIDAL FLATS': integer('OPTION DE TRAITEMENT DES BANCS DECOUVRANTS', 1, HONOURED, { choices: [1, 2, 3], idle: ['noTidalFlats'] }),
  'TREATMENT OF NEGATIVE DEPTHS': integer('TRAITEMENT DES HAUTEURS NEGATIVES', 1, HONOURED, { choices: [0, 1, 2], idle: ['noTidalFlats'], choices8: [3] }),
  'THRESHOLD FOR NEGATIVE DEPTHS': real('SEUIL POUR LES PROFONDEURS NEGATIVES', 0, HONOURED, { idle: ['noTidalFlats', 'noSmoothing'] }),
  'THRESHOLD DEPTH FOR RECEDING PROCEDURE': real('PROFONDEUR LIMITE POUR PROCEDURE DE RESSUYAGE', 0, HONOURED, { min: 0, idle: ['noTidalFlats', NO_LIMITED_FLUXES] }),
});

// prettier-ignore
export const CLIPPING = {
  'H CLIPPING': logical('CLIPPING DE H', false, HONOURED),
  'MINIMUM VALUE OF DEPTH': real('VALEUR MINIMUM DE H', 0, HONOURED, { idle: ['noMinimumDepth'] }),
};
