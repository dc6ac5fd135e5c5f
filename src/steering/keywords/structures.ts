import { HONOURED, REFUSED, integer, integers, logical, real, reals, string } from '../keyword.js';

// prettier-ignore
export const RAIN = {
  'RAIN OR EVAPORATION': logical('PLUIE OU EVAPORATION', false, HONOURED),
  'RAIN OR EVAPORATION IN MM PER DAY': real('PLUIE OU EVAPORATION EN MM PAR JOUR', 0, HONOURED, { idle: ['noRain'] }),
  'RAINFALL-RUNOFF MODEL': integer('MODELE PLUIE-DEBIT', 0, REFUSED, { since8: true, choices: [0, 1, 2, 3] }),
  'ANTECEDENT MOISTURE CONDITIONS': integer("CONDITIONS D'HUMIDITE PRECEDENTE", 2, REFUSED, { since8: true }),
  'HORTON TIME CONSTANT': real('CONSTANTE DE TEMPS HORTON', 0.001, REFUSED, { since8: true }),
  'INITIAL WATER CONTENT': real('TENEUR EN EAU INITIALE', 0, REFUSED, { since8: true }),
  'SATURATED WATER CONTENT': real('TENEUR EN EAU A SATURATION', 0.5, REFUSED, { since8: true }),
  'SUCTION': real('SUCCION', 0.2, REFUSED, { since8: true }),
  'DURATION OF RAIN OR EVAPORATION IN HOURS': real('DUREE DE LA PLUIE OU EVAPORATION EN HEURES', 1000000, REFUSED, { since8: true }),
  'OPTION FOR INITIAL ABSTRACTION RATIO': integer('OPTION POUR RATIO DES PERTES INITIALES', 1, REFUSED, { since8: true }),
};

// prettier-ignore
export const STRUCTURES = {
  'NUMBER OF WEIRS': integer('NOMBRE DE SEUILS', 0, HONOURED, { min: 0 }),
  'TYPE OF WEIRS': integer('TYPE DES SEUILS', 1, HONOURED, { choices: [1, 2], idle: ['noWeirs'] }),
  'WEIRS DATA FILE': string('FICHIER DE DONNEES DES SEUILS', '', HONOURED, { idle: ['noWeirs'], file: 'read' }),
  'NUMBER OF CULVERTS': integer('NOMBRE DE SIPHONS', 0, HONOURED, { min: 0, french8: 'NOMBRE DE BUSES' }),
  'CULVERT DATA FILE': string('FICHIER DE DONNEES DES SIPHONS', '', HONOURED, { idle: ['noCulverts'], file: 'read' }),
  'NUMBER OF TUBES': integer('NOMBRE DE BUSES', 0, HONOURED, { min: 0 }),
  'TUBES DATA FILE': string('FICHIER DE DONNEES DES BUSES', '', HONOURED, { idle: ['noTubes'], file: 'read' }),
  'BREACH': logical('BRECHE', false, HONOURED),
  'BREACHES DATA FILE': string('FICHIER DE DONNEES DES BRECHES', '', HONOURED, { idle: ['noBreach'], file: 'read' }),
  'WEIRS DISCHARGE OUTPUT FILE': string('FICHIER DE SORTIE DES DEBITS DES SEUILS', '', REFUSED, { since8: true, file: 'write' }),
  'CULVERTS DATA FILE': string('FICHIER DE DONNEES DES BUSES', '', REFUSED, { since8: true, file: 'read' }),
  'OPTION FOR CULVERTS': integer('OPTION POUR LES BUSES', 1, REFUSED, { since8: true }),
  'INITIAL WIDTHS OF BREACHES': logical('LARGEURS INITIALES DES BRECHES', false, REFUSED, { since8: true }),
};

// prettier-ignore
export const SOURCES = {
  'WATER DISCHARGE OF SOURCES': reals('DEBITS DES SOURCES', [], HONOURED),
  'ABSCISSAE OF SOURCES': reals('ABSCISSES DES SOURCES', [], HONOURED),
  'ORDINATES OF SOURCES': reals('ORDONNEES DES SOURCES', [], HONOURED),
  'SOURCES FILE': string('FICHIER DES SOURCES', '', HONOURED, { idle: ['noSources'], file: 'read' }),
  'TYPE OF SOURCES': integer('TYPE DES SOURCES', 1, HONOURED, { choices: [1, 2], idle: ['volumes'] }),
  'VELOCITIES OF THE SOURCES ALONG X': reals('VITESSES DES SOURCES SELON X', [], HONOURED, { idle: ['noSources'] }),
  'VELOCITIES OF THE SOURCES ALONG Y': reals('VITESSES DES SOURCES SELON Y', [], HONOURED, { idle: ['noSources'] }),
  'GLOBAL NUMBERS OF SOURCE NODES': integers('NUMEROS GLOBAUX DES NOEUDS DES SOURCES', [], REFUSED, { since8: true }),
  'SOURCE REGIONS DATA FILE': string('FICHIER DES REGIONS DES SOURCES', '', REFUSED, { since8: true, file: 'read' }),
  'MAXIMUM NUMBER OF POINTS FOR SOURCES REGIONS': integer('NOMBRE MAXIMUM DE POINTS POUR DEFINIR DES SOURCES', 10, REFUSED, { since8: true }),
};
