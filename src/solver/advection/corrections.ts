import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Cargo } from './movement.js';

/** How a scheme of release 8 corrects its prediction. */
export interface Corrections {
  readonly count: number;
  /** In time. */
  readonly secondOrder: boolean;
}

/** How far a predicted change may go before a correction: see `limitChanges` in kernels/advection/corrections.ts. */
export interface ChangeLimit {
  readonly reach: number;
  readonly mirrored: boolean;
  readonly withNeighbours: boolean;
}

const PAIR_BYTES = 16;
const OFFSETS: number[][] = [];

/** The kernels take the values of a slot two at a time. These are the pairs' offsets in bytes. */
export function pairOffsets({ width }: Field): readonly number[] {
  return (OFFSETS[width] ??= Array.from({ length: width / 2 }, (_, pair) => PAIR_BYTES * pair));
}

/** The changes that a sub-step makes to a cargo, as predicted and corrected, and their limited copy. */
export class Changes {
  readonly predicted: Field;
  private copy?: Field;

  /** `gain` is all that comes to a node, its `inflow` included. */
  constructor(
    private readonly subdomain: Subdomain,
    private readonly cargo: Cargo,
    private readonly gain: Field,
    private readonly inflow: Field,
  ) {
    this.predicted = subdomain.workField(cargo.values.width);
  }

  /** Collective. Returns the changes that a correction starts from, with fresh halos. */
  share(tiles: readonly Tile[], limit?: ChangeLimit): Field {
    const { subdomain, predicted, gain, inflow } = this;
    const { values, load } = this.cargo;
    if (!limit || limit.withNeighbours) subdomain.exchange([predicted], tiles);
    if (!limit) return predicted;
    const limited = (this.copy ??= subdomain.workField(values.width));
    for (const tile of tiles) {
      for (const offset of pairOffsets(values)) {
        // prettier-ignore
        subdomain.kernels.limitChanges(
          tile.address, limit.reach, limit.mirrored, limit.withNeighbours, gain.at(tile), inflow.at(tile), values.width / 2,
          load.at(tile) + offset, values.at(tile) + offset, predicted.at(tile) + offset, limited.at(tile) + offset,
        );
      }
    }
    subdomain.exchange([limited], tiles);
    return limited;
  }

  make(tile: Tile): void {
    const { values } = this.cargo;
    this.subdomain.kernels.addScaled(values.width * tile.ownedCount, 1, this.predicted.at(tile), values.at(tile));
  }
}
