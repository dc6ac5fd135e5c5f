import type { Draft } from '../draft.js';
import { isRelease8 } from '../release.js';
import type { Settings } from '../settings.js';

/** The values of OPTION FOR WIND. */
export const WindOption = { none: 0, steady: 1, series: 2, maps: 3 } as const;

export function hasVaryingDrag(settings: Settings): boolean {
  return isRelease8(settings) && settings['COEFFICIENT OF WIND INFLUENCE VARYING WITH WIND SPEED'];
}

export function checkWeather(draft: Draft): void {
  const { settings } = draft;
  if (!settings.WIND) return;
  const coefficient = 'COEFFICIENT OF WIND INFLUENCE';
  if (hasVaryingDrag(settings)) {
    const varying = 'COEFFICIENT OF WIND INFLUENCE VARYING WITH WIND SPEED';
    if (!draft.isGiven(coefficient) || draft.isGiven(varying)) return;
    draft.warn(draft.placeOf(coefficient), `${coefficient} is not used in release 8 unless you add: ${varying} = NO`);
  } else if (settings[coefficient] === 0) {
    draft.warnings.push(`${coefficient} is 0, so the wind moves no water. A usual value is 1.5E-6.`);
  }
}
