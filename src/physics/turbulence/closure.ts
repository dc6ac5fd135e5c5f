import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { createBedLaw } from '../bed-laws.js';
import type { Mixing } from './mixing.js';

/** Depth and velocity have fresh halos. */
export interface ClosureContext {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly depth: Field;
  readonly velocity: Field;
  readonly mixing: Mixing;
}

/** A turbulence model. */
export interface Closure {
  /** Collective. Sets the eddy viscosity of these tiles, halos included, before the flow's step. */
  measure(tiles: readonly Tile[]): void;
}

/** Returns what sets a tile's own slots of `halves` to the bed's Cf / 2, for the flow as it is. */
export function createFrictionMeter(
  { model, subdomain, depth, velocity }: Omit<ClosureContext, 'mixing'>,
  halves: Field,
): (tile: Tile) => void {
  const bed = createBedLaw(model, subdomain, velocity);
  return (tile) => {
    if (!bed) return;
    const roughness = bed.roughness(tile, depth.at(tile));
    // prettier-ignore
    subdomain.kernels.halfCoefficients(
      tile.ownedCount, bed.law, roughness, depth.at(tile), velocity.at(tile), halves.at(tile),
    );
  };
}
