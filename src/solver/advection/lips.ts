import { UserError } from '../../errors.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';
import { type ChangeLimit, Changes, pairOffsets } from './corrections.js';
import { type Cargo, fluxField, type Movement } from './movement.js';
import { Netting } from './netting.js';

/** What keeping the depths positive left unmoved: a share of all that leaves each node, or a flux along each side. */
export type Shortfall = { readonly atNodes: Field } | { readonly alongSides: Field };

export interface LimitedMovement extends Movement {
  /** The depths follow from the fluxes less this. */
  readonly shortfall?: Shortfall;
}

export interface LipsOptions {
  readonly corrections: number;
  readonly subSteps: number;
  /** Of the linear system, relative to its right side. */
  readonly accuracy: number;
}

const LIMIT: ChangeLimit = { reach: 1 / 2, mirrored: false, withNeighbours: true };
/** A sweep carries the solution a node or two downstream, so these reach Courant numbers of several hundred. */
const MOST_SWEEPS = 1000;
const ROUND_OFF = 1e-15;

/** The locally implicit PSI scheme of kernels/advection/lips.ts. It takes any step, and dry land. */
export class Lips {
  private readonly netting: Netting;
  private readonly explicitFluxes: Field;
  private readonly intake: Field;
  private readonly implicitIntake: Field;
  private readonly coupling: Field;
  private readonly gain: Field;
  private readonly drain: Field;
  private readonly implicitness: Field;
  private readonly depth: Field;
  private readonly diagonal: Field;
  private readonly weight: Field;
  private readonly rows: Field;
  private readonly rowCounts: Int32Array;
  private readonly known: Field;
  private readonly changes: Changes;
  private readonly residuals: number;
  /** For each field, the squares of the residual; then those of the right side. */
  private readonly squares: SharedTable;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly clock: StepClock,
    private readonly options: LipsOptions,
    private readonly movement: LimitedMovement,
    private readonly cargo: Cargo,
  ) {
    const { width } = cargo.values;
    this.netting = new Netting(subdomain);
    this.explicitFluxes = fluxField(subdomain);
    [this.intake, this.implicitIntake, this.coupling] = [1, 1, 1].map(() => subdomain.matrixField());
    [this.gain, this.drain, this.depth, this.diagonal, this.weight] = [1, 1, 1, 1, 1].map(() => subdomain.nodeField(1));
    this.implicitness = subdomain.workField(1);
    this.rows = subdomain.tileField((tile) => 1 + (tile.ownedCount >> 3));
    this.rowCounts = new Int32Array(subdomain.tiles.length);
    this.known = subdomain.nodeField(width);
    this.changes = new Changes(subdomain, cargo, this.gain, movement.inflow);
    this.residuals = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.squares = subdomain.tileTable(2 * width);
  }

  /** Collective. Returns the number of sub-steps. */
  advect(tiles: readonly Tile[]): number {
    const { subdomain, changes } = this;
    const { subSteps, corrections } = this.options;
    const subStep = this.clock.timeStep / subSteps;
    this.findFluxes(tiles);
    for (let n = 0; n < subSteps; n++) {
      for (const tile of tiles) this.chooseImplicitness(tile, subStep, n / subSteps);
      subdomain.exchange([this.implicitness, this.cargo.values], tiles);
      for (const tile of tiles) {
        this.assemble(tile, subStep, n / subSteps);
        this.start(tile, subStep);
      }
      for (let k = 0; k < corrections; k++) {
        const limited = changes.share(tiles, LIMIT);
        for (const tile of tiles) this.start(tile, subStep, limited);
      }
      this.solve(tiles);
      for (const tile of tiles) {
        this.countDeparted(tile, subStep);
        changes.make(tile);
      }
    }
    return subSteps;
  }

  /** Collective. The net fluxes that really moved. */
  private findFluxes(tiles: readonly Tile[]): void {
    const { netting, explicitFluxes: spare } = this;
    const { kernels } = this.subdomain;
    const { fluxes, inflow, outflow, shortfall } = this.movement;
    const alongSides = shortfall && 'alongSides' in shortfall ? shortfall.alongSides : undefined;
    const atNodes = shortfall && 'atNodes' in shortfall ? shortfall.atNodes : undefined;
    if (alongSides) {
      for (const tile of tiles) {
        kernels.copyScalars(3 * tile.triangleCount, fluxes.at(tile), spare.at(tile));
        kernels.addScaled(3 * tile.triangleCount, -1, alongSides.at(tile), spare.at(tile));
      }
    }
    netting.net(tiles, alongSides ? spare : fluxes, atNodes ? [atNodes] : []);
    for (const tile of tiles) {
      const netted = netting.netted.at(tile);
      if (atNodes) kernels.cutBackSides(tile.address, atNodes.at(tile), netted);
      // prettier-ignore
      kernels.planUpwind(
        tile.address, true, netted, inflow.at(tile), outflow.at(tile),
        this.intake.at(tile), this.gain.at(tile), this.drain.at(tile),
      );
    }
  }

  private chooseImplicitness(tile: Tile, subStep: number, progress: number): void {
    const { kernels, area } = this.subdomain;
    const { startDepth, endDepth } = this.movement;
    // prettier-ignore
    kernels.chooseImplicitness(
      tile.ownedCount, subStep, progress, area.at(tile), startDepth.at(tile), endDepth.at(tile),
      this.gain.at(tile), this.drain.at(tile), this.implicitness.at(tile),
    );
  }

  private assemble(tile: Tile, subStep: number, progress: number): void {
    const { kernels, area } = this.subdomain;
    const { startDepth, endDepth, inflow } = this.movement;
    const [implicitness, depth] = [this.implicitness.at(tile), this.depth.at(tile)];
    // prettier-ignore
    kernels.splitFluxes(
      tile.address, progress, 1 / this.options.subSteps, startDepth.at(tile), endDepth.at(tile), implicitness,
      this.netting.netted.at(tile), this.explicitFluxes.at(tile), depth,
    );
    // prettier-ignore
    this.rowCounts[tile.index] = kernels.assembleImplicit(
      tile.address, subStep, area.at(tile), depth, inflow.at(tile), implicitness, this.intake.at(tile),
      this.diagonal.at(tile), this.weight.at(tile), this.implicitIntake.at(tile), this.coupling.at(tile), this.rows.at(tile),
    );
  }

  /** Predicts the changes, or corrects the `limited` ones. */
  private start(tile: Tile, subStep: number, limited?: Field): void {
    const { kernels, area } = this.subdomain;
    const { values, load } = this.cargo;
    const pairs = values.width / 2;
    const depth = this.depth.at(tile);
    for (const offset of pairOffsets(values)) {
      const [old, guess] = [values.at(tile) + offset, limited ? limited.at(tile) + offset : 0];
      // prettier-ignore
      kernels.triangleResiduals(
        tile.address, subStep, 0, false, this.explicitFluxes.at(tile), depth, pairs, old, guess, this.residuals,
      );
      // prettier-ignore
      kernels.startImplicit(
        tile.address, subStep, area.at(tile), depth, this.movement.inflow.at(tile), this.diagonal.at(tile), this.weight.at(tile),
        this.rowCounts[tile.index], this.rows.at(tile), this.implicitIntake.at(tile), this.coupling.at(tile), this.residuals,
        pairs, load.at(tile) + offset, old, guess, this.known.at(tile) + offset, this.changes.predicted.at(tile) + offset,
        this.squares.at(tile) + 8 * values.width + offset,
      );
      // Where no row is implicit there is nothing to solve.
      for (const column of [offset / 8, offset / 8 + 1]) this.squares.put(tile, column, 0);
    }
  }

  /** Collective. */
  private solve(tiles: readonly Tile[]): void {
    const { subdomain, squares, rowCounts } = this;
    const changes = this.changes.predicted;
    const implicit = tiles.filter((tile) => rowCounts[tile.index] > 0);
    subdomain.exchange([changes], implicit);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      for (const tile of implicit) {
        for (const offset of pairOffsets(changes)) {
          // prettier-ignore
          subdomain.kernels.sweepImplicit(
            tile.address, sweep % 2 === 1, this.diagonal.at(tile), this.weight.at(tile), rowCounts[tile.index], this.rows.at(tile),
            this.coupling.at(tile), changes.width / 2, this.known.at(tile) + offset, changes.at(tile) + offset, squares.at(tile) + offset,
          );
        }
      }
      subdomain.exchange([changes], implicit, [squares]);
      if (this.isSolved()) return;
    }
    throw new UserError(
      `At time ${Number(this.clock.start.toPrecision(10))} s the LIPS advection scheme has not converged in ` +
        `${MOST_SWEEPS} sweeps.\nRaise the NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES, or shorten the TIME STEP.`,
    );
  }

  /** Values that are not numbers end the sweeps too: the step reports them, with their place. */
  private isSolved(): boolean {
    const { width } = this.cargo.values;
    const share = Math.max(this.options.accuracy, ROUND_OFF) ** 2;
    for (let k = 0; k < width; k++) if (this.squares.sum(k) > share * this.squares.sum(width + k)) return false;
    return true;
  }

  private countDeparted(tile: Tile, subStep: number): void {
    const { kernels } = this.subdomain;
    const { values, departed } = this.cargo;
    if (!departed) return;
    const [outflow, pairs] = [this.movement.outflow.at(tile), values.width / 2];
    kernels.addDeparted(tile.ownedCount, subStep, outflow, pairs, values.at(tile), departed.at(tile));
    // prettier-ignore
    kernels.addImplicitDeparted(
      tile.ownedCount, subStep, outflow, this.implicitness.at(tile), pairs, this.changes.predicted.at(tile), departed.at(tile),
    );
  }
}
