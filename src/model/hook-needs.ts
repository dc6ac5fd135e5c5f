// No hook is left uncalled in silence, and no keyword waits for a hook that is not there.
import { InputError } from '../errors.js';
import { TidalFlats, tidalFlatsOption } from '../steering/rules/elements.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { Remarks } from './remarks.js';
import type { HookName, SetUp, StepHookName } from './user-code.js';

/** What a hook is called with, if not in every model. */
export interface Need {
  readonly what: string;
  holds(settings: Settings): boolean;
}

const hasElements = (settings: Settings): boolean => settings.EQUATIONS !== 'SAINT-VENANT FV';
const propagates = (settings: Settings): boolean => !hasElements(settings) || settings.PROPAGATION;

const ofElements = (what: string, holds: Need['holds']): Need => ({
  what: `${what} and finite elements with PROPAGATION`,
  holds: (settings) => hasElements(settings) && settings.PROPAGATION && holds(settings),
});

export const HOOK_NEEDS: Readonly<Partial<Record<HookName, Need>>> = {
  friction: { what: 'FRICTION DATA = NO', holds: (s) => !s['FRICTION DATA'] },
  drifts: { what: 'a NUMBER OF LAGRANGIAN DRIFTS', holds: (s) => s['NUMBER OF LAGRANGIAN DRIFTS'] > 0 },
  zones: {
    what: 'FRICTION DATA, or PARAMETER ESTIMATION with DEFINITION OF ZONES',
    holds: (s) => s['FRICTION DATA'] || (s['DEFINITION OF ZONES'] && s['PARAMETER ESTIMATION'] !== ''),
  },
  measurements: { what: 'PARAMETER ESTIMATION', holds: (s) => s['PARAMETER ESTIMATION'] !== '' },
  weather: {
    what: 'WIND, AIR PRESSURE or RAIN OR EVAPORATION',
    holds: (s) => s.WIND || s['AIR PRESSURE'] || s['RAIN OR EVAPORATION'],
  },
  waves: { what: 'WAVE DRIVEN CURRENTS', holds: (s) => s['WAVE DRIVEN CURRENTS'] },
  drag: ofElements('VERTICAL STRUCTURES', (s) => s['VERTICAL STRUCTURES']),
  mask: ofElements('ELEMENTS MASKED BY USER', (s) => s['ELEMENTS MASKED BY USER']),
  viscosity: { what: 'finite elements', holds: hasElements },
  sources: { what: 'sources', holds: (s) => s['WATER DISCHARGE OF SOURCES'].length > 0 && propagates(s) },
  porosity: ofElements('TIDAL FLATS of option 3', (s) => tidalFlatsOption(s) === TidalFlats.porous),
  particles: { what: 'a NUMBER OF DROGUES', holds: (s) => s['NUMBER OF DROGUES'] > 0 },
  tracerTerms: { what: 'tracers', holds: (s) => s['NUMBER OF TRACERS'] > 0 },
};

const ASKERS = [
  ['VERTICAL STRUCTURES', 'drag', 'DRAGFO'],
  ['ELEMENTS MASKED BY USER', 'mask', 'MASKOB'],
] as const;

export function isCalled(hook: HookName, settings: Settings): boolean {
  return HOOK_NEEDS[hook]?.holds(settings) ?? true;
}

/** The user's hooks that the steps will call. */
export function calledHooks(
  steering: Steering,
  user: SetUp | undefined,
  { warnings }: Remarks,
): StepHookName[] | undefined {
  const { settings } = steering;
  for (const [keyword, hook, routine] of ASKERS) {
    if (!isCalled(hook, settings) || user?.has(hook)) continue;
    steering.attempt(() => {
      const remedy = `Write the routine ${routine}, or the hook ${hook}, in the FORTRAN FILE.`;
      throw new InputError(steering.placeOf(keyword), `${keyword} = YES needs user code.`, remedy);
    });
  }
  for (const [hook, need] of Object.entries(HOOK_NEEDS)) {
    if (user?.has(hook as HookName) && !need.holds(settings))
      warnings.push(`${user.origin}: the hook ${hook} is not called without ${need.what}.`);
  }
  return user?.stepHooks.filter((hook) => isCalled(hook, settings));
}
