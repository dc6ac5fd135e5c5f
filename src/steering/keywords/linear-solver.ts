import { HONOURED, idleWhen, inert, integer, logical, partly, real } from '../keyword.js';

// prettier-ignore
export const LINEAR_SOLVER = idleWhen(['volumes'], {
  'SOLVER': integer('SOLVEUR', 3, HONOURED, { choices: [1, 2, 3, 4, 5, 6, 7, 8, 9] }),
  'SOLVER OPTION': integer('OPTION DU SOLVEUR', 2, HONOURED, { min: 1, max: 100, idle: ['noGmres'] }),
  'SOLVER ACCURACY': real('PRECISION DU SOLVEUR', 1e-4, HONOURED, { above: 0 }),
  'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': integer("MAXIMUM D'ITERATIONS POUR LE SOLVEUR", 100, HONOURED, { min: 1 }),
  'PRECONDITIONING': integer('PRECONDITIONNEMENT', 2, partly('for 0, 1, 2, 3, 5, 7 and 11, and products of different ones with either 7 or 11'), { min: 0 }),
  'C-U PRECONDITIONING': logical('PRECONDITIONNEMENT C-U', true, HONOURED, { idle: ['waveEquation'] }),
  'INITIAL GUESS FOR H': integer('ORDRE DU TIR INITIAL POUR H', 1, HONOURED, { choices: [0, 1, 2] }),
  'INITIAL GUESS FOR U': integer('ORDRE DU TIR INITIAL POUR U', 1, HONOURED, { choices: [0, 1, 2], idle: ['waveEquation'] }),
  'MATRIX STORAGE': integer('STOCKAGE DES MATRICES', 3, inert('it changes how a matrix is stored, not the matrix'), { choices: [1, 3] }),
  'MATRIX-VECTOR PRODUCT': integer('PRODUIT MATRICE-VECTEUR', 1, inert('it changes how a product is computed, not the product'), { choices: [1, 2] }),
  'ZERO': real('ZERO', 1e-12, inert('the linear solver needs no threshold of this kind')),
});
