// From the increment that the wave equation gives to the new depth: the treatments of negative depths.
import type { Case } from '../../model/case.js';
import { clipsEachStep } from '../../model/clipping.js';
import { createAverager } from '../../physics/constant-matrix.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Shortfall } from '../advection/lips.js';
import type { Transfer } from '../advection/transfer.js';
import { createTriangleTransfer } from '../advection/triangle-transfer.js';
import type { ElementContext } from './context.js';
import { createReceding } from './receding.js';

export interface DepthUpdate {
  /** Scratch in which `begin` wants the flux along each side of the tile, or 0. */
  readonly fluxes: number;
  begin(tile: Tile): void;
  /** Collective. */
  finish(tiles: readonly Tile[]): void;
  /** With limited fluxes. From this call on, each `finish` leaves there what it could not move. */
  readonly shortfall?: () => Shortfall;
}

const [SMOOTHING, BY_EDGES, BY_TRIANGLES] = [1, 2, 3];

export function limitsFluxes({ settings }: Case): boolean {
  return settings['TIDAL FLATS'] && settings['TREATMENT OF NEGATIVE DEPTHS'] >= BY_EDGES;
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
  const treatment = model.settings['TIDAL FLATS'] ? model.settings['TREATMENT OF NEGATIVE DEPTHS'] : 0;
  if (treatment === BY_EDGES) return byEdges(context);
  if (treatment === BY_TRIANGLES) return byTriangles(context);
  return {
    fluxes: 0,
    begin: (tile) => subdomain.kernels.addScaled(tile.ownedCount, 1, increment.at(tile), depth.at(tile)),
    finish: treatment === SMOOTHING ? createSmoother(context) : () => undefined,
  };
}

function byEdges(context: ElementContext): DepthUpdate {
  const { subdomain } = context;
  const transfer = context.transfer();
  const update = byLimitedFluxes(context, transfer);
  // A copy, as advection uses the transfer next.
  let unmoved: Field | undefined;
  return {
    ...update,
    finish(tiles) {
      update.finish(tiles);
      if (!unmoved) return;
      for (const tile of tiles)
        subdomain.kernels.copyScalars(tile.ownedCount, transfer.remaining.at(tile), unmoved.at(tile));
    },
    shortfall: () => ({ atNodes: (unmoved ??= subdomain.workField(1)) }),
  };
}

function byTriangles(context: ElementContext): DepthUpdate {
  const transfer = createTriangleTransfer(context.subdomain, context.clock, context.model.settings);
  return { ...byLimitedFluxes(context, transfer), shortfall: () => ({ alongSides: transfer.owed }) };
}

/** The old depth is moved by the step's fluxes, so it stays positive and no water is lost. */
function byLimitedFluxes(context: ElementContext, transfer: Pick<Transfer, 'fluxes' | 'plan' | 'finish'>): DepthUpdate {
  const { depth, boundaries, sources } = context;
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
function createSmoother({ model, subdomain, depth, flats, sideVolumes }: ElementContext): DepthUpdate['finish'] {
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
      if (sideVolumes) {
        kernels.addAveragedVolumes(tile.address, deficit.at(tile), sideVolumes.at(tile));
        kernels.addAveragedVolumes(tile.address, averaged.at(tile), sideVolumes.at(tile));
      }
      average(tile, averaged.at(tile), deficit.at(tile));
      kernels.addScaled(tile.ownedCount, 1, deficit.at(tile), depth.at(tile));
    }
  };
}
