import { REFUSED, integer, logical, real, reals, string } from '../keyword.js';

// prettier-ignore
export const RAIN = {
  'RAIN OR EVAPORATION': logical('PLUIE OU EVAPORATION', false, REFUSED),
  'RAIN OR EVAPORATION IN MM PER DAY': real('PLUIE OU EVAPORATION EN MM PAR JOUR', 0, REFUSED, { idle: ['noRain'] }),
};

// prettier-ignore
export const STRUCTURES = {
  'NUMBER OF WEIRS': integer('NOMBRE DE SEUILS', 0, REFUSED),
  'TYPE OF WEIRS': integer('TYPE DES SEUILS', 1, REFUSED, { idle: ['noWeirs'] }),
  'WEIRS DATA FILE': string('FICHIER DE DONNEES DES SEUILS', '', REFUSED, { idle: ['noWeirs'] }),
  'NUMBER OF CULVERTS': integer('NOMBRE DE SIPHONS', 0, REFUSED),
  'CULVERT DATA FILE': string('FICHIER DE DONNEES DES SIPHONS', '', REFUSED, { idle: ['noCulverts'] }),
  'NUMBER OF TUBES': integer('NOMBRE DE BUSES', 0, REFUSED),
  'TUBES DATA FILE': string('FICHIER DE DONNEES DES BUSES', '', REFUSED, { idle: ['noTubes'] }),
  'BREACH': logical('BRECHE', false, REFUSED),
  'BREACHES DATA FILE': string('FICHIER DE DONNEES DES BRECHES', '', REFUSED, { idle: ['noBreach'] }),
};

// prettier-ignore
export const SOURCES = {
  'WATER DISCHARGE OF SOURCES': reals('DEBITS DES SOURCES', [], REFUSED),
  'ABSCISSAE OF SOURCES': reals('ABSCISSES DES SOURCES', [], REFUSED),
  'ORDINATES OF SOURCES': reals('ORDONNEES DES SOURCES', [], REFUSED),
  'SOURCES FILE': string('FICHIER DES SOURCES', '', REFUSED, { idle: ['noSources'] }),
  'TYPE OF SOURCES': integer('TYPE DES SOURCES', 1, REFUSED, { idle: ['noSources'] }),
  'VELOCITIES OF THE SOURCES ALONG X': reals('VITESSES DES SOURCES SELON X', [], REFUSED, { idle: ['noSources'] }),
  'VELOCITIES OF THE SOURCES ALONG Y': reals('VITESSES DES SOURCES SELON Y', [], REFUSED, { idle: ['noSources'] }),
};
