import { HONOURED, integer, logical, real, reals, string } from '../keyword.js';

// prettier-ignore
export const RAIN = {
  'RAIN OR EVAPORATION': logical('PLUIE OU EVAPORATION', false, HONOURED),
  'RAIN OR EVAPORATION IN MM PER DAY': real('PLUIE OU EVAPORATION EN MM PAR JOUR', 0, HONOURED, { idle: ['noRain'] }),
};

// prettier-ignore
export const STRUCTURES = {
  'NUMBER OF WEIRS': integer('NOMBRE DE SEUILS', 0, HONOURED, { min: 0 }),
  'TYPE OF WEIRS': integer('TYPE DES SEUILS', 1, HONOURED, { choices: [1, 2], idle: ['noWeirs'] }),
  'WEIRS DATA FILE': string('FICHIER DE DONNEES DES SEUILS', '', HONOURED, { idle: ['noWeirs'] }),
  'NUMBER OF CULVERTS': integer('NOMBRE DE SIPHONS', 0, HONOURED, { min: 0 }),
  'CULVERT DATA FILE': string('FICHIER DE DONNEES DES SIPHONS', '', HONOURED, { idle: ['noCulverts'] }),
  'NUMBER OF TUBES': integer('NOMBRE DE BUSES', 0, HONOURED, { min: 0 }),
  'TUBES DATA FILE': string('FICHIER DE DONNEES DES BUSES', '', HONOURED, { idle: ['noTubes'] }),
  'BREACH': logical('BRECHE', false, HONOURED),
  'BREACHES DATA FILE': string('FICHIER DE DONNEES DES BRECHES', '', HONOURED, { idle: ['noBreach'] }),
};

// prettier-ignore
export const SOURCES = {
  'WATER DISCHARGE OF SOURCES': reals('DEBITS DES SOURCES', [], HONOURED),
  'ABSCISSAE OF SOURCES': reals('ABSCISSES DES SOURCES', [], HONOURED),
  'ORDINATES OF SOURCES': reals('ORDONNEES DES SOURCES', [], HONOURED),
  'SOURCES FILE': string('FICHIER DES SOURCES', '', HONOURED, { idle: ['noSources'] }),
  'TYPE OF SOURCES': integer('TYPE DES SOURCES', 1, HONOURED, { choices: [1, 2], idle: ['volumes'] }),
  'VELOCITIES OF THE SOURCES ALONG X': reals('VITESSES DES SOURCES SELON X', [], HONOURED, { idle: ['noSources'] }),
  'VELOCITIES OF THE SOURCES ALONG Y': reals('VITESSES DES SOURCES SELON Y', [], HONOURED, { idle: ['noSources'] }),
};
