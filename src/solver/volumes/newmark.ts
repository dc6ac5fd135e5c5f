import type { Field, Tile } from '../../tiles/field.js';
import type { BoundaryFaces } from './boundary-faces.js';
import type { VolumeContext } from './context.js';

/** Newmark's blend: each step but the first takes a share of its own rates, and the rest from the step before. */
export class PreviousRates {
  private readonly gains: Field;
  private readonly forces: Field;
  /** Tracers follow the blended water through each face, which keeps them within their bounds. */
  private readonly discharges: Field | undefined;
  private readonly inflows: Field;

  constructor(
    private readonly context: VolumeContext,
    private readonly boundaries: BoundaryFaces,
  ) {
    const { subdomain, faces, discharges } = context;
    this.gains = subdomain.keep(subdomain.nodeField(1));
    this.forces = subdomain.keep(subdomain.nodeField(2));
    this.inflows = subdomain.keep(subdomain.nodeField(1));
    this.discharges = discharges ? subdomain.keep(faces.faceField(1)) : undefined;
  }

  blend(tile: Tile, share: number): void {
    const { subdomain, faces, gains, forces, discharges } = this.context;
    const { kernels } = subdomain;
    kernels.blendRates(tile.ownedCount, share, gains, this.gains.at(tile));
    kernels.blendRates(2 * tile.ownedCount, share, forces, this.forces.at(tile));
    this.boundaries.blend(tile, share, this.inflows);
    if (this.discharges) kernels.blendRates(faces.of(tile).count, share, discharges, this.discharges.at(tile));
  }

  /** A tile that has just dried still has the rest of its last rates to take. */
  areSpent(tile: Tile): boolean {
    return !this.context.subdomain.kernels.holdsWater(tile.address, this.gains.at(tile), this.forces.at(tile));
  }
}
