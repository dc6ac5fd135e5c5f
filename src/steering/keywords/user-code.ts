import type { Circumstance } from '../conditions.js';
import { HONOURED, REFUSED, inert, integer, logical, partly, string, strings } from '../keyword.js';
import { NO_CURVE_NUMBERS } from './structures.js';

const noSecondDataFile: Circumstance = {
  reason: 'without curve numbers or a FORTRAN FILE',
  holds: (settings) => ['', 'DEFAUT'].includes(settings['FORTRAN FILE']) && NO_CURVE_NUMBERS.holds(settings),
};

// prettier-ignore
export const USER_CODE = {
  'FORTRAN FILE': string('FICHIER FORTRAN', 'DEFAUT', HONOURED, { file: 'read' }),
  'BINARY DATA FILE 2': string('FICHIER DE DONNEES BINAIRE 2', '', HONOURED, { idle: ['noFortran'], file: 'read' }),
  'FORMATTED DATA FILE 2': string('FICHIER DE DONNEES FORMATE 2', '', HONOURED, { idle: [noSecondDataFile], file: 'read' }),
  'BINARY RESULTS FILE': string('FICHIER DE RESULTATS BINAIRE', '', HONOURED, { idle: ['noUserResults'], file: 'write' }),
  'FORMATTED RESULTS FILE': string('FICHIER DE RESULTATS FORMATE', '', HONOURED, { idle: ['noUserResults'], file: 'write' }),
  'NUMBER OF PRIVATE ARRAYS': integer('NOMBRE DE TABLEAUX PRIVES', 0, HONOURED, { idle: ['noFortran'] }),
  'ELEMENTS MASKED BY USER': logical("ELEMENTS MASQUES PAR L'UTILISATEUR", false, partly('as masked tidal flats are, and not with porous ones'), { idle: ['volumes'] }),
  'VERTICAL STRUCTURES': logical('STRUCTURES VERTICALES', false, HONOURED, { idle: ['volumes'] }),
  'BINARY DATA FILE 1 FORMAT': string('FORMAT DU FICHIER DE DONNEES BINAIRE 1', 'BIN', inert("a file's kind is told from its first bytes"), { since8: true, choices: ['BIN', 'SERAFIN', 'SERAFIND', 'MED'] }),
  'BINARY DATA FILE 2 FORMAT': string('FORMAT DU FICHIER DE DONNEES BINAIRE 2', 'BIN', inert("a file's kind is told from its first bytes"), { since8: true, choices: ['BIN', 'SERAFIN', 'SERAFIND', 'MED'] }),
  'BOTTOM SMOOTHINGS AFTER USER MODIFICATIONS': logical('LISSAGES DU FOND APRES MODIFICATIONS UTILISATEUR', true, HONOURED, { idle: ['noFortran'], since8: true }),
  'NAMES OF PRIVATE VARIABLES': strings('NOMS DES VARIABLES PRIVEES', [], REFUSED, { since8: true }),
  'BINARY RESULTS FILE FORMAT': string('FORMAT DU FICHIER DE RESULTATS BINAIRE', 'BIN', REFUSED, { since8: true, choices: ['BIN', 'SERAFIN', 'SERAFIND', 'MED'] }),
  'FORMATTED RESULTS FILE 1': string('FICHIER DE RESULTATS FORMATE 1', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
  'FORMATTED RESULTS FILE 2': string('FICHIER DE RESULTATS FORMATE 2', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
  'FORMATTED RESULTS FILE 3': string('FICHIER DE RESULTATS FORMATE 3', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
  'FORMATTED RESULTS FILE 4': string('FICHIER DE RESULTATS FORMATE 4', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
  'FORMATTED RESULTS FILE 5': string('FICHIER DE RESULTATS FORMATE 5', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
  'FORMATTED RESULTS FILE 6': string('FICHIER DE RESULTATS FORMATE 6', '', HONOURED, { idle: ['noFortran'], since8: true, file: 'write' }),
};
