import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { OpenBoundaries } from '../../physics/open-boundaries.js';
import type { Sources } from '../../physics/sources/sources.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Mixing } from '../../physics/turbulence/mixing.js';
import type { Field } from '../../tiles/field.js';
import type { Transfer } from '../advection/transfer.js';
import type { Flow } from '../method.js';
import type { Carrier } from '../transport/carrier.js';
import type { BoundaryTerms } from './boundary-terms.js';
import type { WeightedFlats } from './flats/flats.js';

/** What the parts of a finite-element step share. Depth and velocity have fresh halos when a step starts. */
export interface ElementContext extends Flow {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly sources: Sources | undefined;
  readonly bottom: Field;
  /** The velocity that advects, with fresh halos. It is the field `velocity` itself unless there are sub-iterations. */
  readonly advecting: Field;
  /** Its positive part multiplies the velocity in a discharge. It is `depth` itself unless propagation is linearised. */
  readonly flowDepth: Field;
  /** Unless the viscosity is constant. */
  readonly mixing?: Mixing;
  readonly boundaries: BoundaryTerms;
  readonly open: OpenBoundaries;
  /** With tidal flats that are masked or porous. */
  readonly flats?: WeightedFlats;
  /** What the depth is multiplied by for the volume, where that is not the subdomain's area. */
  readonly storageArea?: Field;
  /** For DELWAQ. Whatever moves water along the sides, besides the fluxes, adds its volume here. */
  readonly sideVolumes?: Field;
  /** Made on first use. Advection and the limiting of fluxes take turns with it. */
  transfer(): Transfer;
  /** Made on first use, by whatever builds a `Transport` after the propagation. */
  carrier(): Carrier;
}
