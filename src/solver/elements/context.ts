import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Sources } from '../../physics/sources/sources.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field } from '../../tiles/field.js';
import type { Transfer } from '../advection/transfer.js';
import type { Flow } from '../method.js';
import type { BoundaryTerms } from './boundary-terms.js';

/** What the parts of a finite-element step share. Depth and velocity have fresh halos when a step starts. */
export interface ElementContext extends Flow {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly sources: Sources | undefined;
  readonly bottom: Field;
  readonly boundaries: BoundaryTerms;
  /** Made on first use. Advection and the limiting of fluxes take turns with it. */
  transfer(): Transfer;
}
