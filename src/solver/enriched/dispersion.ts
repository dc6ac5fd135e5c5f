import { stateAtRest } from '../../model/initial-state.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { VelocitySpace } from './space.js';

/** The term E (u' - u) / dt of the Boussinesq equations. */
export class Dispersion {
  private readonly blocks: Field;
  private readonly diagonal: Field;

  constructor(
    private readonly context: ElementContext,
    private readonly space: VelocitySpace,
  ) {
    const { subdomain, model } = context;
    const { tiles, kernels } = subdomain;
    // As in TELEMAC, the depth at rest is that of the INITIAL CONDITIONS, even in a continued computation.
    const rest = model.settings['COMPUTATION CONTINUED'] ? stateAtRest(model.settings, model.bottom) : model.initial;
    const depth = subdomain.load(rest.depth.map((value) => Math.max(0, value)));
    this.blocks = subdomain.tileField((tile) => 4 * space.size ** 2 * tile.triangleCount);
    this.diagonal = subdomain.nodeField(2 * space.places);
    for (const tile of tiles) {
      kernels.assembleDispersion(...space.on(tile), depth.at(tile), this.blocks.at(tile), this.diagonal.at(tile));
    }
  }

  addDiagonal(tile: Tile, diagonal: Field): void {
    const { subdomain, clock } = this.context;
    const floats = 2 * this.space.ownCount(tile);
    subdomain.kernels.addScaled(floats, 1 / clock.timeStep, this.diagonal.at(tile), diagonal.at(tile));
  }

  /** Adds E u / dt. */
  addProduct(tile: Tile, transposed: boolean, u: Field, product: Field): void {
    const { subdomain, clock } = this.context;
    // prettier-ignore
    subdomain.kernels.multiplyDispersion(
      ...this.space.on(tile), transposed, 1 / clock.timeStep, this.blocks.at(tile), u.at(tile), product.at(tile),
    );
  }
}
