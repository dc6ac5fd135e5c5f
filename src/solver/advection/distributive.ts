import { UserError } from '../../errors.js';
import { gatherAll } from '../../parallel/communicator.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import { describeNode } from '../survey.js';
import { type ChangeLimit, Changes, type Corrections, pairOffsets } from './corrections.js';
import type { Cargo, Movement } from './movement.js';

/** Schemes 3 and 4; 5; 5 with the corrector of release 7.0; and 6, whose `Movement` has a unit depth. */
export type Distribution = 'n' | 'psi' | 'correctedPsi' | 'advectivePsi';

/** The Courant number of a sub-step without a corrector, and the most sub-steps in a step. These are TELEMAC's. */
const [PLAIN_COURANT, MOST_SUB_STEPS, MOST_EVEN_SUB_STEPS] = [0.99, 199, 100];

/** For the first correction and for the others. A first-order prediction is within reach as it is. */
const FIRST_ORDER_LIMITS = [undefined, { reach: 1 / 2, mirrored: false, withNeighbours: false }] as const;
const SECOND_ORDER_LIMITS: readonly ChangeLimit[] = [
  { reach: 1, mirrored: true, withNeighbours: true },
  { reach: 2 / 3, mirrored: true, withNeighbours: true },
];

/** The explicit schemes of kernels/advection/distributive.ts, in as many sub-steps as keep them monotone. */
export class Distributive {
  private readonly intake: Field;
  private readonly gain: Field;
  /** The flux that limits a node's sub-step. */
  private readonly turnover: Field;
  private readonly depth: Field;
  private readonly weight: Field;
  /** The depth at which a corrector stores a change. */
  private readonly storedDepth: Field;
  private readonly changes: Changes;
  private readonly residuals: number;
  private readonly reducedFluxes: number;
  private readonly rates: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly scheme: Distribution,
    private readonly movement: Movement,
    private readonly cargo: Cargo,
    private readonly corrections: Corrections = { count: scheme === 'correctedPsi' ? 1 : 0, secondOrder: false },
  ) {
    this.intake = subdomain.matrixField();
    [this.gain, this.turnover, this.depth, this.weight] = [1, 1, 1, 1].map((width) => subdomain.nodeField(width));
    this.storedDepth = corrections.secondOrder ? subdomain.nodeField(1) : this.depth;
    this.changes = new Changes(subdomain, cargo, this.gain, movement.inflow);
    this.residuals = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.reducedFluxes = subdomain.scratch((tile) => 6 * tile.triangleCount + 2);
    this.rates = subdomain.tileTable(1);
  }

  /** Collective. Returns the number of sub-steps. */
  advect(tiles: readonly Tile[]): number {
    const { subdomain, changes, corrections, rates } = this;
    const { values } = this.cargo;
    const { timeStep } = this.clock;
    const even = this.scheme === 'advectivePsi';
    const mostSubSteps = even ? MOST_EVEN_SUB_STEPS : MOST_SUB_STEPS;
    const courant = corrections.count > 0 ? 1 : PLAIN_COURANT;
    const limits = corrections.secondOrder ? SECOND_ORDER_LIMITS : FIRST_ORDER_LIMITS;
    for (const tile of tiles) this.plan(tile);
    let count = 0;
    for (let remaining = timeStep; remaining > 0; count++) {
      subdomain.exchange([values], tiles, [rates]);
      const rate = rates.greatest(0);
      const evenCount = Math.floor(timeStep * rate) + 1;
      if (rate === Infinity || (even ? evenCount : count + 1) > mostSubSteps) throw this.explain(tiles, mostSubSteps);
      const subStep = even ? timeStep / evenCount : Math.min(remaining, courant / rate);
      remaining = even ? (evenCount - count - 1) * subStep : remaining - subStep;
      for (const tile of tiles) {
        this.weigh(tile, subStep, 1 - remaining / timeStep);
        this.predict(tile, subStep);
        if (corrections.count === 0) changes.make(tile);
      }
      for (let n = 1; n <= corrections.count; n++) {
        const guess = changes.share(tiles, limits[n > 1 ? 1 : 0]);
        for (const tile of tiles) this.correct(tile, subStep, guess, n === corrections.count);
      }
    }
    return count;
  }

  private plan(tile: Tile): void {
    const { kernels } = this.subdomain;
    const { fluxes, inflow, outflow } = this.movement;
    const [gain, turnover] = [this.gain.at(tile), this.turnover.at(tile)];
    const advective = this.scheme === 'advectivePsi';
    // prettier-ignore
    kernels.planUpwind(
      tile.address, !advective, fluxes.at(tile), inflow.at(tile), outflow.at(tile), this.intake.at(tile), gain, turnover,
    );
    if (advective) kernels.copyScalars(tile.ownedCount, gain, turnover);
    if (this.corrections.count > 0) kernels.addScaled(tile.ownedCount, 1, gain, turnover);
    this.weigh(tile, 0, 0);
  }

  private weigh(tile: Tile, subStep: number, progress: number): void {
    const { kernels, area } = this.subdomain;
    const { startDepth, endDepth } = this.movement;
    const { depth, storedDepth } = this;
    if (storedDepth !== depth) kernels.copyScalars(tile.slotCount, depth.at(tile), storedDepth.at(tile));
    // prettier-ignore
    const rate = kernels.weighNodes(
      tile.address, subStep, progress, area.at(tile), startDepth.at(tile), endDepth.at(tile),
      this.gain.at(tile), this.turnover.at(tile), depth.at(tile), this.weight.at(tile),
    );
    if (storedDepth !== depth) kernels.averageDepths(tile.slotCount, depth.at(tile), storedDepth.at(tile));
    this.rates.put(tile, 0, rate);
  }

  private predict(tile: Tile, subStep: number): void {
    const { kernels } = this.subdomain;
    const { values } = this.cargo;
    const { scheme, residuals } = this;
    const fluxes = this.movement.fluxes.at(tile);
    const pairs = values.width / 2;
    this.countDeparted(tile, subStep, values);
    for (const offset of pairOffsets(values)) {
      const pair = values.at(tile) + offset;
      if (scheme === 'n') kernels.upwindResiduals(tile.address, this.intake.at(tile), pairs, pair, residuals);
      else if (scheme === 'advectivePsi')
        kernels.triangleResiduals(tile.address, 1, 0, true, fluxes, 0, pairs, pair, 0, residuals);
      else kernels.psiResiduals(tile.address, fluxes, pairs, pair, this.reducedFluxes, residuals);
      this.apply(tile, offset, 0, 0);
    }
  }

  private correct(tile: Tile, subStep: number, guess: Field, last: boolean): void {
    const { values } = this.cargo;
    const centring = this.corrections.secondOrder ? 1 / 2 : 0;
    if (last && centring > 0) this.countDeparted(tile, centring * subStep, guess);
    for (const offset of pairOffsets(values)) {
      // prettier-ignore
      this.subdomain.kernels.triangleResiduals(
        tile.address, subStep, centring, this.scheme === 'correctedPsi', this.movement.fluxes.at(tile),
        this.storedDepth.at(tile), values.width / 2, values.at(tile) + offset, guess.at(tile) + offset, this.residuals,
      );
      this.apply(tile, offset, centring, guess.at(tile) + offset);
    }
    if (last) this.changes.make(tile);
  }

  private apply(tile: Tile, offset: number, centring: number, guess: number): void {
    const { values, load } = this.cargo;
    // prettier-ignore
    this.subdomain.kernels.applyResiduals(
      tile.ownedCount, centring, this.weight.at(tile), this.movement.inflow.at(tile), this.residuals, values.width / 2,
      load.at(tile) + offset, values.at(tile) + offset, guess, this.changes.predicted.at(tile) + offset,
    );
  }

  private countDeparted(tile: Tile, duration: number, leaving: Field): void {
    const { departed } = this.cargo;
    if (!departed) return;
    // prettier-ignore
    this.subdomain.kernels.addDeparted(
      tile.ownedCount, duration, this.movement.outflow.at(tile), leaving.width / 2, leaving.at(tile), departed.at(tile),
    );
  }

  /** Collective. Names the node that empties soonest. */
  private explain(tiles: readonly Tile[], mostSubSteps: number): UserError {
    const { area, communicator, mesh } = this.subdomain;
    const soonest = (a: ArrayLike<number>, b: ArrayLike<number>): ArrayLike<number> =>
      b[0] < a[0] || (b[0] === a[0] && b[1] < a[1]) ? b : a;
    let own: ArrayLike<number> = [Infinity, 0, 0];
    for (const { firstSlot, nodeCount, nodes } of tiles) {
      for (let i = 0, slot = firstSlot; i < nodeCount; i++, slot++) {
        const depth = this.depth.values[slot];
        own = soonest(own, [(area.values[slot] * depth) / this.turnover.values[slot], nodes[i], depth]);
      }
    }
    const [time, node, depth] = Array.from(gatherAll(communicator, own).reduce(soonest, own));
    const rounded = (value: number): number => Number(value.toPrecision(3));
    const reason =
      time === 0
        ? 'water leaves it though it is dry'
        : this.scheme === 'advectivePsi'
          ? `the flow crosses its triangles in ${rounded(time)} s`
          : `its water, ${rounded(depth)} m deep, is replaced in ${rounded(time)} s`;
    return new UserError(
      `At time ${Number(this.clock.start.toPrecision(10))} s the advection scheme needs more than ${mostSubSteps} ` +
        `sub-steps for ${describeNode(mesh, node)}: ${reason}.\n` +
        'Where land dries, use advection scheme 14 with TREATMENT OF NEGATIVE DEPTHS = 2, or scheme 5 with option 4. ' +
        'Otherwise shorten the TIME STEP.',
    );
  }
}
