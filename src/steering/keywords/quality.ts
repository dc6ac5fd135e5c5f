import type { Circumstance } from '../conditions.js';
import { HONOURED, inert, integer, logical, partly, string } from '../keyword.js';
import { isCoupledWithWaqtel } from '../quality/processes.js';

const NO_WAQTEL: Circumstance = {
  reason: "unless COUPLING WITH = 'WAQTEL'",
  holds: (settings) => !isCoupledWithWaqtel(settings),
};

// prettier-ignore
export const WATER_QUALITY = {
  'WATER QUALITY': logical("QUALITE D'EAU", false, HONOURED),
  'WAQ STEERING FILE': string('FICHIER DES PARAMETRES WAQ', '', HONOURED, { idle: ['noWaterQuality'], file: 'read' }),
  'WAQ DICTIONARY': string('DICTIONNAIRE WAQ', '', inert('the dictionary is built in')),
  'WATER QUALITY PROCESS': integer("PROCESSUS QUALITE D'EAU", 1, partly('products of 2, 3, 5, 7, 11 and 17, but not 5 with 2 or 3'), { since8: true, idle: [NO_WAQTEL] }),
  'WAQTEL STEERING FILE': string('FICHIER DES PARAMETRES DE WAQTEL', '', HONOURED, { since8: true, idle: [NO_WAQTEL], file: 'read' }),
};
