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
  /** The share of each node's outflow that has not been moved. */
  readonly remaining: Field;
  private readonly intake: Field;
  private readonly drain: Field;
  private readonly share: Field;
  /** By width: the values that the water had when it was released. */
  private readonly cargoes: Field[] = [];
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
    this.ledgers = subdomain.tileField((tile) => 3 + tile.ownedCount / 4 + tile.neighbours.length);
    this.volumes = subdomain.tileTable(3);
  }

  /** Plans a tile's moves from `fluxes`, and takes its first round of water out of `depth`. */
  plan(tile: Tile, depth: Field, carried?: Field, fluxes = this.fluxes): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    kernels.planTransfer(
      tile.address, this.clock.timeStep, area.at(tile), fluxes, this.intake.at(tile), this.drain.at(tile),
      depth.at(tile), this.remaining.at(tile), this.share.at(tile), this.volumes.at(tile),
    );
    if (carried) kernels.copyScalars(carried.width * tile.ownedCount, carried.at(tile), this.cargo(carried).at(tile));
  }

  /** Collective. Completes the moves of the planned tiles. The water mixes what it has `carried`, of any even width. */
  finish(tiles: readonly Tile[], depth: Field, carried?: Field): void {
    const { subdomain, volumes } = this;
    const travelling = carried ? [this.share, this.cargo(carried)] : [this.share];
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

  /** Collective. After `finish`: from the fluxes that were `planned` to those that were `moved`. */
  cutBack(tiles: readonly Tile[], planned: Field, moved: Field): void {
    const { subdomain, remaining } = this;
    subdomain.exchange([remaining], tiles);
    for (const tile of tiles) {
      subdomain.kernels.copyScalars(3 * tile.triangleCount, planned.at(tile), moved.at(tile));
      subdomain.kernels.cutBackFluxes(tile.address, remaining.at(tile), moved.at(tile));
    }
  }

  private cargo({ width }: Field): Field {
    return (this.cargoes[width] ??= this.subdomain.nodeField(width));
  }

  private release(tile: Tile, depth: Field, carried?: Field): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    kernels.releaseMoreWater(
      this.ledgers.at(tile), area.at(tile), this.drain.at(tile), depth.at(tile), this.remaining.at(tile),
      this.share.at(tile), carried?.width ?? 0, carried ? this.cargo(carried).at(tile) : 0, carried?.at(tile) ?? 0,
      this.volumes.at(tile),
    );
  }

  /** Returns whether the tile has more to do. */
  private receive(tile: Tile, round: number, depth: Field, carried?: Field): number {
    const { kernels } = this.subdomain;
    const ledger = this.ledgers.at(tile);
    const intake = this.intake.at(tile);
    const share = this.share.at(tile);
    const values = carried?.at(tile) ?? 0;
    const cargo = carried ? this.cargo(carried).at(tile) : 0;
    const width = carried?.width ?? 0;
    if (round > 1) return kernels.receiveMoreWater(ledger, intake, share, depth.at(tile), width, cargo, values);
    // One pair of values is mixed in the sweep that moves the water.
    const fused = width === 2 ? values : 0;
    const unsettled = kernels.receiveWater(tile.address, ledger, intake, share, depth.at(tile), cargo, fused);
    if (width > 2) kernels.mixCargo(tile.address, intake, share, depth.at(tile), width, cargo, values);
    return unsettled;
  }
}
