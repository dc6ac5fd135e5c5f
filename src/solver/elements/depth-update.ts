// From the increment that the wave equation gives to the new depth: the treatments of negative depths.
import type { Case } from '../../model/case.js';
import { clipsEachStep } from '../../model/clipping.js';
import { createAverager } from '../../physics/constant-matrix.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';
import { createReceding } from './receding.js';

export interface DepthUpdate {
  /** Scratch in which `begin` wants the flux along each side of the tile, or 0. */
  readonly fluxes: number;
  begin(tile: Tile): void;
  /** Collective. */
  finish(tiles: readonly Tile[]): void;
}

const [SMOOTHING, FLUX_CONTROL] = [1, 2];

export function limitsFluxes({ settings }: Case): boolean {
  return settings['TIDAL FLATS'] && settings['TREATMENT OF NEGATIVE DEPTHS'] === FLUX_CONTROL;
}

export function createDepthUpdate(context: ElementContext, increment: Field): DepthUpdate {
  const { model, subdomain, depth } = context;
  const update = treatNegativeDepths(context, increment);
  if (!clipsEachStep(model.settings)) return update;
  const least = model.settings['MINIMUM VALUE OF DEPTH'];
  return {
    ...update,
    finish(tiles) {
      update.finish(tiles);
      for (const tile of tiles) subdomain.kernels.clipDepths(tile.nodeCount, least, depth.at(tile));
    },
  };
}

function treatNegativeDepths(context: ElementContext, increment: Field): DepthUpdate {
  const { model, subdomain, depth } = context;
  if (limitsFluxes(model)) return byLimitedFluxes(context);
  const smooths = model.settings['TIDAL FLATS'] && model.settings['TREATMENT OF NEGATIVE DEPTHS'] === SMOOTHING;
  return {
    fluxes: 0,
    begin: (tile) => subdomain.kernels.addScaled(tile.ownedCount, 1, increment.at(tile), depth.at(tile)),
    finish: smooths ? createSmoother(context) : () => undefined,
  };
}

/** The old depth is moved along the edges by the step's fluxes, so it stays positive and no water is lost. */
function byLimitedFluxes(context: ElementContext): DepthUpdate {
  const { depth, boundaries, sources } = context;
  const transfer = context.transfer();
  const filmDepth = context.model.settings['THRESHOLD DEPTH FOR RECEDING PROCEDURE'];
  const recede = filmDepth > 0 ? createReceding(context, filmDepth) : undefined;
  return {
    fluxes: transfer.fluxes,
    begin(tile) {
      boundaries.admitWater(tile, depth);
      sources?.admitWater(tile);
      transfer.plan(tile, depth);
    },
    finish(tiles) {
      transfer.finish(tiles, depth);
      sources?.withdrawWater(tiles);
      boundaries.dischargeWater(depth);
      recede?.(tiles);
    },
  };
}

/** The part of the depth below the threshold is averaged twice with its neighbours, which keeps the volume. */
function createSmoother({ model, subdomain, depth, flats }: ElementContext): DepthUpdate['finish'] {
  const threshold = model.settings['THRESHOLD FOR NEGATIVE DEPTHS'];
  const { kernels } = subdomain;
  const average = flats?.average ?? createAverager(subdomain);
  const deficit = subdomain.workField(1);
  const averaged = subdomain.workField(1);
  return (tiles) => {
    for (const tile of tiles) kernels.splitNegativeDepths(tile.ownedCount, depth.at(tile), deficit.at(tile), threshold);
    subdomain.exchange([deficit], tiles);
    for (const tile of tiles) average(tile, deficit.at(tile), averaged.at(tile));
    subdomain.exchange([averaged], tiles);
    for (const tile of tiles) {
      average(tile, averaged.at(tile), deficit.at(tile));
      kernels.addScaled(tile.ownedCount, 1, deficit.at(tile), depth.at(tile));
    }
  };
}
