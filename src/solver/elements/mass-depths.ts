import { createAverager } from '../../physics/constant-matrix.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';

/** The depths between which the N and PSI schemes advect the velocity. */
export interface MassDepths {
  readonly startDepth: Field;
  readonly endDepth: Field;
  /** Collective. Until an `increment` of depth is known, the old depth stands for the whole step. */
  readonly update?: (tiles: readonly Tile[], increment?: Field) => void;
}

/** They give the volume that the continuity equation counts at a node: with less than full lumping, a local mean. */
export function createMassDepths(context: ElementContext): MassDepths {
  const { model, subdomain, depth, velocity, advecting } = context;
  const { kernels } = subdomain;
  if (model.settings['MASS-LUMPING ON H'] === 1 && advecting === velocity)
    return { startDepth: depth, endDepth: depth };
  const weigh = createMassWeigher(context);
  const [startDepth, endDepth, newDepth] = [1, 1, 1].map((width) => subdomain.workField(width));
  const begin = (tiles: readonly Tile[]): void => {
    for (const tile of tiles) weigh(tile, depth, startDepth);
    subdomain.exchange([startDepth], tiles);
    for (const tile of tiles) kernels.copyScalars(tile.slotCount, startDepth.at(tile), endDepth.at(tile));
  };
  const revise = (tiles: readonly Tile[], increment: Field): void => {
    for (const tile of tiles) {
      kernels.copyScalars(tile.ownedCount, depth.at(tile), newDepth.at(tile));
      kernels.addScaled(tile.ownedCount, 1, increment.at(tile), newDepth.at(tile));
    }
    subdomain.exchange([newDepth], tiles);
    for (const tile of tiles) weigh(tile, newDepth, endDepth);
    subdomain.exchange([endDepth], tiles);
  };
  return { startDepth, endDepth, update: (tiles, increment) => (increment ? revise(tiles, increment) : begin(tiles)) };
}

/** From a depth with fresh halos to the own slots of the `mean` that the continuity equation counts. */
export function createMassWeigher({
  model,
  subdomain,
}: ElementContext): (tile: Tile, depth: Field, mean: Field) => void {
  const { kernels } = subdomain;
  const lumping = model.settings['MASS-LUMPING ON H'];
  const average = createAverager(subdomain);
  return (tile, depth, mean) => {
    average(tile, depth.at(tile), mean.at(tile));
    kernels.addScaled(tile.ownedCount, -lumping, mean.at(tile), mean.at(tile));
    kernels.addScaled(tile.ownedCount, lumping, depth.at(tile), mean.at(tile));
  };
}
