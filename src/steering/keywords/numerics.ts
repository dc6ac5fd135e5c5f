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
  string,
} from '../keyword.js';

const EQUATION_NAMES = {
  choices: ['SAINT-VENANT FE', 'SAINT-VENANT FV', 'BOUSSINESQ'],
  synonyms: { 'SAINT-VENANT EF': 'SAINT-VENANT FE', 'SAINT-VENANT VF': 'SAINT-VENANT FV' },
};

// prettier-ignore
export const EQUATIONS = {
  'EQUATIONS': string('EQUATIONS', 'SAINT-VENANT FE', only('SAINT-VENANT FE', 'SAINT-VENANT FV'), { ...EQUATION_NAMES }),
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
export const FINITE_VOLUMES = idleWhen(['elements'], {
  'FINITE VOLUME SCHEME': integer('SCHEMA EN VOLUMES FINIS', 1, HONOURED, { choices: [0, 1, 2, 3, 4, 5, 6] }),
  'NEWMARK TIME INTEGRATION COEFFICIENT': real("COEFFICIENT D'INTEGRATION EN TEMPS DE NEWMARK", 1, HONOURED, { min: 0, max: 1 }),
});
