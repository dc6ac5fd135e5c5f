import type { Circumstance } from '../conditions.js';
import { HONOURED, integer, logical, only, string } from '../keyword.js';

const noRestart: Circumstance = { reason: 'without RESTART MODE', holds: (settings) => !settings['RESTART MODE'] };
const WRITING = { since8: true, anyRelease: true, idle: [noRestart] } as const;

// prettier-ignore
export const RESTART = {
  'RESTART MODE': logical('MODE SUITE', false, HONOURED, { since8: true, anyRelease: true }),
  'RESTART FILE': string('FICHIER POUR SUITE', '', HONOURED, { ...WRITING, file: 'write' }),
  'RESTART FILE FORMAT': string('FORMAT DU FICHIER POUR SUITE', 'SERAFIND', only('SERAFIND'), { ...WRITING, choices: ['SERAFIN', 'SERAFIND', 'MED'] }),
  'RESTART FILE PRINTOUT PERIOD': integer('PERIODE POUR LES SORTIES DU FICHIER POUR SUITE', 0, HONOURED, { ...WRITING, min: 0 }),
  'RECORD NUMBER IN RESTART FILE': integer("NUMERO DE L'ENREGISTREMENT DANS LE FICHIER POUR SUITE", -1, HONOURED, { ...WRITING, min: -1 }),
  'USE MAXIMUM VALUES FROM PREVIOUS COMPUTATION FILE': logical('UTILISE LES VALEURS MAXIMUM DU FICHIER DU CALCUL PRECEDENT', true, HONOURED, { since8: true, idle: ['notContinued'] }),
};
