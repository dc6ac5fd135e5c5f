import type { Draft } from '../draft.js';
import { OF_ALGAE_CLASSES } from '../keywords/particles.js';
import { TurbulenceModel } from '../keywords/turbulence.js';
import { demand } from './demand.js';

const [ALGAE, OIL, CLASSES] = ['ALGAE TRANSPORT MODEL', 'OIL SPILL MODEL', 'NUMBER OF ALGAE CLASSES'] as const;

export function checkParticles(draft: Draft): void {
  const { settings } = draft;
  if (settings['NUMBER OF DROGUES'] === 0) return;
  if (settings[OIL]) {
    // TELEMAC leaves out the oil with finite volumes, and the algae with oil, without a word.
    demand(draft, OIL, settings.EQUATIONS !== 'SAINT-VENANT FV', 'to be solved by finite elements', 'EQUATIONS');
    demand(draft, OIL, !settings[ALGAE], '= NO', ALGAE);
  }
  if (!settings[ALGAE]) return;
  demand(draft, ALGAE, settings['TURBULENCE MODEL'] === TurbulenceModel.kEpsilon, '= 3', 'TURBULENCE MODEL');
  const count = Math.max(1, settings[CLASSES]);
  for (const name of OF_ALGAE_CLASSES) {
    if (!draft.isGiven(name)) draft.set(name, new Array<number>(count).fill(settings[name][0]));
    demand(draft, CLASSES, settings[name].length >= count, 'to have a value for each class', name);
    if (settings[name].length > count) {
      draft.warn(draft.placeOf(name), `${name} has more values than there are classes of algae, which is ${count}.`);
    }
  }
}
