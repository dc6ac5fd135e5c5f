import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { Outcome, Propagation } from '../elements/propagation.js';
import { createWaveSolver, type WaveSolver } from '../elements/wave-solver.js';
import { massCouplings, type Part } from '../elements/weak-forms.js';
import { PointMomentum } from './momentum.js';
import type { VelocitySpace } from './space.js';

/** The integral of a corner's basis function, over that of the linear triangle. */
const CORNER_SHARE = 2 / 3;

/**
 * The wave equation with a quasi-bubble velocity. Its matrix is that of the linear triangle, and the centres add a
 * discharge to its right-hand side (docs/elements.md).
 */
export class BubbleWaveEquation implements Propagation {
  readonly advected: Field;
  readonly advectsItself: boolean;
  readonly increment: Field;
  private readonly momentum: PointMomentum;
  private readonly solver: WaveSolver;
  /** At the points: the velocity that carries water, and later the new velocity. */
  private readonly fresh: Field;
  /** At the nodes: the velocity that a unit slope of the depth increment takes off. */
  private readonly response: Field;
  private readonly conductivities: Field;
  private readonly massCouplings?: Part;
  // Scratch.
  private readonly nodal: number;
  private readonly sides: number;
  private readonly slopes: number;
  private readonly extras: number;
  private readonly flat: number;

  constructor(
    private readonly context: ElementContext,
    private readonly space: VelocitySpace,
  ) {
    const { subdomain, model } = context;
    this.momentum = new PointMomentum(context, space);
    this.advected = this.momentum.nodalAdvected ?? subdomain.nodeField(2);
    this.advectsItself = !this.momentum.nodalAdvected;
    this.solver = createWaveSolver(context);
    this.increment = this.solver.solution;
    this.fresh = space.vectors();
    this.response = subdomain.workField(1);
    this.extras = subdomain.scratch((tile) => 2 * tile.triangleCount);
    this.conductivities = subdomain.tileField((tile) => tile.triangleCount);
    this.massCouplings = massCouplings(context, model.settings['MASS-LUMPING ON H']);
    this.nodal = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.sides = subdomain.sideScratch();
    this.slopes = subdomain.scratch((tile) => 2 * tile.triangleCount);
    this.flat = subdomain.scratch((tile) => tile.slotCount);
  }

  solve(tiles: readonly Tile[]): Outcome {
    const { subdomain } = this.context;
    this.momentum.prepare(tiles);
    for (const tile of tiles) this.predict(tile);
    subdomain.exchange([this.fresh, this.response, this.increment], tiles);
    for (const tile of tiles) this.assemble(tile);
    subdomain.profiler.enter('solver');
    return this.solver.solve(tiles);
  }

  preview(tile: Tile, velocity: Field): void {
    this.correct(tile);
    this.momentum.preview(tile, this.fresh, velocity);
  }

  apply(tile: Tile, fluxes: number): number {
    const { subdomain, model } = this.context;
    const { kernels } = subdomain;
    if (model.settings['CONTINUITY CORRECTION']) this.solver.correctOutflows(tile);
    if (fluxes) {
      // These include the centres' share. TELEMAC limits those of the corners alone, which can be unstable.
      const discharges = this.momentum.slopes.at(tile);
      // prettier-ignore
      kernels.applyIncrement(
        tile.address, this.increment.at(tile), discharges, this.conductivities.at(tile), this.nodal, fluxes,
      );
    }
    this.correct(tile);
    return this.momentum.accept(tile, this.fresh);
  }

  adoptVelocity(): void {
    this.momentum.adoptNodes();
  }

  keepAsGuess(tile: Tile): void {
    this.solver.keepAsGuess(tile);
  }

  private predict(tile: Tile): void {
    const { subdomain, model } = this.context;
    const { kernels, area } = subdomain;
    const { space, momentum, fresh } = this;
    const { 'GRAVITY ACCELERATION': gravity, 'FREE SURFACE GRADIENT COMPATIBILITY': compatibility } = model.settings;
    momentum.assemble(tile);
    momentum.close(tile);
    this.solveRows(tile, (1 - compatibility) * gravity, momentum.slopes.at(tile));
    const share = model.settings['IMPLICITATION FOR VELOCITY'];
    kernels.blendVelocities(space.ownCount(tile), share, momentum.velocity.at(tile), fresh.at(tile));
    // prettier-ignore
    kernels.nodalResponses(
      tile.nodeCount, space.places, CORNER_SHARE * gravity * model.settings['IMPLICITATION FOR DEPTH'], area.at(tile),
      momentum.diagonal.at(tile), this.response.at(tile),
    );
  }

  private assemble(tile: Tile): void {
    const { subdomain, model, clock, sources, flowDepth, boundaries } = this.context;
    const { kernels } = subdomain;
    const { settings } = model;
    const { space, momentum, fresh, extras, nodal } = this;
    const { matrix, diagonal, rightSide } = this.solver;
    const depth = flowDepth.at(tile);
    kernels.clearScalars(2 * tile.triangleCount, extras);
    kernels.extraDischarges(...space.on(tile), momentum.carriers.at(tile), depth, fresh.at(tile), extras);
    kernels.takeNodes(tile.slotCount, space.places, fresh.at(tile), nodal);
    const slopeShare = (1 - settings['FREE SURFACE GRADIENT COMPATIBILITY']) / settings['IMPLICITATION FOR DEPTH'];
    // prettier-ignore
    kernels.assembleWaveEquation(
      tile.address, clock.timeStep, settings['IMPLICITATION FOR VELOCITY'], slopeShare, subdomain.area.at(tile), depth,
      nodal, this.response.at(tile), extras, this.massCouplings?.(tile) ?? 0, 0, this.sides,
      momentum.slopes.at(tile), this.conductivities.at(tile), matrix.at(tile), diagonal.at(tile), rightSide.at(tile),
    );
    boundaries.subtractOutflows(tile, rightSide);
    sources?.addDischarges(tile, rightSide.at(tile));
    this.solver.begin(tile);
  }

  private correct(tile: Tile): void {
    const { subdomain, model } = this.context;
    const pull = model.settings['GRAVITY ACCELERATION'] * model.settings['IMPLICITATION FOR DEPTH'];
    subdomain.kernels.surfaceSlopes(tile.address, false, this.increment.at(tile), this.flat, this.slopes, this.nodal);
    this.solveRows(tile, -pull, this.slopes);
  }

  /** Puts in `fresh` the velocity that the rows give with a further force of factor x `slopes`. */
  private solveRows(tile: Tile, factor: number, slopes: number): void {
    const { space, momentum, fresh } = this;
    const { kernels } = space.subdomain;
    kernels.copyScalars(2 * space.fullCount(tile), momentum.rightSide.at(tile), fresh.at(tile));
    if (factor !== 0) kernels.integrateSlopes(...space.on(tile), factor, slopes, fresh.at(tile));
    kernels.divideByDiagonal(space.ownCount(tile), momentum.diagonal.at(tile), fresh.at(tile));
    for (const { index, value } of momentum.boundary.fixedVelocities(tile)) fresh.values[index] = value;
  }
}
