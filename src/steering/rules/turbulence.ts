import type { Draft } from '../draft.js';
import { TurbulenceModel } from '../keywords/turbulence.js';
import { demand } from './demand.js';

const MODEL = 'TURBULENCE MODEL';

export const addSecondaryCurrentTracer: (draft: Draft) => void = () => undefined;

export function checkTurbulence(draft: Draft): void {
  const { settings } = draft;
  if (settings[MODEL] === TurbulenceModel.constant) return;
  // Release 8.4 stops too, and 7.0 leaves out all viscosity without a word.
  demand(draft, MODEL, settings.EQUATIONS !== 'SAINT-VENANT FV', 'to be solved by finite elements', 'EQUATIONS');
}
