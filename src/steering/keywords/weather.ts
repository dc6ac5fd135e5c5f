import { HONOURED, REFUSED, integer, logical, only, real, reals, string } from '../keyword.js';

// prettier-ignore
export const WEATHER = {
  'WIND': logical('VENT', false, HONOURED),
  'OPTION FOR WIND': integer('OPTION DU VENT', 0, only(0, 1, 2), { choices: [0, 1, 2, 3], idle: ['noWind'], default8: 1 }),
  'COEFFICIENT OF WIND INFLUENCE': real("COEFFICIENT D'INFLUENCE DU VENT", 0, HONOURED, { min: 0, idle: ['noWind'], default8: 1.55e-6 }),
  'WIND VELOCITY ALONG X': real('VITESSE DU VENT SUIVANT X', 0, HONOURED, { idle: ['noWind', 'windSeries'] }),
  'WIND VELOCITY ALONG Y': real('VITESSE DU VENT SUIVANT Y', 0, HONOURED, { idle: ['noWind', 'windSeries'] }),
  'SPEED AND DIRECTION OF WIND': reals('VITESSE ET DIRECTION DU VENT', [0, 0], HONOURED, { size: 2, idle: ['noWind', 'windSeries'] }),
  'THRESHOLD DEPTH FOR WIND': real('PROFONDEUR LIMITE POUR LE VENT', 1, HONOURED, { min: 0, idle: ['noWind'] }),
  'AIR PRESSURE': logical('PRESSION ATMOSPHERIQUE', false, HONOURED),
  'VALUE OF ATMOSPHERIC PRESSURE': real('VALEUR DE LA PRESSION ATMOSPHERIQUE', 100000, HONOURED, { idle: ['noAirPressure'] }),
  'WATER DENSITY': real("MASSE VOLUMIQUE DE L'EAU", 1000, HONOURED, { above: 0, idle: ['noDensity'] }),
  'WAVE DRIVEN CURRENTS': logical('COURANTS DE HOULE', false, HONOURED),
  'RECORD NUMBER IN WAVE FILE': integer("NUMERO DE L'ENREGISTREMENT DANS LE FICHIER DE HOULE", 1, HONOURED, { min: 1, idle: ['noWaves'] }),
  'WAVE ENHANCED FRICTION FACTOR': logical('AUGMENTATION DU FROTTEMENT PAR LA HOULE', false, REFUSED, { idle: ['noWaveCoupling'] }),
  'BINARY DATA FILE 1': string('FICHIER DE DONNEES BINAIRE 1', '', HONOURED, { idle: ['noBinaryData'], file: 'read' }),
  'FORMATTED DATA FILE 1': string('FICHIER DE DONNEES FORMATE 1', '', HONOURED, { idle: ['noFormattedData'], file: 'read' }),
  'COEFFICIENT OF WIND INFLUENCE VARYING WITH WIND SPEED': logical("COEFFICIENT D'INFLUENCE DU VENT DEPENDANT DE LA VITESSE DU VENT", true, REFUSED, { since8: true }),
  'ASCII ATMOSPHERIC DATA FILE': string('FICHIER ASCII DE DONNEES ATMOSPHERIQUES', '', REFUSED, { since8: true, file: 'read' }),
  'BINARY ATMOSPHERIC DATA FILE': string('FICHIER BINAIRE DE DONNEES ATMOSPHERIQUES', '', REFUSED, { since8: true, file: 'read' }),
  'BINARY ATMOSPHERIC DATA FILE FORMAT': string('FORMAT DU FICHIER BINAIRE DE DONNEES ATMOSPHERIQUES', 'SERAFIN', REFUSED, { since8: true, choices: ['SERAFIN', 'SERAFIND', 'MED'] }),
  'FREE FORMAT FOR ATMOSPHERIC DATA FILE': logical('FORMAT LIBRE POUR FICHIER DE DONNEES ATMOSPHERIQUES', false, REFUSED, { since8: true }),
  'AIR TEMPERATURE': real("TEMPERATURE DE L'AIR", 20, REFUSED, { since8: true }),
  'CLOUD COVER': real('NEBULOSITE', 5, REFUSED, { since8: true }),
  'SOLAR RADIATION': real('RAYONNEMENT SOLAIRE', 160, REFUSED, { since8: true }),
  'VAPOROUS PRESSURE': real('PRESSION DE VAPEUR SATURANTE', 1000, REFUSED, { since8: true }),
};
