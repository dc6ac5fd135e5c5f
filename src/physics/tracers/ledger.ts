import type { Case } from '../../model/case.js';
import { SharedTable } from '../../parallel/shared-table.js';
import type { Field, Tile } from '../../tiles/field.js';
import { createSpread, type Spread } from '../sources/spreading.js';
import type { TracerBoundary } from './boundary.js';
import type { ReactionStep, ReactionTerms } from './reaction.js';
import type { TracerContext } from './tracers.js';

/** In the tracer's unit times m3. What enters the domain, or is made in it, is positive. */
export interface MassFlows {
  readonly entered: number;
  /** By sources, structures, rain and oil. */
  readonly added: number;
  readonly reacted: number;
}

export interface TracerBalance {
  /** Its place in `Case.tracers`. */
  readonly tracer: number;
  readonly initialMass: number;
  /** At the start of the last step, and now. */
  readonly massBefore: number;
  readonly mass: number;
  /** In the last step, through each liquid boundary and then through the walls. */
  readonly crossed: readonly number[];
  readonly inStep: MassFlows;
  readonly inRun: MassFlows;
}

/** A tile's account has a record of the tracers' width for each of these, then for each liquid boundary and the walls. */
const [IS_OPEN, INITIAL, BEFORE, NOW, ADDED, REACTED, ALL_ENTERED, ALL_ADDED, ALL_REACTED, CROSSED] = Array(10).keys();

/** Counts the tracers' masses. Each tile keeps its own account, so a step needs no barrier. */
export class Ledger {
  private readonly accounts: Field;
  private readonly table: SharedTable;
  private readonly spread: Spread | undefined;
  /** Scratch: the water that each node stands for. */
  private readonly volumes: number;
  private readonly wall: number;
  /** The accounts are kept without MASS-BALANCE too, so that a restart may switch it on. */
  private readonly isOn: boolean;

  constructor(
    private readonly model: Case,
    private readonly context: TracerContext,
    private readonly values: Field,
    private readonly boundary: TracerBoundary,
  ) {
    const { subdomain } = context;
    this.isOn = model.settings['MASS-BALANCE'];
    this.wall = model.liquidBoundaries.length;
    const size = (CROSSED + this.wall + 1) * values.width;
    this.accounts = subdomain.keep(subdomain.tileField(() => size));
    this.table = new SharedTable(subdomain.heap, subdomain.communicator, subdomain.owners, size);
    this.spread = createSpread(model, context);
    this.volumes = subdomain.scratch((tile) => tile.ownedCount);
  }

  beginStep(): void {
    if (!this.isOn) {
      this.accounts.values.fill(0);
      return;
    }
    for (const tile of this.context.subdomain.tiles) {
      this.weigh(tile, BEFORE);
      this.accounts.block(tile).fill(0, ADDED * this.values.width, ALL_ENTERED * this.values.width);
    }
  }

  /** `reactions` hold the step's terms in `reactedTiles`. */
  endStep(reactions: ReactionTerms | undefined, reactedTiles: readonly Tile[], steps: readonly ReactionStep[]): void {
    if (!this.isOn) return;
    const { subdomain, clock, sources } = this.context;
    const { values } = this;
    const { width } = values;
    for (const tile of reactedTiles) {
      if (!reactions) break;
      // prettier-ignore
      subdomain.kernels.sumReactions(
        tile.nodeCount, width, clock.timeStep, this.measureWater(tile), reactions.gain.at(tile),
        reactions.loss.at(tile), values.at(tile), this.addressOf(tile, REACTED),
      );
    }
    for (const tile of subdomain.tiles) {
      const account = this.accounts.block(tile).fill(0, CROSSED * width);
      for (const { point, entered } of this.boundary.pointsIn(tile)) {
        const liquid = this.model.boundary.liquid[point];
        const crossed = (CROSSED + (liquid < 0 ? this.wall : liquid)) * width;
        for (let k = 0; k < width; k++) {
          account[crossed + k] += entered[k];
          account[ALL_ENTERED * width + k] += entered[k];
        }
      }
      const added = account.subarray(ADDED * width, REACTED * width);
      sources?.countTracers(tile, added);
      for (const step of steps) step.countAdded?.(tile, added);
      for (let k = 0; k < width; k++) {
        account[ALL_ADDED * width + k] += account[ADDED * width + k];
        account[ALL_REACTED * width + k] += account[REACTED * width + k];
      }
    }
  }

  /** Collective. Of the tracers that are in the water. */
  balances(): TracerBalance[] | undefined {
    if (!this.isOn) return undefined;
    const { subdomain } = this.context;
    const { table, accounts } = this;
    for (const tile of subdomain.tiles) this.weigh(tile, NOW);
    table.own.set(accounts.values);
    subdomain.exchangeGhosts([], [table]);
    return (this.model.tracers ?? []).flatMap(({ settled }, tracer) => {
      if (settled) return [];
      const total = (record: number): number => table.sum(record * this.values.width + tracer);
      const crossed = Array.from({ length: this.wall + 1 }, (_, liquid) => total(CROSSED + liquid));
      return {
        tracer,
        initialMass: total(INITIAL),
        massBefore: total(BEFORE),
        mass: total(NOW),
        crossed,
        inStep: { entered: crossed.reduce((a, b) => a + b), added: total(ADDED), reacted: total(REACTED) },
        inRun: { entered: total(ALL_ENTERED), added: total(ALL_ADDED), reacted: total(ALL_REACTED) },
      };
    });
  }

  /** The first weighing of a run opens the account. */
  private weigh(tile: Tile, record: number): void {
    const { values, accounts } = this;
    const { width } = values;
    const masses = this.addressOf(tile, record);
    this.context.subdomain.kernels.sumMasses(tile.nodeCount, width, this.measureWater(tile), values.at(tile), masses);
    const start = accounts.offset(tile);
    if (accounts.values[start + IS_OPEN]) return;
    accounts.values[start + IS_OPEN] = 1;
    accounts.values.copyWithin(start + INITIAL * width, start + record * width, start + (record + 1) * width);
  }

  /** The mass matrix of the continuity equation, times the depth. */
  private measureWater(tile: Tile): number {
    const { subdomain, depth, storageArea } = this.context;
    const { kernels } = subdomain;
    kernels.clearScalars(tile.ownedCount, this.volumes);
    kernels.addRises(tile.ownedCount, (storageArea ?? subdomain.area).at(tile), depth.at(tile), this.volumes);
    this.spread?.(tile, depth.at(tile), this.volumes);
    return this.volumes;
  }

  private addressOf(tile: Tile, record: number): number {
    return this.accounts.at(tile) + 8 * record * this.values.width;
  }
}
