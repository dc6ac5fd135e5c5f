import {
  HONOURED,
  REFUSED,
  idleWhen,
  inert,
  integer,
  integers,
  leading,
  logical,
  only,
  partly,
  real,
  reals,
} from '../keyword.js';

const ADVECTION_SCHEMES = [0, 1, 2, 3, 4, 5, 6, 7, 13, 14];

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
  'DISCRETIZATIONS IN SPACE': integers('DISCRETISATIONS EN ESPACE', [11, 11, 11, 11], leading(2, 11), { size: 4 }),
});

// prettier-ignore
export const LINEAR_SOLVER = idleWhen(['volumes'], {
  'SOLVER': integer('SOLVEUR', 3, only(1), { choices: [1, 2, 3, 4, 5, 6, 7, 8] }),
  'SOLVER OPTION': integer('OPTION DU SOLVEUR', 2, REFUSED, { idle: ['noGmres'] }),
  'SOLVER ACCURACY': real('PRECISION DU SOLVEUR', 1e-4, HONOURED, { above: 0 }),
  'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': integer("MAXIMUM D'ITERATIONS POUR LE SOLVEUR", 100, HONOURED, { min: 1 }),
  'PRECONDITIONING': integer('PRECONDITIONNEMENT', 2, only(2, 5)),
  'C-U PRECONDITIONING': logical('PRECONDITIONNEMENT C-U', true, REFUSED, { idle: ['waveEquation'] }),
  'INITIAL GUESS FOR H': integer('ORDRE DU TIR INITIAL POUR H', 1, only(1), { choices: [0, 1, 2] }),
  'INITIAL GUESS FOR U': integer('ORDRE DU TIR INITIAL POUR U', 1, REFUSED, { choices: [0, 1, 2], idle: ['waveEquation'] }),
  'MATRIX STORAGE': integer('STOCKAGE DES MATRICES', 3, inert('it changes how a matrix is stored, not the matrix'), { choices: [1, 3] }),
  'MATRIX-VECTOR PRODUCT': integer('PRODUIT MATRICE-VECTEUR', 1, inert('it changes how a product is computed, not the product'), { choices: [1, 2] }),
  'ZERO': real('ZERO', 1e-12, inert('the linear solver needs no threshold of this kind')),
});

// prettier-ignore
export const ADVECTION = idleWhen(['volumes'], {
  'ADVECTION': logical('CONVECTION', true, HONOURED),
  'ADVECTION OF U AND V': logical('CONVECTION DE U ET V', true, HONOURED, { idle: ['noAdvection'] }),
  'ADVECTION OF H': logical('CONVECTION DE H', true, inert('the continuity equation is conservative, and has no separate advection')),
  'TYPE OF ADVECTION': integers('FORME DE LA CONVECTION', [1, 5, 1, 1], partly('1, 13 or 14 for velocity'), { size: 4, idle: ['noVelocityAdvection'] }),
  'SCHEME FOR ADVECTION OF VELOCITIES': integer('SCHEMA POUR LA CONVECTION DES VITESSES', 1, only(1, 13, 14), { choices: ADVECTION_SCHEMES, idle: ['noVelocityAdvection'] }),
  'SCHEME OPTION FOR ADVECTION OF VELOCITIES': integer('OPTION DU SCHEMA POUR LA CONVECTION DES VITESSES', 1, REFUSED, { idle: ['noVelocityAdvection'] }),
  'MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES': integer("MAXIMUM D'ITERATIONS POUR LES SCHEMAS DE CONVECTION", 10, HONOURED, { min: 1 }),
  'SUPG OPTION': integers('OPTION DE SUPG', [2, 2, 2, 2], HONOURED, { size: 4, choices: [0, 1, 2] }),
  'UPWIND COEFFICIENTS': reals('COEFFICIENTS DE DECENTREMENT', [1, 1, 1, 1], inert('TELEMAC reads it and never uses it'), { size: 4 }),
  'OPTION FOR CHARACTERISTICS': integer('OPTION POUR LES CARACTERISTIQUES', 1, REFUSED, { choices: [1, 2], idle: ['noCharacteristics'] }),
  'NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS': integer('NOMBRE DE POINTS DE GAUSS POUR LES CARACTERISTIQUES FAIBLES', 3, REFUSED, { idle: ['noWeakCharacteristics'] }),
  'MASS-LUMPING FOR WEAK CHARACTERISTICS': real('MASS-LUMPING POUR LES CARACTERISTIQUES FAIBLES', 0, REFUSED, { idle: ['noWeakCharacteristics'] }),
  'PSI SCHEME OPTION': integer('OPTION DU SCHEMA PSI', 1, REFUSED, { choices: [1, 2], idle: ['noPsi'] }),
});

// prettier-ignore
export const TIDAL_FLATS = idleWhen(['volumes'], {
  'TIDAL FLATS': logical('BANCS DECOUVRANTS', true, HONOURED),
  'OPTION FOR THE TREATMENT OF TIDAL FLATS': integer('OPTION DE TRAITEMENT DES BANCS DECOUVRANTS', 1, only(1), { choices: [1, 2, 3], idle: ['noTidalFlats'] }),
  'TREATMENT OF NEGATIVE DEPTHS': integer('TRAITEMENT DES HAUTEURS NEGATIVES', 1, HONOURED, { choices: [0, 1, 2], idle: ['noTidalFlats'] }),
  'THRESHOLD FOR NEGATIVE DEPTHS': real('SEUIL POUR LES PROFONDEURS NEGATIVES', 0, REFUSED, { idle: ['noTidalFlats', 'noSmoothing'] }),
  'THRESHOLD DEPTH FOR RECEDING PROCEDURE': real('PROFONDEUR LIMITE POUR PROCEDURE DE RESSUYAGE', 0, REFUSED, { idle: ['noTidalFlats', 'noFluxControl'] }),
});

// prettier-ignore
export const CLIPPING = {
  'H CLIPPING': logical('CLIPPING DE H', false, REFUSED),
  'MINIMUM VALUE OF DEPTH': real('VALEUR MINIMUM DE H', 0, REFUSED, { idle: ['noMinimumDepth'] }),
};

// prettier-ignore
export const FINITE_VOLUMES = idleWhen(['elements'], {
  'FINITE VOLUME SCHEME': integer('SCHEMA EN VOLUMES FINIS', 1, HONOURED, { choices: [0, 1, 2, 3, 4, 5, 6] }),
  'NEWMARK TIME INTEGRATION COEFFICIENT': real("COEFFICIENT D'INTEGRATION EN TEMPS DE NEWMARK", 1, HONOURED, { min: 0, max: 1 }),
});
