import type { Draft } from '../draft.js';
import { isRelease8 } from '../release.js';
import { demand } from './demand.js';

const [RUNOFF, RATE] = ['RAINFALL-RUNOFF MODEL', 'RAIN OR EVAPORATION IN MM PER DAY'] as const;

export function checkStructures(draft: Draft): void {
  const { settings } = draft;
  if (settings['RAIN OR EVAPORATION'] && settings[RUNOFF] === 1)
    demand(draft, RUNOFF, settings[RATE] >= 0, 'of 0 or more, as evaporation does not run off', RATE);
  if (settings['NUMBER OF CULVERTS'] > 0 && settings['CULVERT DATA FILE'] !== '') {
    const later = (['CULVERTS DATA FILE', 'OPTION FOR CULVERTS'] as const).find((name) => draft.isGiven(name));
    if (later) {
      const remedy = 'Describe all the culverts in a CULVERTS DATA FILE, or all in a CULVERT DATA FILE.';
      throw draft.error(later, `${later} of release 8 cannot be used with the CULVERT DATA FILE of 7.0.`, remedy);
    }
  }
  if (isRelease8(settings) && settings['NUMBER OF WEIRS'] > 0 && settings['TYPE OF WEIRS'] === 2) {
    throw draft.error(
      'TYPE OF WEIRS',
      `TYPE OF WEIRS = 2 is not supported with release ${settings.release}, where its file and its law are not those of 7.0.`,
      'Use TYPE OF WEIRS = 1, or run a model that is written for 7.0 with --release=7.0.',
    );
  }
}
