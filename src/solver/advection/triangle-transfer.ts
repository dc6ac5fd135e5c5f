import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import { type Corrections, pairOffsets } from './corrections.js';
import { fluxField } from './movement.js';

const [MOVED, OWED] = [0, 1];
/** Rounds end when one moves less than this share of the whole. */
const STALLED = 1e-9;

/** Scheme 15 with this option or, with nothing to carry, treatment 3 of negative depths. */
export function createTriangleTransfer(
  subdomain: Subdomain,
  clock: StepClock,
  settings: Settings,
  option = 1,
): TriangleTransfer {
  const corrections = { count: settings['NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES'], secondOrder: option === 2 };
  const mostRounds = settings['MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES'];
  return new TriangleTransfer(subdomain, clock, mostRounds, corrections);
}

/** What a round needs to carry values. */
interface Hold {
  readonly moved: Field;
  readonly kept: Field;
  readonly weight: Field;
  readonly changes: Field;
  /** For corrections of second order. */
  readonly bounds: Field | undefined;
}

/**
 * Like `Transfer`, but the water moves triangle by triangle (kernels/advection/triangle-water.ts), and what it carries
 * follows ERIA (eria.ts). It serves one width of values.
 */
export class TriangleTransfer {
  /** Scratch for the fluxes that `plan` takes. */
  readonly fluxes: number;
  /** The flux along each side that has not been moved. */
  readonly owed: Field;
  private readonly stakes: Field;
  private readonly rosters: Field;
  private readonly water: Field;
  private readonly claims: Field;
  private readonly sums: number;
  private readonly amounts: SharedTable;
  private hold?: Hold;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly mostRounds: number,
    private readonly corrections: Corrections,
  ) {
    this.fluxes = subdomain.sideScratch();
    this.owed = fluxField(subdomain);
    this.stakes = subdomain.tileField((tile) => tile.triangleCount);
    this.rosters = subdomain.tileField((tile) => 3 + ((tile.triangleCount + tile.slotCount) >> 3));
    this.water = subdomain.workField(1);
    this.claims = subdomain.workField(2);
    this.sums = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.amounts = subdomain.tileTable(2);
  }

  plan(tile: Tile, depth: Field, _carried?: Field, fluxes = this.fluxes): void {
    const { kernels } = this.subdomain;
    kernels.copyScalars(3 * tile.triangleCount, fluxes, this.owed.at(tile));
    kernels.copyScalars(tile.ownedCount, depth.at(tile), this.water.at(tile));
    kernels.clipDepths(tile.ownedCount, 0, this.water.at(tile));
    kernels.openRoster(tile.address, this.rosters.at(tile), this.clock.timeStep, this.stakes.at(tile));
  }

  /** Collective. Moves the water of the planned tiles, and what it has `carried`, in their own slots. */
  finish(planned: readonly Tile[], depth: Field, carried?: Field): void {
    const { subdomain, amounts, rosters, stakes, owed, water, claims } = this;
    const { kernels } = subdomain;
    const hold = carried && (this.hold ??= this.createHold(carried.width));
    subdomain.exchange([water], planned);
    for (let round = 1, tiles = planned, whole = 0; ; round++) {
      for (const tile of tiles) {
        kernels.claimWater(
          tile.address,
          rosters.at(tile),
          stakes.at(tile),
          owed.at(tile),
          water.at(tile),
          claims.at(tile),
        );
      }
      subdomain.exchange(carried ? [claims, carried] : [claims], tiles);
      for (const tile of tiles) {
        this.move(tile, hold);
        if (hold) this.predict(tile, hold, carried);
      }
      subdomain.exchange(hold && this.corrections.count > 0 ? [water, hold.changes] : [water], tiles, [amounts]);
      if (hold) this.carry(tiles, hold, carried);
      whole ||= amounts.sum(MOVED) + amounts.sum(OWED);
      if (!(amounts.sum(OWED) > 0 && amounts.sum(MOVED) > STALLED * whole && round < this.mostRounds)) break;
      tiles = tiles.filter((tile) => this.staysOpen(tile));
    }
    for (const tile of planned) kernels.copyScalars(tile.ownedCount, water.at(tile), depth.at(tile));
  }

  private createHold(width: number): Hold {
    const { subdomain, corrections } = this;
    return {
      moved: fluxField(subdomain),
      kept: fluxField(subdomain),
      weight: subdomain.nodeField(1),
      changes: subdomain.workField(width),
      bounds: corrections.secondOrder ? subdomain.workField(2 * width) : undefined,
    };
  }

  private staysOpen(tile: Tile): boolean {
    const { rosters, owed, stakes, amounts } = this;
    if (this.subdomain.kernels.pruneRoster(tile.address, rosters.at(tile), owed.at(tile), stakes.at(tile))) return true;
    amounts.put(tile, MOVED, 0);
    return false;
  }

  private move(tile: Tile, hold: Hold | undefined): void {
    const { kernels, area } = this.subdomain;
    // prettier-ignore
    kernels.moveWater(
      tile.address, this.rosters.at(tile), this.clock.timeStep, area.at(tile), this.stakes.at(tile), this.claims.at(tile),
      this.owed.at(tile), this.water.at(tile), this.sums,
      hold?.moved.at(tile) ?? 0, hold?.kept.at(tile) ?? 0, hold?.weight.at(tile) ?? 0, this.amounts.at(tile),
    );
  }

  private predict(tile: Tile, { moved, weight, changes }: Hold, values: Field): void {
    for (const offset of pairOffsets(values)) {
      // prettier-ignore
      this.subdomain.kernels.predictRound(
        tile.address, this.rosters.at(tile), moved.at(tile), weight.at(tile),
        values.width / 2, values.at(tile) + offset, this.sums, changes.at(tile) + offset,
      );
    }
  }

  /** Collective. Corrects the predicted changes, and makes them. */
  private carry(tiles: readonly Tile[], hold: Hold, values: Field): void {
    const { subdomain, rosters, stakes, water, claims } = this;
    const { kernels } = subdomain;
    const { moved, kept, weight, changes, bounds } = hold;
    for (let n = 0; n < this.corrections.count; n++) {
      if (n > 0) subdomain.exchange([changes], tiles);
      for (const tile of tiles) {
        // prettier-ignore
        if (n === 0) kernels.claimRoom(
          tile.address, rosters.at(tile), stakes.at(tile), moved.at(tile), kept.at(tile), water.at(tile), claims.at(tile),
        );
        if (bounds) this.bound(tile, values, changes, bounds);
      }
      if (n === 0 || bounds) subdomain.exchange(bounds ? [claims, bounds] : [claims], tiles);
      for (const tile of tiles) {
        // prettier-ignore
        if (n === 0) kernels.grantRoom(
          tile.address, rosters.at(tile), stakes.at(tile), moved.at(tile), kept.at(tile), water.at(tile), claims.at(tile),
          this.sums, weight.at(tile),
        );
        this.correct(tile, hold, values);
      }
    }
    for (const tile of tiles) kernels.closeRound(rosters.at(tile), values.width / 2, changes.at(tile), values.at(tile));
  }

  private bound(tile: Tile, values: Field, changes: Field, bounds: Field): void {
    for (const offset of pairOffsets(values)) {
      // prettier-ignore
      this.subdomain.kernels.boundRound(
        tile.address, this.rosters.at(tile), this.stakes.at(tile),
        values.width / 2, values.at(tile) + offset, changes.at(tile) + offset, bounds.at(tile) + 2 * offset,
      );
    }
  }

  private correct(tile: Tile, { moved, kept, weight, changes, bounds }: Hold, values: Field): void {
    for (const offset of pairOffsets(values)) {
      // prettier-ignore
      this.subdomain.kernels.correctRound(
        tile.address, this.rosters.at(tile), moved.at(tile), kept.at(tile), weight.at(tile), values.width / 2,
        values.at(tile) + offset, bounds ? bounds.at(tile) + 2 * offset : 0, this.sums, changes.at(tile) + offset,
      );
    }
  }
}
