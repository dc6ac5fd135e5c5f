import { transportsTurbulence } from './keywords/turbulence.js';
import type { Settings } from './settings.js';

/**
 * Every scheme and option that some field may have, before the rules have settled which keyword gives it. There may be
 * too many, so a keyword that none of them needs is sure to have no effect.
 */
export function advectionsInUse(settings: Settings): { scheme: number; option: number }[] {
  const [forVelocity, , forTracers, forTurbulence] = settings['TYPE OF ADVECTION'];
  const general: Record<number, number | undefined> = {
    1: settings['OPTION FOR CHARACTERISTICS'],
    5: settings['PSI SCHEME OPTION'],
  };
  const fields: [advected: boolean, schemes: readonly number[], options: readonly number[]][] = [
    [
      settings.ADVECTION && settings['ADVECTION OF U AND V'],
      [forVelocity],
      [settings['SCHEME OPTION FOR ADVECTION OF VELOCITIES']],
    ],
    [
      settings['NUMBER OF TRACERS'] > 0 || settings['WATER QUALITY'],
      [forTracers, ...settings['SCHEME FOR ADVECTION OF TRACERS']],
      settings['SCHEME OPTION FOR ADVECTION OF TRACERS'],
    ],
    [
      transportsTurbulence(settings),
      [forTurbulence, settings['SCHEME FOR ADVECTION OF K-EPSILON']],
      [settings['SCHEME OPTION FOR ADVECTION OF K-EPSILON']],
    ],
  ];
  return fields
    .filter(([advected]) => advected)
    .flatMap(([, schemes, options]) =>
      schemes.flatMap((scheme) => [general[scheme] ?? 1, ...options].map((option) => ({ scheme, option }))),
    );
}
