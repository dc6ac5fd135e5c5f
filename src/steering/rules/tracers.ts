import type { Draft } from '../draft.js';
import { demand } from './demand.js';

const [LAW, COEFFICIENT] = ['LAW OF TRACERS DEGRADATION', 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION'] as const;

export function checkTracers(draft: Draft): void {
  const { settings } = draft;
  const count = settings['NUMBER OF TRACERS'];
  if (settings['DENSITY EFFECTS']) setFreshWaterDensity(draft);
  if (count === 0) return;
  settings[LAW].slice(0, count).forEach((law, k) => {
    if (law !== 1 || settings[COEFFICIENT][k] > 0) return;
    throw draft.error(
      draft.isGiven(COEFFICIENT) ? COEFFICIENT : LAW,
      `tracer ${k + 1} decays by law 1, so entry ${k + 1} of ${COEFFICIENT} must be above 0.`,
      'Give the hours in which nine tenths of it are lost, and an entry for each tracer before it.',
    );
  });
  for (const list of ['NAMES OF TRACERS', 'INITIAL VALUES OF TRACERS', 'VALUES OF TRACERS IN THE RAIN', LAW] as const) {
    // The defaults of two of them are two zeros.
    if (settings[list].slice(count).some(Boolean))
      draft.notes.push(`The entries of ${list} after the first ${count} have no effect: there is no such tracer.`);
  }
}

/** As in TELEMAC, it then follows from the temperature, whatever WATER DENSITY says. */
function setFreshWaterDensity(draft: Draft): void {
  const { settings } = draft;
  const salts = settings['NUMBER OF TRACERS'] - Number(settings['SECONDARY CURRENTS']);
  demand(draft, 'DENSITY EFFECTS', salts > 0, 'of 1 or more, the first being the salinity', 'NUMBER OF TRACERS');
  const density = 999.972 * (1 - 7e-6 * (settings['MEAN TEMPERATURE'] - 4) ** 2);
  const replaced = draft.isGiven('WATER DENSITY') ? ', in place of WATER DENSITY' : '';
  draft.set('WATER DENSITY', density);
  draft.notes.push(
    `With DENSITY EFFECTS, tracer 1 is the salinity in kg/m3. MEAN TEMPERATURE gives fresh water ${density.toFixed(3)} kg/m3${replaced}.`,
  );
}
