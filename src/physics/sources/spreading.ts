import type { Case } from '../../model/case.js';
import type { Tile } from '../../tiles/field.js';
import type { SourceContext } from './sources.js';

/** Takes the addresses of the rise of the water at every slot, and of discharges that already hold area x rise. */
export type Spread = (tile: Tile, rises: number, discharges: number) => void;

/**
 * A rise enters the continuity equation through the same mass matrix as the depth, which shares some of a node's water
 * with its neighbours. Returns nothing where the mass is lumped.
 */
export function createSpread(
  { settings, method }: Case,
  context: Pick<SourceContext, 'subdomain' | 'depth' | 'bottom'>,
): Spread | undefined {
  const consistency = 1 - settings['MASS-LUMPING ON H'];
  if (consistency === 0 || method === 'volumes') return undefined;
  const { subdomain, depth, bottom } = context;
  const { kernels } = subdomain;
  const tidalFlats = settings['TIDAL FLATS'];
  const couplings = subdomain.scratch((tile) => tile.triangleCount);
  const sums = subdomain.scratch((tile) => tile.slotCount);
  return (tile, rises, discharges) => {
    kernels.massCouplings(tile.address, consistency, tidalFlats, depth.at(tile), bottom.at(tile), couplings);
    kernels.spreadRises(tile.address, couplings, rises, sums, discharges);
  };
}
