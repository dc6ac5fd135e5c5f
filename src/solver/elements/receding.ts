import type { Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';

/** Collective. Empties the films on the crests of dikes into the deeper water below: kernels/depths/receding.ts. */
export function createReceding(
  { subdomain, depth, bottom, sideVolumes }: Pick<ElementContext, 'subdomain' | 'depth' | 'bottom' | 'sideVolumes'>,
  threshold: number,
): (tiles: readonly Tile[]) => void {
  const { kernels, area } = subdomain;
  const gift = subdomain.workField(1);
  return (tiles) => {
    subdomain.exchange([depth], tiles);
    for (const tile of tiles) {
      kernels.measureFilms(tile.address, threshold, area.at(tile), bottom.at(tile), depth.at(tile), gift.at(tile));
    }
    subdomain.exchange([gift], tiles);
    for (const tile of tiles) {
      if (sideVolumes) {
        kernels.addFallingFilms(
          tile.address,
          threshold,
          bottom.at(tile),
          gift.at(tile),
          depth.at(tile),
          sideVolumes.at(tile),
        );
      }
      kernels.dropFilms(tile.address, threshold, area.at(tile), bottom.at(tile), gift.at(tile), depth.at(tile));
    }
  };
}
