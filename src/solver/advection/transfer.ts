import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';

const [PLANNED, OWED] = [0, 1];
/** Rounds end when one changes what is owed by less than this share of the whole. */
const STALLED = 1e-9;

/** Moves water along edges in rounds, never taking more from a node than it holds: kernels/advection/transfer.ts. */
export class Transfer {
  /** Scratch for the fluxes that `plan` takes. */
  readonly fluxes: number;
  private readonly intake: Field;
  private readonly drain: Field;
  private readonly remaining: Field;
  private readonly share: Field;
  private readonly listed: Field;
  private readonly listedCounts: Int32Array;
  private readonly volumes: SharedTable;
  private cargo?: Field;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly timeStep: number,
    private readonly mostRounds: number,
  ) {
    this.fluxes = subdomain.sideScratch();
    this.intake = subdomain.matrixField();
    this.drain = subdomain.nodeField(1);
    this.remaining = subdomain.nodeField(1);
    this.share = subdomain.workField(1);
    this.listed = subdomain.tileField((tile) => Math.ceil(tile.ownedCount / 8));
    this.listedCounts = new Int32Array(subdomain.tiles.length);
    this.volumes = subdomain.tileTable(2);
  }

  /** Plans a tile's moves from `fluxes`, and takes its first round of water out of `depth`. */
  plan(tile: Tile, depth: Field, carried?: Field): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    const planned = kernels.planTransfer(
      tile.address, this.timeStep, area.at(tile), this.fluxes,
      this.intake.at(tile), this.drain.at(tile), this.remaining.at(tile), this.listed.at(tile),
    );
    this.volumes.put(tile, PLANNED, planned);
    this.listedCounts[tile.index] = tile.ownedCount / 2;
    this.release(tile, depth, carried);
  }

  /** Collective. Completes the moves of the planned tiles. The water mixes the vectors that it has `carried`. */
  finish(tiles: readonly Tile[], depth: Field, carried?: Field): void {
    const { subdomain, volumes, listedCounts } = this;
    const travelling = carried ? [this.share, this.cargoField()] : [this.share];
    let owedBefore = NaN;
    for (let round = 1; ; round++) {
      subdomain.exchange(travelling, tiles, [volumes]);
      const planned = volumes.sum(PLANNED);
      const owed = volumes.sum(OWED);
      const progress = Math.abs((round === 1 ? planned : owedBefore) - owed);
      const goesOn = owed !== 0 && progress > STALLED * planned && round < this.mostRounds;
      for (const tile of tiles) {
        this.receive(tile, round === 1, depth, carried);
        if (goesOn) this.release(tile, depth, carried);
      }
      if (!goesOn) return;
      owedBefore = owed;
      if (round === 1) tiles = tiles.filter((tile) => listedCounts[tile.index] > 0);
    }
  }

  private cargoField(): Field {
    return (this.cargo ??= this.subdomain.workField(2));
  }

  private release(tile: Tile, depth: Field, carried?: Field): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    const owed = kernels.releaseWater(
      tile.address, this.listed.at(tile), this.listedCounts[tile.index], area.at(tile),
      this.drain.at(tile), depth.at(tile), this.remaining.at(tile), this.share.at(tile),
    );
    this.volumes.put(tile, OWED, owed);
    if (carried) kernels.loadCargo(tile.ownedCount, this.share.at(tile), carried.at(tile), this.cargoField().at(tile));
  }

  private receive(tile: Tile, prune: boolean, depth: Field, carried?: Field): void {
    // prettier-ignore
    this.listedCounts[tile.index] = this.subdomain.kernels.receiveWater(
      tile.address, prune, this.listed.at(tile), this.listedCounts[tile.index], this.intake.at(tile), this.share.at(tile),
      this.remaining.at(tile), depth.at(tile), carried ? this.cargoField().at(tile) : 0, carried?.at(tile) ?? 0,
    );
  }
}
