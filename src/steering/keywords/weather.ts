import type { Circumstance } from '../conditions.js';
import { HONOURED, REFUSED, inert, integer, logical, only, partly, real, reals, string } from '../keyword.js';
import { hasHeatExchange } from '../quality/processes.js';
import { hasVaryingDrag } from '../rules/weather.js';

// Heat exchange uses the wind and the pressure even where they move no water.
const NO_WIND: Circumstance = {
  reason: 'with WIND = NO',
  holds: (settings) => !settings.WIND && !hasHeatExchange(settings),
};
const NO_PRESSURE: Circumstance = {
  reason: 'with AIR PRESSURE = NO',
  holds: (settings) => !settings['AIR PRESSURE'] && !hasHeatExchange(settings),
};
const NO_WEATHER: Circumstance = {
  reason: 'without WIND, AIR PRESSURE or heat exchange',
  holds: (settings) => !settings.WIND && NO_PRESSURE.holds(settings),
};
const NO_HEAT: Circumstance = { reason: 'without heat exchange', holds: (settings) => !hasHeatExchange(settings) };
const VARYING_DRAG: Circumstance = { reason: 'when the drag varies with the wind speed', holds: hasVaryingDrag };
const NO_DENSITY: Circumstance = {
  reason: 'without air pressure, density effects or a drag that varies with the wind speed',
  holds: (settings) =>
    !settings['AIR PRESSURE'] && !settings['DENSITY EFFECTS'] && !(settings.WIND && hasVaryingDrag(settings)),
};
const NO_MAPS: Circumstance = {
  reason: 'without a BINARY ATMOSPHERIC DATA FILE',
  holds: (settings) => settings['BINARY ATMOSPHERIC DATA FILE'] === '',
};

// prettier-ignore
export const WEATHER = {
  'WIND': logical('VENT', false, HONOURED),
  'OPTION FOR WIND': integer('OPTION DU VENT', 0, partly('3 needs a BINARY ATMOSPHERIC DATA FILE or user code'), { choices: [0, 1, 2, 3], idle: [NO_WIND], default8: 1 }),
  'COEFFICIENT OF WIND INFLUENCE': real("COEFFICIENT D'INFLUENCE DU VENT", 0, HONOURED, { min: 0, idle: ['noWind', VARYING_DRAG], default8: 1.55e-6 }),
  'WIND VELOCITY ALONG X': real('VITESSE DU VENT SUIVANT X', 0, HONOURED, { idle: [NO_WIND] }),
  'WIND VELOCITY ALONG Y': real('VITESSE DU VENT SUIVANT Y', 0, HONOURED, { idle: [NO_WIND] }),
  'SPEED AND DIRECTION OF WIND': reals('VITESSE ET DIRECTION DU VENT', [0, 0], HONOURED, { size: 2, idle: [NO_WIND] }),
  'THRESHOLD DEPTH FOR WIND': real('PROFONDEUR LIMITE POUR LE VENT', 1, HONOURED, { min: 0, idle: ['noWind'] }),
  'AIR PRESSURE': logical('PRESSION ATMOSPHERIQUE', false, HONOURED),
  'VALUE OF ATMOSPHERIC PRESSURE': real('VALEUR DE LA PRESSION ATMOSPHERIQUE', 100000, HONOURED, { idle: [NO_PRESSURE] }),
  'WATER DENSITY': real("MASSE VOLUMIQUE DE L'EAU", 1000, HONOURED, { above: 0, idle: [NO_DENSITY] }),
  'WAVE DRIVEN CURRENTS': logical('COURANTS DE HOULE', false, HONOURED),
  'RECORD NUMBER IN WAVE FILE': integer("NUMERO DE L'ENREGISTREMENT DANS LE FICHIER DE HOULE", 1, HONOURED, { min: 1, idle: ['noWaves'] }),
  'WAVE ENHANCED FRICTION FACTOR': logical('AUGMENTATION DU FROTTEMENT PAR LA HOULE', false, REFUSED, { idle: ['noWaveCoupling'] }),
  'BINARY DATA FILE 1': string('FICHIER DE DONNEES BINAIRE 1', '', HONOURED, { idle: ['noBinaryData'], file: 'read' }),
  'FORMATTED DATA FILE 1': string('FICHIER DE DONNEES FORMATE 1', '', HONOURED, { idle: ['noFormattedData'], file: 'read' }),
  'COEFFICIENT OF WIND INFLUENCE VARYING WITH WIND SPEED': logical("COEFFICIENT D'INFLUENCE DU VENT DEPENDANT DE LA VITESSE DU VENT", true, HONOURED, { since8: true, idle: ['noWind'] }),
  'ASCII ATMOSPHERIC DATA FILE': string('FICHIER ASCII DE DONNEES ATMOSPHERIQUES', '', HONOURED, { since8: true, idle: [NO_WEATHER], file: 'read' }),
  'BINARY ATMOSPHERIC DATA FILE': string('FICHIER BINAIRE DE DONNEES ATMOSPHERIQUES', '', HONOURED, { since8: true, idle: [NO_WEATHER], file: 'read' }),
  'BINARY ATMOSPHERIC DATA FILE FORMAT': string('FORMAT DU FICHIER BINAIRE DE DONNEES ATMOSPHERIQUES', 'SERAFIN', only('SERAFIN', 'SERAFIND'), { since8: true, idle: [NO_WEATHER, NO_MAPS], choices: ['SERAFIN', 'SERAFIND', 'MED'] }),
  'FREE FORMAT FOR ATMOSPHERIC DATA FILE': logical('FORMAT LIBRE POUR FICHIER DE DONNEES ATMOSPHERIQUES', false, inert('only user code could read another layout'), { since8: true }),
  'AIR TEMPERATURE': real("TEMPERATURE DE L'AIR", 20, HONOURED, { since8: true, idle: [NO_HEAT] }),
  'CLOUD COVER': real('NEBULOSITE', 5, HONOURED, { since8: true, min: 0, idle: [NO_HEAT] }),
  'SOLAR RADIATION': real('RAYONNEMENT SOLAIRE', 160, HONOURED, { since8: true, idle: [NO_HEAT] }),
  'VAPOROUS PRESSURE': real('PRESSION DE VAPEUR SATURANTE', 1000, HONOURED, { since8: true, min: 0, idle: [NO_HEAT] }),
  'PRESSURE UNIT': integer('PRESSURE UNIT', 1, only(1), { since9: true, idle: [NO_PRESSURE] }),
};
