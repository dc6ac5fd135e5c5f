import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** The gradients of the surface and of the velocity in each cell, for the second-order schemes. */
export class Gradients {
  readonly ofSurface: Field;
  readonly ofU: Field;
  readonly ofV: Field;

  constructor(private readonly context: VolumeContext) {
    [this.ofSurface, this.ofU, this.ofV] = [0, 1, 2].map(() => context.subdomain.workField(2));
  }

  /** Collective. Fills the halos too, and those of `others` in the same exchange. */
  update(tiles: readonly Tile[], depth: Field, others: readonly Field[] = []): void {
    const { subdomain, faces, bottom, velocity } = this.context;
    const { ofSurface, ofU, ofV } = this;
    for (const tile of tiles) {
      // prettier-ignore
      subdomain.kernels.cellGradients(
        tile.address, faces.inverseArea.at(tile), bottom.at(tile), depth.at(tile), velocity.at(tile),
        ofSurface.at(tile), ofU.at(tile), ofV.at(tile),
      );
    }
    subdomain.exchange([ofSurface, ofU, ofV, ...others], tiles);
  }
}
