import { UserError } from '../../errors.js';
import { gatherAll } from '../../parallel/communicator.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import { describeNode } from '../survey.js';
import type { Cargo, Movement } from './movement.js';

/** Schemes 3 and 4; 5; 5 with its predictor-corrector; and 6, whose `Movement` has a unit depth. */
export type Distribution = 'n' | 'psi' | 'correctedPsi' | 'advectivePsi';

/** The Courant number of a sub-step, and the most sub-steps in a step. These are TELEMAC's. */
const LIMITS: Readonly<Record<Distribution, readonly [number, number]>> = {
  n: [0.99, 199],
  psi: [0.99, 199],
  correctedPsi: [1, 199],
  advectivePsi: [1, 100],
};
const PAIR_BYTES = 16;

/** The explicit schemes of kernels/advection/distributive.ts, in as many sub-steps as keep them monotone. */
export class Distributive {
  private readonly intake: Field;
  private readonly gain: Field;
  /** The flux that limits a node's sub-step. */
  private readonly turnover: Field;
  private readonly depth: Field;
  private readonly weight: Field;
  private readonly predicted: Field | undefined;
  private readonly residuals: number;
  private readonly reducedFluxes: number;
  private readonly rates: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly scheme: Distribution,
    private readonly movement: Movement,
    private readonly cargo: Cargo,
  ) {
    this.intake = subdomain.matrixField();
    [this.gain, this.turnover, this.depth, this.weight] = [1, 1, 1, 1].map((width) => subdomain.nodeField(width));
    this.predicted = scheme === 'correctedPsi' ? subdomain.workField(cargo.values.width) : undefined;
    this.residuals = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.reducedFluxes = subdomain.scratch((tile) => 6 * tile.triangleCount + 2);
    this.rates = subdomain.tileTable(1);
  }

  /** Collective. Returns the number of sub-steps. */
  advect(tiles: readonly Tile[]): number {
    const { subdomain, predicted, rates } = this;
    const { values } = this.cargo;
    const { timeStep } = this.clock;
    const [courant, mostSubSteps] = LIMITS[this.scheme];
    for (const tile of tiles) this.plan(tile);
    let count = 0;
    for (let remaining = timeStep; remaining > 0; count++) {
      subdomain.exchange([values], tiles, [rates]);
      const rate = rates.greatest(0);
      const evenCount = Math.floor(timeStep * rate) + 1;
      const even = this.scheme === 'advectivePsi';
      if (rate === Infinity || (even ? evenCount : count + 1) > mostSubSteps) throw this.explain(tiles, mostSubSteps);
      const subStep = even ? timeStep / evenCount : Math.min(remaining, courant / rate);
      remaining = even ? (evenCount - count - 1) * subStep : remaining - subStep;
      for (const tile of tiles) {
        this.weigh(tile, subStep, 1 - remaining / timeStep);
        this.predict(tile, subStep);
      }
      if (!predicted) continue;
      subdomain.exchange([predicted], tiles);
      for (const tile of tiles) this.correct(tile, subStep, predicted);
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
    if (this.predicted) kernels.addScaled(tile.ownedCount, 1, gain, turnover);
    this.weigh(tile, 0, 0);
  }

  private weigh(tile: Tile, subStep: number, progress: number): void {
    const { kernels, area } = this.subdomain;
    const { startDepth, endDepth } = this.movement;
    // prettier-ignore
    const rate = kernels.weighNodes(
      tile.address, subStep, progress, area.at(tile), startDepth.at(tile), endDepth.at(tile),
      this.gain.at(tile), this.turnover.at(tile), this.depth.at(tile), this.weight.at(tile),
    );
    this.rates.put(tile, 0, rate);
  }

  private predict(tile: Tile, subStep: number): void {
    const { kernels } = this.subdomain;
    const { values, departed } = this.cargo;
    const { scheme, residuals } = this;
    const fluxes = this.movement.fluxes.at(tile);
    const pairs = values.width / 2;
    if (departed) {
      const outflow = this.movement.outflow.at(tile);
      kernels.addDeparted(tile.ownedCount, subStep, outflow, pairs, values.at(tile), departed.at(tile));
    }
    for (let offset = 0; offset < PAIR_BYTES * pairs; offset += PAIR_BYTES) {
      const pair = values.at(tile) + offset;
      if (scheme === 'n') kernels.upwindResiduals(tile.address, this.intake.at(tile), pairs, pair, residuals);
      else if (scheme === 'advectivePsi')
        kernels.triangleResiduals(tile.address, 1, fluxes, 0, pairs, pair, 0, residuals);
      else kernels.psiResiduals(tile.address, fluxes, pairs, pair, this.reducedFluxes, residuals);
      this.apply(tile, offset, values, this.predicted ?? values);
    }
  }

  private correct(tile: Tile, subStep: number, predicted: Field): void {
    const { values } = this.cargo;
    const pairs = values.width / 2;
    for (let offset = 0; offset < PAIR_BYTES * pairs; offset += PAIR_BYTES) {
      // prettier-ignore
      this.subdomain.kernels.triangleResiduals(
        tile.address, subStep, this.movement.fluxes.at(tile), this.depth.at(tile),
        pairs, values.at(tile) + offset, predicted.at(tile) + offset, this.residuals,
      );
      this.apply(tile, offset, predicted, values);
    }
  }

  private apply(tile: Tile, offset: number, base: Field, result: Field): void {
    const { values, load } = this.cargo;
    // prettier-ignore
    this.subdomain.kernels.applyResiduals(
      tile.ownedCount, this.weight.at(tile), this.movement.inflow.at(tile), this.residuals, values.width / 2,
      load.at(tile) + offset, values.at(tile) + offset, base.at(tile) + offset, result.at(tile) + offset,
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
        'Where land dries, use advection scheme 14 with TREATMENT OF NEGATIVE DEPTHS = 2. Otherwise shorten the TIME STEP.',
    );
  }
}
