import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** Newmark's blend: each step but the first takes `share` of its own rates, and the rest from the step before. */
export class Newmark {
  private previousFluxes: readonly number[] = [];

  constructor(private readonly share: number) {}

  shareAt(step: number): number {
    return step === 1 ? 1 : this.share;
  }

  /** What crosses the boundaries in a step, given the fluxes at its start. */
  blendFluxes(step: number, fluxes: readonly number[]): number[] {
    const share = this.shareAt(step);
    const blend = fluxes.map((flux, k) => share * flux + (1 - share) * (this.previousFluxes[k] ?? 0));
    this.previousFluxes = fluxes;
    return blend;
  }
}

/** The gains and forces of the step before, which move with their tile. */
export class PreviousRates {
  private readonly gains: Field;
  private readonly forces: Field;

  constructor(private readonly context: VolumeContext) {
    const { subdomain } = context;
    this.gains = subdomain.keep(subdomain.nodeField(1));
    this.forces = subdomain.keep(subdomain.nodeField(2));
  }

  blend(tile: Tile, share: number): void {
    const { subdomain, gains, forces } = this.context;
    subdomain.kernels.blendRates(tile.ownedCount, share, gains, this.gains.at(tile));
    subdomain.kernels.blendRates(2 * tile.ownedCount, share, forces, this.forces.at(tile));
  }

  /** A tile that has just dried still has the rest of its last rates to take. */
  areSpent(tile: Tile): boolean {
    return !this.context.subdomain.kernels.holdsWater(tile.address, this.gains.at(tile), this.forces.at(tile));
  }
}
