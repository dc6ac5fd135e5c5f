import type { Settings } from '../../steering/settings.js';
import type { Series } from '../case.js';

const RATE = 'RAIN OR EVAPORATION IN MM PER DAY';
const MILLIMETRES_A_DAY = 1e-3 / 86400;
const HOUR = 3600;

/** In m/s: the keyword's rate until its duration is over, and nothing after that. */
export function rainSeries(settings: Settings): Series {
  const rate = settings['RAIN OR EVAPORATION'] ? settings[RATE] * MILLIMETRES_A_DAY : 0;
  const end = settings['DURATION OF RAIN OR EVAPORATION IN HOURS'] * HOUR;
  return { times: Float64Array.of(end, end), values: Float64Array.of(rate, 0), source: RATE };
}
