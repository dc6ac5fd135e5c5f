import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Cargo, Movement } from './movement.js';
import type { Transfer } from './transfer.js';

/** Schemes 13 and 14 for any `Movement`. Water comes in, is transferred along the edges, and then leaves. */
export class AlongEdges {
  private readonly water: Field;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly transfer: Pick<Transfer, 'plan' | 'finish'>,
    private readonly movement: Omit<Movement, 'endDepth'>,
    private readonly cargo: Cargo,
  ) {
    this.water = subdomain.nodeField(1);
  }

  /** Collective. */
  advect(tiles: readonly Tile[]): void {
    const { kernels } = this.subdomain;
    const { fluxes, startDepth, outflow } = this.movement;
    const { values, departed } = this.cargo;
    for (const tile of tiles) {
      kernels.copyScalars(tile.ownedCount, startDepth.at(tile), this.water.at(tile));
      this.admit(tile, 1);
      this.transfer.plan(tile, this.water, values, fluxes.at(tile));
    }
    this.transfer.finish(tiles, this.water, values);
    for (const tile of tiles) {
      this.admit(tile, -1);
      if (!departed) continue;
      // prettier-ignore
      kernels.addDeparted(
        tile.ownedCount, this.clock.timeStep, outflow.at(tile), values.width / 2, values.at(tile), departed.at(tile),
      );
    }
  }

  private admit(tile: Tile, sign: 1 | -1): void {
    const { kernels, area } = this.subdomain;
    const { values, load } = this.cargo;
    // prettier-ignore
    kernels.admitInflow(
      tile.ownedCount, sign, this.clock.timeStep, area.at(tile), this.movement.inflow.at(tile),
      values.width / 2, load.at(tile), this.water.at(tile), values.at(tile),
    );
  }
}
