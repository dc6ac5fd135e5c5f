import type { Case } from '../../model/case.js';
import { SharedTable } from '../../parallel/shared-table.js';
import type { Field } from '../../tiles/field.js';
import type { SourceContext, SourcePlanner, Sources } from './sources.js';
import { createSpread } from './spreading.js';

const MILLIMETRES_A_DAY = 1e-3 / 86400;
/** The schemes that carry velocity with the water, in which rain therefore dilutes it. */
const CONSERVATIVE_SCHEMES = [3, 4, 5, 13, 14];

/** dh/dt = max(rate, -h / dt) at every node. */
export const planRain: SourcePlanner = (model) => {
  const { settings } = model;
  const rate = settings['RAIN OR EVAPORATION'] ? settings['RAIN OR EVAPORATION IN MM PER DAY'] * MILLIMETRES_A_DAY : 0;
  if (rate === 0) return undefined;
  return (context) => {
    const { subdomain, clock, depth, velocity } = context;
    const { kernels, area } = subdomain;
    const rises = subdomain.nodeField(1);
    // Not one of the subdomain's tile tables, which forget a tile's row in the very step in which it dries.
    const totals = new SharedTable(subdomain.heap, subdomain.communicator, subdomain.owners, 1);
    const own = (rate > 0 ? rain : evaporation)(model, context, { rate, rises, totals });
    const advects = settings['ADVECTION'] && settings['ADVECTION OF U AND V'];
    const dilutes = advects && CONSERVATIVE_SCHEMES.includes(settings['SCHEME FOR ADVECTION OF VELOCITIES']);
    return {
      ...own,
      addMomentum(tile, force) {
        if (!dilutes) return;
        kernels.diluteVelocity(
          tile.ownedCount,
          clock.timeStep,
          rises.at(tile),
          depth.at(tile),
          velocity.at(tile),
          force,
        );
      },
      addDischarges(tile, discharges) {
        const pores = context.pores?.();
        if (pores) {
          const discharge = pores.addRises(tile, rises, discharges);
          if (pores.weighsVolume) totals.put(tile, 0, discharge);
          return;
        }
        kernels.addRises(tile.ownedCount, area.at(tile), rises.at(tile), discharges);
        own.addDischarges?.(tile, discharges);
      },
    };
  };
};

interface Fall {
  readonly rate: number;
  /** In m/s, at every slot. */
  readonly rises: Field;
  /** The discharge of each tile. */
  readonly totals: SharedTable;
}

function rain(_: Case, context: SourceContext, { rate, rises, totals }: Fall): Partial<Sources> {
  const { subdomain, clock, depth, pores } = context;
  const { kernels, area } = subdomain;
  for (const tile of subdomain.tiles) {
    rises.block(tile).fill(rate, 0, tile.nodeCount).fill(rate, tile.ownedCount, tile.slotCount);
    totals.put(
      tile,
      0,
      rate *
        area
          .block(tile)
          .subarray(0, tile.nodeCount)
          .reduce((sum, share) => sum + share, 0),
    );
  }
  subdomain.exchangeGhosts([], [totals]);
  const discharge = totals.sum(0);
  return {
    touches: () => true,
    admitWater: (tile) => kernels.addScaled(tile.ownedCount, clock.timeStep, rises.at(tile), depth.at(tile)),
    addToCells: (tile, gains) => kernels.addRises(tile.ownedCount, area.at(tile), rises.at(tile), gains),
    steepestRise: () => rate,
    endStep() {
      if (!pores?.()?.weighsVolume) return discharge;
      subdomain.exchangeGhosts([], [totals]);
      return totals.sum(0);
    },
  };
}

/** Dry tiles lose nothing, so they may fall idle. */
function evaporation(model: Case, context: SourceContext, { rate, rises, totals }: Fall): Partial<Sources> {
  const { subdomain, clock, depth, velocity } = context;
  const { kernels, area } = subdomain;
  const spread = createSpread(model, context);
  return {
    beginStep() {
      for (const tile of subdomain.tiles) {
        // prettier-ignore
        totals.put(tile, 0, kernels.limitEvaporation(
          tile.ownedCount, tile.slotCount, rate, clock.timeStep, area.at(tile), depth.at(tile), rises.at(tile),
        ));
      }
    },
    addDischarges: (tile, discharges) => spread?.(tile, rises.at(tile), discharges),
    withdrawWater(tiles) {
      for (const tile of tiles)
        totals.put(
          tile,
          0,
          kernels.evaporate(tile.ownedCount, clock.timeStep, area.at(tile), rises.at(tile), depth.at(tile)),
        );
    },
    addToCells(tile, gains, forces) {
      // prettier-ignore
      totals.put(tile, 0, kernels.evaporateFromCells(
        tile.ownedCount, clock.timeStep, area.at(tile), rises.at(tile), depth.at(tile), velocity.at(tile), gains, forces,
      ));
    },
    endStep() {
      subdomain.exchangeGhosts([], [totals]);
      return totals.sum(0);
    },
  };
}
