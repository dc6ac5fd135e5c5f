import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { Outcome, Propagation } from '../elements/propagation.js';
import type { Vector } from '../linear/operator.js';
import { createSolver, type LinearSolver } from '../linear/solvers.js';
import { CoupledOperator } from './coupled-operator.js';
import { Dispersion } from './dispersion.js';
import { PointMomentum } from './momentum.js';
import type { VelocitySpace } from './space.js';

const Guess = { zero: 0, extrapolated: 2 } as const;

/** The primitive or the Boussinesq equations on any element: one system for (dh, u), as docs/elements.md derives it. */
export class CoupledEquations implements Propagation {
  readonly advected: Field;
  readonly advectsItself: boolean;
  readonly increment: Field;
  private readonly momentum: PointMomentum;
  private readonly dispersion?: Dispersion;
  private readonly operator: CoupledOperator;
  private readonly solver: LinearSolver;
  /** The right-hand side of continuity as it is written, and that of the operator. */
  private readonly supply: Field;
  private readonly rightSide: Vector;
  private readonly solution: Vector;
  private readonly guesses: readonly number[];
  /** The solutions before, of the parts whose guess is extrapolated. */
  private readonly earlier: readonly (Field | undefined)[];
  private readonly known: Vector;
  private readonly product: Vector;
  private readonly transport: number;

  constructor(
    private readonly context: ElementContext,
    space: VelocitySpace,
  ) {
    const { subdomain, model, velocity } = context;
    const { settings } = model;
    const matrices = subdomain.tileField((tile) => space.size ** 2 * tile.triangleCount);
    const momentum = (this.momentum = new PointMomentum(context, space, matrices));
    this.advected = momentum.nodalAdvected ?? subdomain.nodeField(2);
    this.advectsItself = !momentum.nodalAdvected;
    this.dispersion = settings.EQUATIONS === 'BOUSSINESQ' ? new Dispersion(context, space) : undefined;
    const operator = (this.operator = new CoupledOperator(context, {
      momentum,
      matrices,
      dispersion: this.dispersion,
    }));
    this.solver = createSolver(subdomain, operator, {
      solver: settings.SOLVER,
      krylovSize: settings['SOLVER OPTION'],
      preconditioning: settings.PRECONDITIONING,
      accuracy: settings['SOLVER ACCURACY'],
      mostIterations: settings['MAXIMUM NUMBER OF ITERATIONS FOR SOLVER'],
    });
    this.supply = subdomain.nodeField(1);
    this.rightSide = [subdomain.nodeField(1), momentum.rightSide];
    [this.known, this.product] = [operator.createVector(), operator.createVector()];
    this.transport = space.scratch(2);

    this.guesses = [settings['INITIAL GUESS FOR H'], settings['INITIAL GUESS FOR U']];
    const firstGuess = (part: number): Field => {
      const field = subdomain.keep(part === 0 ? subdomain.workField(1) : space.vectors());
      return part === 0 || this.guesses[part] === Guess.zero ? field : space.interpolate(velocity, field);
    };
    this.solution = [0, 1].map(firstGuess);
    this.earlier = this.guesses.map((guess, part) => (guess === Guess.extrapolated ? firstGuess(part) : undefined));
    this.increment = this.solution[0];
  }

  solve(tiles: readonly Tile[]): Outcome {
    const { subdomain, model, open } = this.context;
    const { operator, solution, rightSide } = this;
    const isOpen = open.points.length > 0;
    this.momentum.prepare(tiles);
    for (const tile of tiles) this.assemble(tile);
    if (isOpen) this.moveKnownColumns(tiles);
    for (const tile of tiles) operator.weigh(tile, rightSide[0], rightSide[0]);
    operator.forEachFixed(tiles, (part, index, value) => {
      solution[part].values[index] = value;
      rightSide[part].values[index] = operator.diagonal[part].values[index] * value;
    });
    subdomain.profiler.enter('solver');
    const outcome = this.solver.solve(tiles, rightSide, solution);
    // Either way the solution gets its halos.
    if (isOpen && model.settings['CONTINUITY CORRECTION']) operator.multiply(tiles, false, solution, this.product);
    else subdomain.exchange(solution, tiles);
    return outcome;
  }

  preview(tile: Tile, velocity: Field): void {
    this.momentum.preview(tile, this.solution[1], velocity);
  }

  apply(tile: Tile, fluxes: number): number {
    const { subdomain, model, velocity, flowDepth, boundaries } = this.context;
    const { kernels } = subdomain;
    const { momentum, transport } = this;
    const [, fresh] = this.solution;
    if (model.settings['CONTINUITY CORRECTION']) {
      // Where the depth is prescribed, the flux is whatever the continuity equation there lacks.
      for (const { row, index } of momentum.boundary.fixedIncrements(tile)) {
        boundaries.outflows[row] += this.supply.values[index] - this.product[0].values[index];
      }
    }
    if (fluxes) {
      // As in TELEMAC, the fluxes that are limited are those of the corners' velocities.
      kernels.takeNodes(tile.slotCount, momentum.space.places, fresh.at(tile), transport);
      kernels.blendVelocities(
        tile.slotCount,
        model.settings['IMPLICITATION FOR VELOCITY'],
        velocity.at(tile),
        transport,
      );
      kernels.advectiveFluxes(tile.address, flowDepth.at(tile), transport, fluxes);
    }
    return momentum.accept(tile, fresh);
  }

  adoptVelocity(): void {
    this.momentum.adoptNodes();
  }

  keepAsGuess(tile: Tile): void {
    const { kernels } = this.context.subdomain;
    this.solution.forEach((field, part) => {
      const [earlier, count] = [this.earlier[part], this.operator.ownCount(tile, part)];
      if (earlier) kernels.extrapolateLinearly(count, earlier.at(tile), field.at(tile));
      else if (this.guesses[part] === Guess.zero) kernels.clearScalars(count, field.at(tile));
    });
  }

  private assemble(tile: Tile): void {
    const { subdomain, model, boundaries, sources } = this.context;
    const { kernels } = subdomain;
    const { momentum, dispersion, supply } = this;
    const { space, carriers, velocity } = momentum;
    momentum.assemble(tile);
    dispersion?.addDiagonal(tile, momentum.diagonal);
    dispersion?.addProduct(tile, false, velocity, momentum.rightSide);
    momentum.close(tile);
    this.operator.complete(tile);

    const oldShare = 1 - model.settings['IMPLICITATION FOR VELOCITY'];
    kernels.clearScalars(tile.slotCount, supply.at(tile));
    kernels.addGains(...space.on(tile), oldShare, carriers.at(tile), velocity.at(tile), supply.at(tile));
    boundaries.subtractOutflows(tile, supply);
    sources?.addDischarges(tile, supply.at(tile));
    kernels.copyScalars(tile.ownedCount, supply.at(tile), this.rightSide[0].at(tile));
  }

  /** Collective. Takes what the prescribed unknowns add to each row off its right-hand side. */
  private moveKnownColumns(tiles: readonly Tile[]): void {
    const { operator, known, product } = this;
    operator.forEachFixed(tiles, (part, index, value) => (known[part].values[index] = value));
    operator.multiply(tiles, false, known, product);
    operator.forEachFixed(tiles, (part, index) => (known[part].values[index] = 0));
    for (const tile of tiles) {
      this.rightSide.forEach((field, part) =>
        this.context.subdomain.kernels.addScaled(
          operator.ownCount(tile, part),
          -1,
          product[part].at(tile),
          field.at(tile),
        ),
      );
    }
  }
}
