import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import { isRelease8 } from '../../steering/release.js';
import type { Settings } from '../../steering/settings.js';
import type { Tile } from '../../tiles/field.js';
import { Distributive } from './distributive.js';
import { type LimitedMovement, Lips } from './lips.js';
import type { Cargo } from './movement.js';

/** Scheme 3, 4 or 5, as the keywords of the advected fields choose it. */
export interface DistributionChoice {
  readonly scheme: number;
  readonly option: number;
  /** That of the fields' solver. */
  readonly accuracy: number;
}

const PSI = 5;
export const SchemeOption = { explicit: 1, corrected: 2, secondOrder: 3, locallyImplicit: 4 } as const;

/** Whether what flows in limits the sub-step, as well as what flows out. */
export function countsInflow(settings: Settings, { scheme, option }: DistributionChoice): boolean {
  if (!isRelease8(settings)) return scheme === PSI && option === SchemeOption.corrected;
  if (option === SchemeOption.explicit) return false;
  return option === SchemeOption.locallyImplicit || settings['NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES'] > 0;
}

/** Its `advect` is collective, and returns the number of sub-steps. */
export function createDistribution(
  subdomain: Subdomain,
  clock: StepClock,
  settings: Settings,
  choice: DistributionChoice,
  movement: LimitedMovement,
  cargo: Cargo,
): { advect(tiles: readonly Tile[]): number } {
  const { scheme, option, accuracy } = choice;
  const predictor = scheme === PSI ? 'psi' : 'n';
  if (!countsInflow(settings, choice)) return new Distributive(subdomain, clock, predictor, movement, cargo);
  if (!isRelease8(settings)) return new Distributive(subdomain, clock, 'correctedPsi', movement, cargo);
  const count = settings['NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES'];
  if (option === SchemeOption.locallyImplicit) {
    const subSteps = settings['NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES'];
    return new Lips(subdomain, clock, { corrections: count, subSteps, accuracy }, movement, cargo);
  }
  const secondOrder = option === SchemeOption.secondOrder;
  return new Distributive(subdomain, clock, predictor, movement, cargo, { count, secondOrder });
}
