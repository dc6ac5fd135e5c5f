import { HONOURED, idleWhen, integer, integers, logical, real, reals, strings } from '../keyword.js';

/** TELEMAC 7.0 stops at 20. */
const MOST_TRACERS = 1000;

// prettier-ignore
export const TRACER_SWITCHES = {
  'NUMBER OF TRACERS': integer('NOMBRE DE TRACEURS', 0, HONOURED, { min: 0, max: MOST_TRACERS }),
  'DENSITY EFFECTS': logical('EFFETS DE DENSITE', false, HONOURED),
  'MEAN TEMPERATURE': real('TEMPERATURE MOYENNE', 20, HONOURED, { min: -10, max: 100, idle: ['noDensityEffects'] }),
};

// prettier-ignore
export const TRACERS = idleWhen(['noTracers'], {
  'NAMES OF TRACERS': strings('NOMS DES TRACEURS', [], HONOURED),
  'INITIAL VALUES OF TRACERS': reals('VALEURS INITIALES DES TRACEURS', [0, 0], HONOURED),
  'PRESCRIBED TRACERS VALUES': reals('VALEURS IMPOSEES DES TRACEURS', [], HONOURED),
  'VALUES OF THE TRACERS AT THE SOURCES': reals('VALEURS DES TRACEURS DES SOURCES', [], HONOURED, { idle: ['noSources'] }),
  'VALUES OF TRACERS IN THE RAIN': reals('VALEURS DES TRACEURS DANS LA PLUIE', [], HONOURED, { idle: ['noRain'] }),
  'LAW OF TRACERS DEGRADATION': integers('LOI DE DEGRADATION DES TRACEURS', [0, 0], HONOURED, { choices: [0, 1] }),
  'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': reals('COEFFICIENT 1 DE LA LOI DE DEGRADATION DES TRACEURS', [], HONOURED),
});
