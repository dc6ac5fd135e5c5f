import type { Forcing } from '../../model/forcing/weather.js';
import { valueAt } from '../../model/series.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { MomentumContext } from '../momentum-term.js';

/** A forcing at the nodes. The terms know it by this alone, whatever its source. */
export interface ForcingField {
  readonly field: Field;
  /** Brings the block of a tile to a time, with its halo, and returns its address. */
  at(tile: Tile, time: number): number;
}

export function createForcingField(subdomain: Subdomain, forcing: Forcing): ForcingField {
  if ('maps' in forcing) {
    const field = subdomain.load(...forcing.maps);
    return { field, at: (tile) => field.at(tile) };
  }
  const { series } = forcing;
  const field = subdomain.nodeField(series.length);
  const last = series.length - 1;
  return {
    field,
    at(tile, time) {
      const [x, y] = [valueAt(series[0], time), valueAt(series[last], time)];
      const start = field.offset(tile);
      if (field.values[start] !== x || field.values[start + last] !== y) {
        subdomain.kernels.fillVectors((field.width * tile.slotCount) / 2, x, y, field.at(tile));
      }
      return field.at(tile);
    },
  };
}

/** Like the values at open boundaries: at the end of a finite-element step, and at the start of a finite-volume one. */
export function forcingTime({ model, clock }: MomentumContext): number {
  return model.method === 'volumes' ? clock.start : clock.start + clock.timeStep;
}

/** Offers a forcing to the results, at the time that the flow has reached. */
export function offerForcing({ model, subdomain, clock }: MomentumContext, name: string, forcing: ForcingField): void {
  subdomain.outputs.set(name, () => {
    const time = clock.timeStep > 0 ? clock.start + clock.timeStep : model.initial.time;
    for (const tile of subdomain.tiles) forcing.at(tile, time);
    return forcing.field;
  });
}
