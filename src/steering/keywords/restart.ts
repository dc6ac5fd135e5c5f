import { REFUSED, integer, logical, string } from '../keyword.js';

// prettier-ignore
export const RESTART = {
  'RESTART MODE': logical('MODE SUITE', false, REFUSED, { since8: true }),
  'RESTART FILE': string('FICHIER POUR SUITE', '', REFUSED, { since8: true, file: 'write' }),
  'RESTART FILE FORMAT': string('FORMAT DU FICHIER POUR SUITE', 'SERAFIND', REFUSED, { since8: true, choices: ['SERAFIN', 'SERAFIND', 'MED'] }),
  'RESTART FILE PRINTOUT PERIOD': integer('PERIODE POUR LES SORTIES DU FICHIER POUR SUITE', 0, REFUSED, { since8: true }),
  'RECORD NUMBER IN RESTART FILE': integer("NUMERO DE L'ENREGISTREMENT DANS LE FICHIER POUR SUITE", -1, REFUSED, { since8: true }),
  'USE MAXIMUM VALUES FROM PREVIOUS COMPUTATION FILE': logical('UTILISE LES VALEURS MAXIMUM DU FICHIER DU CALCUL PRECEDENT', true, REFUSED, { since8: true }),
};
