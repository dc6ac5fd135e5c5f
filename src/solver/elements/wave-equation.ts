import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';
import { Momentum } from './momentum.js';
import type { Outcome, Propagation } from './propagation.js';
import { createWaveSolver, type WaveSolver } from './wave-solver.js';
import { massCouplings, type Part, upwindDischarges } from './weak-forms.js';

/** The continuity equation with the new velocity eliminated: one symmetric system for the increment of depth. */
export class WaveEquation implements Propagation {
  readonly advected: Field;
  readonly transportVelocity: Field;
  readonly increment: Field;
  private readonly momentum: Momentum;
  private readonly solver: WaveSolver;
  private readonly conductivities: Field;
  private readonly sides: number;
  private readonly upwinding?: Part;
  private readonly massCouplings?: Part;
  private readonly constants: readonly [number, number];
  private readonly correctsContinuity: boolean;

  constructor(private readonly context: ElementContext) {
    const { subdomain, model } = context;
    const { settings } = model;
    const momentum = (this.momentum = new Momentum(context));
    this.solver = createWaveSolver(context);
    this.advected = momentum.predicted;
    this.transportVelocity = momentum.transport;
    this.increment = this.solver.solution;
    this.conductivities = subdomain.tileField((tile) => tile.triangleCount);
    this.sides = subdomain.sideScratch();
    this.upwinding = upwindDischarges(context, momentum.transport);
    this.massCouplings = massCouplings(context, settings['MASS-LUMPING ON H']);
    const slopeShare = (1 - settings['FREE SURFACE GRADIENT COMPATIBILITY']) / settings['IMPLICITATION FOR DEPTH'];
    this.constants = [settings['IMPLICITATION FOR VELOCITY'], slopeShare];
    this.correctsContinuity = settings['CONTINUITY CORRECTION'];
  }

  solve(tiles: readonly Tile[]): Outcome {
    const { momentum } = this;
    const { subdomain } = this.context;
    subdomain.profiler.enter('momentum');
    for (const tile of tiles) momentum.predict(tile);
    subdomain.exchange([momentum.transport, momentum.response, this.increment], tiles);
    subdomain.profiler.enter('assembly');
    for (const tile of tiles) this.assemble(tile);
    subdomain.profiler.enter('solver');
    return this.solver.solve(tiles);
  }

  preview(tile: Tile, velocity: Field): void {
    this.takeSlopes(tile, 0);
    this.momentum.correct(tile, velocity);
  }

  apply(tile: Tile, fluxes: number): number {
    if (this.correctsContinuity) this.solver.correctOutflows(tile);
    this.takeSlopes(tile, fluxes);
    return this.momentum.correct(tile, this.context.velocity);
  }

  keepAsGuess(tile: Tile): void {
    this.solver.keepAsGuess(tile);
  }

  private assemble(tile: Tile): void {
    const { subdomain, clock, sources, flowDepth, boundaries, flats } = this.context;
    const { transport, response, slopes } = this.momentum;
    const { matrix, diagonal, rightSide } = this.solver;
    const [implicitation, slopeShare] = this.constants;
    // prettier-ignore
    subdomain.kernels.assembleWaveEquation(
      tile.address, clock.timeStep, implicitation, slopeShare, (flats?.capacity ?? subdomain.area).at(tile),
      flowDepth.at(tile), transport.at(tile), response.at(tile),
      this.upwinding?.(tile) ?? 0, this.massCouplings?.(tile) ?? 0, flats?.porosity?.at(tile) ?? 0, this.sides,
      slopes.at(tile), this.conductivities.at(tile), matrix.at(tile), diagonal.at(tile), rightSide.at(tile),
    );
    flats?.addRelease?.(tile, rightSide);
    boundaries.subtractOutflows(tile, rightSide);
    sources?.addDischarges(tile, rightSide.at(tile));
    this.solver.begin(tile);
  }

  /** Once it is solved: the slopes of the increment for the momentum and, unless that is 0, the `fluxes` on the sides. */
  private takeSlopes(tile: Tile, fluxes: number): void {
    const { slopes, integrals } = this.momentum;
    this.context.subdomain.kernels.applyIncrement(
      tile.address,
      this.increment.at(tile),
      slopes.at(tile),
      this.conductivities.at(tile),
      integrals,
      fluxes,
    );
  }
}
