import type { Circumstance } from '../conditions.js';
import { HONOURED, REFUSED, inert, integer, integers, logical, only, real, reals, string } from '../keyword.js';

function unlessRunoff(...models: number[]): Circumstance {
  return {
    reason: `unless rain runs off by RAINFALL-RUNOFF MODEL = ${models.join(' or ')}`,
    holds: (settings) => !settings['RAIN OR EVAPORATION'] || !models.includes(settings['RAINFALL-RUNOFF MODEL']),
  };
}

export const NO_CURVE_NUMBERS: Circumstance = unlessRunoff(1);
const NO_HORTON: Circumstance = unlessRunoff(2);
const NO_GREEN_AMPT: Circumstance = unlessRunoff(3);
const NO_CREST_WEIRS: Circumstance = {
  reason: 'without weirs of type 2',
  holds: (settings) => settings['NUMBER OF WEIRS'] === 0 || settings['TYPE OF WEIRS'] !== 2,
};

// prettier-ignore
export const RAIN = {
  'RAIN OR EVAPORATION': logical('PLUIE OU EVAPORATION', false, HONOURED),
  'RAIN OR EVAPORATION IN MM PER DAY': real('PLUIE OU EVAPORATION EN MM PAR JOUR', 0, HONOURED, { idle: ['noRain'] }),
  'RAINFALL-RUNOFF MODEL': integer('MODELE PLUIE-DEBIT', 0, only(0, 1), { since8: true, choices: [0, 1, 2, 3], idle: ['noRain'] }),
  'ANTECEDENT MOISTURE CONDITIONS': integer("CONDITIONS D'HUMIDITE PRECEDENTE", 2, HONOURED, { since8: true, choices: [1, 2, 3], idle: [NO_CURVE_NUMBERS] }),
  'HORTON TIME CONSTANT': real('CONSTANTE DE TEMPS HORTON', 0.001, REFUSED, { since8: true, idle: [NO_HORTON] }),
  'INITIAL WATER CONTENT': real('TENEUR EN EAU INITIALE', 0, REFUSED, { since8: true, idle: [NO_GREEN_AMPT] }),
  'SATURATED WATER CONTENT': real('TENEUR EN EAU A SATURATION', 0.5, REFUSED, { since8: true, idle: [NO_GREEN_AMPT] }),
  'SUCTION': real('SUCCION', 0.2, REFUSED, { since8: true, idle: [NO_GREEN_AMPT] }),
  'DURATION OF RAIN OR EVAPORATION IN HOURS': real('DUREE DE LA PLUIE OU EVAPORATION EN HEURES', 1000000, HONOURED, { since8: true, min: 0, idle: ['noRain'] }),
  'OPTION FOR INITIAL ABSTRACTION RATIO': integer('OPTION POUR RATIO DES PERTES INITIALES', 1, HONOURED, { since8: true, choices: [1, 2], idle: [NO_CURVE_NUMBERS] }),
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
  'WEIRS DISCHARGE OUTPUT FILE': string('FICHIER DE SORTIE DES DEBITS DES SEUILS', '', REFUSED, { since8: true, file: 'write', idle: [NO_CREST_WEIRS] }),
  'CULVERTS DATA FILE': string('FICHIER DE DONNEES DES BUSES', '', HONOURED, { since8: true, file: 'read', idle: ['noCulverts'] }),
  'OPTION FOR CULVERTS': integer('OPTION POUR LES BUSES', 1, HONOURED, { since8: true, choices: [1, 2], idle: ['noCulverts'] }),
  'INITIAL WIDTHS OF BREACHES': logical('LARGEURS INITIALES DES BRECHES', false, HONOURED, { since8: true, idle: ['noBreach'] }),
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
  'GLOBAL NUMBERS OF SOURCE NODES': integers('NUMEROS GLOBAUX DES NOEUDS DES SOURCES', [], HONOURED, { since8: true }),
  'SOURCE REGIONS DATA FILE': string('FICHIER DES REGIONS DES SOURCES', '', HONOURED, { since8: true, file: 'read' }),
  'MAXIMUM NUMBER OF POINTS FOR SOURCES REGIONS': integer('NOMBRE MAXIMUM DE POINTS POUR DEFINIR DES SOURCES', 10, inert('a region may have any number of corners'), { since8: true }),
};
