import type { Circumstance } from '../conditions.js';
import { HONOURED, inert, integer, integers, logical, partly, real, reals, string } from '../keyword.js';

const NO_TPXO_STATE: Circumstance = {
  reason: 'without an initial state from TPXO',
  holds: (settings) => settings['COMPUTATION CONTINUED'] || !settings['INITIAL CONDITIONS'].startsWith('TPXO'),
};
const NO_TPXO_BOUNDARY: Circumstance = {
  reason: 'unless TIDAL DATA BASE = 2',
  holds: (settings) => settings['TIDAL DATA BASE'] !== 2,
};
const REAL_TIDE: Circumstance = {
  reason: 'without a schematic tide',
  holds: (settings) => !settings['OPTION FOR TIDAL BOUNDARY CONDITIONS'].some((option) => option > 1 && option < 7),
};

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
  'RECORD NUMBER FOR RESTART': integer('ENREGISTREMENT POUR SUITE DE CALCUL', 0, HONOURED, { min: -1, idle: ['notContinued'] }),
  'INITIAL TIME SET TO ZERO': logical('REMISE A ZERO DU TEMPS', false, HONOURED, { idle: ['notContinued'] }),
  'INITIAL CONDITIONS': string('CONDITIONS INITIALES', 'ZERO ELEVATION', partly("'SPECIAL' with user code"), { ...INITIAL_STATES, idle: ['restNotUsed'] }),
  'INITIAL ELEVATION': real('COTE INITIALE', 0, HONOURED, { idle: ['restNotUsed', 'noInitialElevation'] }),
  'INITIAL DEPTH': real('HAUTEUR INITIALE', 0, HONOURED, { min: 0, idle: ['restNotUsed', 'noInitialDepth'] }),
};

// prettier-ignore
export const BOUNDARIES = {
  'PRESCRIBED ELEVATIONS': reals('COTES IMPOSEES', [], HONOURED),
  'PRESCRIBED FLOWRATES': reals('DEBITS IMPOSES', [], HONOURED),
  'PRESCRIBED VELOCITIES': reals('VITESSES IMPOSEES', [], HONOURED),
  'VELOCITY PROFILES': integers('PROFILS DE VITESSE', [], HONOURED, { choices: [0, 1, 2, 3, 4, 5] }),
  'OPTION FOR LIQUID BOUNDARIES': integers('OPTION POUR LES FRONTIERES LIQUIDES', [], HONOURED, { choices: [1, 2] }),
  'STAGE-DISCHARGE CURVES': integers('COURBES DE TARAGE', [], HONOURED, { choices: [0, 1, 2] }),
  'STAGE-DISCHARGE CURVES FILE': string('FICHIER DES COURBES DE TARAGE', '', HONOURED, { idle: ['noCurves'], file: 'read' }),
  'STAGE-DISCHARGE CURVES RELAXATION COEFFICIENT': real('COEFFICIENT DE RELAXATION DES COURBES DE TARAGE', 0.02, HONOURED, { since8: true, above: 0, max: 1, idle: ['noCurves'] }),
};

// prettier-ignore
export const TIDES = {
  'OPTION FOR TIDAL BOUNDARY CONDITIONS': integers('OPTION POUR LES CONDITIONS AUX LIMITES DE MAREE', [], partly('2 to 7 with the JMJ database only'), { choices: [0, 1, 2, 3, 4, 5, 6, 7] }),
  'TIDAL DATA BASE': integer('BASE DE DONNEES DE MAREE', -1, HONOURED, { choices: [-1, 1, 2, 3], idle: ['noTides'] }),
  'HARMONIC CONSTANTS FILE': string('FICHIER DES CONSTANTES HARMONIQUES', '', HONOURED, { idle: ['noTides'], file: 'read' }),
  'TIDAL MODEL FILE': string('FICHIER DU MODELE DE MAREE', '', HONOURED, { idle: ['noTides'], file: 'read' }),
  'ASCII DATABASE FOR TIDE': string('BASE ASCII DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'], file: 'read' }),
  'BINARY DATABASE 1 FOR TIDE': string('BASE BINAIRE 1 DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'], file: 'read' }),
  'BINARY DATABASE 2 FOR TIDE': string('BASE BINAIRE 2 DE DONNEES DE MAREE', '', HONOURED, { idle: ['noTides'], file: 'read' }),
  'COEFFICIENT TO CALIBRATE TIDAL RANGE': real('COEFFICIENT DE CALAGE DU MARNAGE', 1, HONOURED, { min: 0, idle: ['noTides'] }),
  'COEFFICIENT TO CALIBRATE TIDAL VELOCITIES': real('COEFFICIENT DE CALAGE DES VITESSES DE COURANT', 999999, HONOURED, { min: 0, idle: ['noTides'] }),
  'COEFFICIENT TO CALIBRATE SEA LEVEL': real('COEFFICIENT DE CALAGE DU NIVEAU DE MER', 0, HONOURED, { idle: ['noTides'] }),
  'MINOR CONSTITUENTS INFERENCE': logical('INTERPOLATION DE COMPOSANTES MINEURES', false, HONOURED, { idle: ['noTides'] }),
  'GEOGRAPHIC SYSTEM': integer('SYSTEME GEOGRAPHIQUE', -1, partly('1 to 5'), { choices: [-1, 0, 1, 2, 3, 4, 5], idle: ['noTides'] }),
  'ZONE NUMBER IN GEOGRAPHIC SYSTEM': integer('NUMERO DE FUSEAU OU PROJECTION DANS LE SYSTEME GEOGRAPHIQUE', -1, HONOURED, { idle: ['noTides'] }),
  'LAMBERT 93 CONVERSION FILE': string('FICHIER DE CONVERSION LAMBERT 93', '', inert('Lambert 93 is inverted by its formulae'), { since8: true, file: 'read' }),
  'GLOBAL NUMBER OF THE POINT TO CALIBRATE HIGH WATER': integer('NUMERO GLOBAL DU POINT POUR CALER LA PLEINE MER', 0, inert('it serves only the schematic tides of TPXO, which are refused'), { since8: true }),
  'INITIAL VELOCITIES COMPUTED BY TPXO': logical('VITESSES INITIALES CALCULEES PAR TPXO', true, HONOURED, { since8: true, idle: [NO_TPXO_STATE] }),
  'MINIMUM DEPTH TO COMPUTE TIDAL VELOCITIES INITIAL CONDITIONS': real('HAUTEUR MINIMALE POUR LES CONDITIONS INITIALES DE COURANTS', 0.1, HONOURED, { since8: true, min: 0, idle: [NO_TPXO_STATE] }),
  'TIDAL MODEL FILE FORMAT': string('FORMAT DU FICHIER DU MODELE DE MAREE', 'SERAFIN', HONOURED, { since8: true, idle: ['noTides'], choices: ['SERAFIN', 'SERAFIND', 'MED'] }),
  'LOCAL NUMBER OF THE POINT TO CALIBRATE HIGH WATER': integer('NUMERO LOCAL DU POINT POUR CALER LA PLEINE MER', 0, HONOURED, { since8: true, min: 0, idle: [REAL_TIDE] }),
  'MINIMUM DEPTH TO COMPUTE TIDAL VELOCITIES BOUNDARY CONDITIONS': real('HAUTEUR MINIMALE POUR LES CONDITIONS AUX LIMITES DE COURANTS', 0.1, HONOURED, { since8: true, above: 0, idle: ['noTides', NO_TPXO_BOUNDARY] }),
};
