import { REFUSED, integer, logical, string } from '../keyword.js';

// prettier-ignore
export const WATER_QUALITY = {
  'WATER QUALITY': logical("QUALITE D'EAU", false, REFUSED),
  'WAQ STEERING FILE': string('FICHIER DES PARAMETRES WAQ', '', REFUSED, { idle: ['noWaterQuality'], file: 'read' }),
  'WAQ DICTIONARY': string('DICTIONNAIRE WAQ', '', REFUSED, { idle: ['noWaterQuality'] }),
  'WATER QUALITY PROCESS': integer("PROCESSUS QUALITE D'EAU", 1, REFUSED, { since8: true }),
  'WAQTEL STEERING FILE': string('FICHIER DES PARAMETRES DE WAQTEL', '', REFUSED, { since8: true }),
};
