import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** The force div(h viscosity grad u). */
export class Viscosity {
  private readonly conductances: Field;
  private readonly rates: number[];

  static of(context: VolumeContext): Viscosity | undefined {
    const { 'DIFFUSION OF VELOCITY': diffuses, 'VELOCITY DIFFUSIVITY': viscosity } = context.model.settings;
    return context.scheme.viscous && diffuses && viscosity > 0 ? new Viscosity(context, viscosity) : undefined;
  }

  private constructor(
    private readonly context: VolumeContext,
    viscosity: number,
  ) {
    const { subdomain, faces } = context;
    const { kernels, area } = subdomain;
    const conductances = (this.conductances = faces.faceField(1));
    const sums = subdomain.nodeField(1);
    this.rates = subdomain.tiles.map((tile) => {
      const { count, ends, wings } = faces.of(tile);
      kernels.measureConductances(
        viscosity,
        count,
        ends,
        wings,
        ...faces.metric(tile),
        conductances.at(tile),
        sums.at(tile),
      );
      let rate = 0;
      for (let slot = tile.firstSlot; slot < tile.firstSlot + tile.nodeCount; slot++) {
        rate = Math.max(rate, (2 * sums.values[slot]) / area.values[slot]);
      }
      return rate;
    });
  }

  /** One over the longest step in which no cell's velocity overshoots its neighbours', whatever their depths. */
  rate(tile: Tile): number {
    return this.rates[tile.index];
  }

  addForces(tile: Tile): void {
    const { subdomain, faces, depth, velocity, forces } = this.context;
    const { count, ends } = faces.of(tile);
    const conductances = this.conductances.at(tile);
    subdomain.kernels.diffuseMomentum(count, ends, conductances, depth.at(tile), velocity.at(tile), forces);
  }
}
