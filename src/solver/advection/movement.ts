import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';

/**
 * What the water does in a step. A scheme conserves what the water carries if these satisfy the continuity equation:
 * area x (endDepth - startDepth) / timeStep = inflow - outflow + the fluxes that arrive - those that leave.
 */
export interface Movement {
  /** In m3/s along each side of each triangle: see `fluxField`. */
  readonly fluxes: Field;
  /** Both need fresh halos. */
  readonly startDepth: Field;
  readonly endDepth: Field;
  /** In m3/s at each node, from open boundaries, sources and rain. Evaporation is a negative inflow with no load. */
  readonly inflow: Field;
  /** In m3/s at each node, to open boundaries and sinks. It takes the node's own values with it. */
  readonly outflow: Field;
}

/** What it carries. The fields have the same width, which is even. */
export interface Cargo {
  /** Its own slots are advected in place. */
  readonly values: Field;
  /** The inflow times the values that it brings. */
  readonly load: Field;
  /** Gains what the outflow takes away in the step, for a balance. */
  readonly departed?: Field;
}

export function fluxField(subdomain: Subdomain): Field {
  return subdomain.tileField((tile) => 3 * tile.triangleCount + 2);
}
