import { HONOURED, integer, integers, logical, only, partly, real, reals, string } from '../keyword.js';

const UNIFORM_STATES = ['ZERO ELEVATION', 'CONSTANT ELEVATION', 'ZERO DEPTH', 'CONSTANT DEPTH'];
const INITIAL_STATES = {
  choices: [...UNIFORM_STATES, 'SPECIAL', 'TPXO SATELLITE ALTIMETRY'],
  synonyms: {
    'COTE NULLE': 'ZERO ELEVATION',
    'COTE CONSTANTE': 'CONSTANT ELEVATION',
    'HAUTEUR NULLE': 'ZERO DEPTH',
    'HAUTEUR CONSTANTE': 'CONSTANT DEPTH',
    PARTICULIERES: 'SPECIAL',
    PARTICULAR: 'SPECIAL',
    'ALTIMETRIE SATELLITE TPXO': 'TPXO SATELLITE ALTIMETRY',
  },
};

// prettier-ignore
export const INITIAL_STATE = {
  'COMPUTATION CONTINUED': logical('SUITE DE CALCUL', false, HONOURED),
  'RECORD NUMBER FOR RESTART': integer('ENREGISTREMENT POUR SUITE DE CALCUL', 0, HONOURED, { min: 0, idle: ['notContinued'] }),
  'INITIAL TIME SET TO ZERO': logical('REMISE A ZERO DU TEMPS', false, HONOURED, { idle: ['notContinued'] }),
  'INITIAL CONDITIONS': string('CONDITIONS INITIALES', 'ZERO ELEVATION', only(...UNIFORM_STATES, 'TPXO SATELLITE ALTIMETRY'), { ...INITIAL_STATES, idle: ['restNotUsed'] }),
  'INITIAL ELEVATION': real('COTE INITIALE', 0, HONOURED, { idle: ['restNotUsed', 'noInitialElevation'] }),
  'INITIAL DEPTH': real('HAUTEUR INITIALE', 0, HONOURED, { min: 0, idle: ['restNotUsed', 'noInitialDepth'] }),
};

// prettier-ignore
export const BOUNDARIES = {
  'PRESCRIBED ELEVATIONS': reals('COTES IMPOSEES', [], HONOURED),
  'PRESCRIBED FLOWRATES': reals('DEBITS IMPOSES', [], HONOURED),
  'PRESCRIBED VELOCITIES': reals('VITESSES IMPOSEES', [], HONOURED),
  'VELOCITY PROFILES': integers('PROFILS DE VITESSE', [], HONOURED, { choices: [1, 2, 3, 4, 5] }),
  'OPTION FOR LIQUID BOUNDARIES': integers('OPTION POUR LES FRONTIERES LIQUIDES', [], partly('2 with finite elements only'), { choices: [1, 2] }),
  'STAGE-DISCHARGE CURVES': integers('COURBES DE TARAGE', [], HONOURED, { choices: [0, 1, 2] }),
  'STAGE-DISCHARGE CURVES FILE': string('FICHIER DES COURBES DE TARAGE', '', HONOURED, { idle: ['noCurves'] }),
};

// prettier-ignore
export const TIDES = {
  'OPTION FOR TIDAL BOUNDARY CONDITIONS': integer('OPTION POUR LES CONDITIONS AUX LIMITES DE MAREE', 0, partly('2 to 7 with the JMJ database only'), { choices: [0, 1, 2, 3, 4, 5, 6, 7] }),
  'TIDAL DATA BASE': integer('BASE DE DONNEES DE MAREE', -1, HONOURED, { choices: [-1, 1, 2, 3], idle: ['noTides'] }),
  'HARMONIC CONSTANTS FILE': string('FICHIER DES CONSTANTES HARMONIQUES', '', HONOURED, { idle: ['noTides'] }),
  'TIDAL MODEL FILE': string('FICHIER DU MODELE DE MAREE', '', HONOURED, { idle: ['noTides'] }),
  'ASCII DATABASE FOR TIDE': string('BASE ASCII DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'] }),
  'BINARY DATABASE 1 FOR TIDE': string('BASE BINAIRE 1 DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'] }),
  'BINARY DATABASE 2 FOR TIDE': string('BASE BINAIRE 2 DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'] }),
  'COEFFICIENT TO CALIBRATE TIDAL RANGE': real('COEFFICIENT DE CALAGE DU MARNAGE', 1, HONOURED, { min: 0, idle: ['noTides'] }),
  'COEFFICIENT TO CALIBRATE TIDAL VELOCITIES': real('COEFFICIENT DE CALAGE DES VITESSES DE COURANT', 999999, HONOURED, { min: 0, idle: ['noTides'] }),
  'COEFFICIENT TO CALIBRATE SEA LEVEL': real('COEFFICIENT DE CALAGE DU NIVEAU DE MER', 0, HONOURED, { idle: ['noTides'] }),
  'MINOR CONSTITUENTS INFERENCE': logical('INTERPOLATION DE COMPOSANTES MINEURES', false, HONOURED, { idle: ['noTides'] }),
  'GEOGRAPHIC SYSTEM': integer('SYSTEME GEOGRAPHIQUE', -1, partly('1 to 5'), { choices: [-1, 0, 1, 2, 3, 4, 5], idle: ['noTides'] }),
  'ZONE NUMBER IN GEOGRAPHIC SYSTEM': integer('NUMERO DE FUSEAU OU PROJECTION DANS LE SYSTEME GEOGRAPHIQUE', -1, HONOURED, { idle: ['noTides'] }),
};
