import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';

const [MOVED, OWED, PLANNED] = [0, 1, 2];
/** Rounds end when one moves less than this share of the whole. */
const STALLED = 1e-9;

/** Moves water along edges in rounds, never taking more from a node than it holds: kernels/advection/transfer.ts. */
export class Transfer {
  /** Scratch for the fluxes that `plan` takes. */
  readonly fluxes: number;
  private readonly intake: Field;
  private readonly drain: Field;
  private readonly remaining: Field;
  private readonly share: Field;
  /** Untouched, and so free, while nothing is carried. */
  private readonly cargo: Field;
  private readonly ledgers: Field;
  private readonly volumes: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly mostRounds: number,
  ) {
    this.fluxes = subdomain.sideScratch();
    this.intake = subdomain.matrixField();
    this.drain = subdomain.nodeField(1);
    this.remaining = subdomain.nodeField(1);
    this.share = subdomain.workField(1);
    this.cargo = subdomain.nodeField(2);
    this.ledgers = subdomain.tileField((tile) => 3 + tile.ownedCount / 4 + tile.neighbours.length);
    this.volumes = subdomain.tileTable(3);
  }

  /** Plans a tile's moves from `fluxes`, and takes its first round of water out of `depth`. */
  plan(tile: Tile, depth: Field, carried?: Field): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    kernels.planTransfer(
      tile.address, this.clock.timeStep, area.at(tile), this.fluxes, this.intake.at(tile), this.drain.at(tile),
      depth.at(tile), this.remaining.at(tile), this.share.at(tile), this.volumes.at(tile),
    );
    if (carried) kernels.copyScalars(2 * tile.ownedCount, carried.at(tile), this.cargo.at(tile));
  }

  /** Collective. Completes the moves of the planned tiles. The water mixes the vectors that it has `carried`. */
  finish(tiles: readonly Tile[], depth: Field, carried?: Field): void {
    const { subdomain, volumes } = this;
    const travelling = carried ? [this.share, this.cargo] : [this.share];
    for (let round = 1; ; round++) {
      subdomain.exchange(travelling, tiles, [volumes]);
      const goesOn =
        volumes.sum(OWED) > 0 && volumes.sum(MOVED) > STALLED * volumes.sum(PLANNED) && round < this.mostRounds;
      const unsettled: Tile[] = [];
      for (const tile of tiles) {
        if (this.receive(tile, round, depth, carried) && goesOn) {
          this.release(tile, depth, carried);
          unsettled.push(tile);
        } else {
          volumes.put(tile, MOVED, 0);
          volumes.put(tile, OWED, 0);
        }
      }
      if (!goesOn) return;
      tiles = unsettled;
    }
  }

  private release(tile: Tile, depth: Field, carried?: Field): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    kernels.releaseMoreWater(
      this.ledgers.at(tile), area.at(tile), this.drain.at(tile), depth.at(tile), this.remaining.at(tile),
      this.share.at(tile), this.cargo.at(tile), carried?.at(tile) ?? 0, this.volumes.at(tile),
    );
  }

  /** Returns whether the tile has more to do. */
  private receive(tile: Tile, round: number, depth: Field, carried?: Field): number {
    const { kernels } = this.subdomain;
    const ledger = this.ledgers.at(tile);
    const intake = this.intake.at(tile);
    const share = this.share.at(tile);
    const values = carried?.at(tile) ?? 0;
    return round === 1
      ? kernels.receiveWater(tile.address, ledger, intake, share, depth.at(tile), this.cargo.at(tile), values)
      : kernels.receiveMoreWater(ledger, intake, share, depth.at(tile), this.cargo.at(tile), values);
  }
}
