import { HONOURED, integers, logical, string } from '../keyword.js';

const FORMATS = ['SERAFIN', 'SERAFIND', 'MED'];

// prettier-ignore
export const FILES = {
  'GEOMETRY FILE': string('FICHIER DE GEOMETRIE', '', HONOURED, { file: 'read' }),
  'GEOMETRY FILE FORMAT': string('FORMAT DU FICHIER DE GEOMETRIE', 'SERAFIN', HONOURED, { choices: FORMATS }),
  'BOUNDARY CONDITIONS FILE': string('FICHIER DES CONDITIONS AUX LIMITES', '', HONOURED, { file: 'read' }),
  'RESULTS FILE': string('FICHIER DES RESULTATS', '', HONOURED, { file: 'write' }),
  'RESULTS FILE FORMAT': string('FORMAT DU FICHIER DES RESULTATS', 'SERAFIN', HONOURED, { choices: FORMATS }),
  'PREVIOUS COMPUTATION FILE': string('FICHIER DU CALCUL PRECEDENT', '', HONOURED, { idle: ['notContinued'], file: 'read' }),
  'PREVIOUS COMPUTATION FILE FORMAT': string('FORMAT DU FICHIER DU CALCUL PRECEDENT', 'SERAFIN', HONOURED, { choices: FORMATS, idle: ['notContinued'] }),
  'LIQUID BOUNDARIES FILE': string('FICHIER DES FRONTIERES LIQUIDES', '', HONOURED, { file: 'read' }),
  'ORIGIN COORDINATES': integers("COORDONNEES DE L'ORIGINE", [0, 0], HONOURED, { size: 2 }),
  'VALIDATION': logical('VALIDATION', false, HONOURED),
  'REFERENCE FILE': string('FICHIER DE REFERENCE', '', HONOURED, { idle: ['noReference'], file: 'read' }),
  'REFERENCE FILE FORMAT': string('FORMAT DU FICHIER DE REFERENCE', 'SERAFIN', HONOURED, { choices: FORMATS, idle: ['noReference'] }),
};
