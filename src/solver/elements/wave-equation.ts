import { Code } from '../../mesh/boundary.js';
import type { Field, Tile } from '../../tiles/field.js';
import { ConjugateGradient, type ScaledSystem } from '../linear/conjugate-gradient.js';
import { FixedRows } from '../linear/fixed-rows.js';
import type { SolverReport } from '../observer.js';
import type { ElementContext } from './context.js';
import { Momentum } from './momentum.js';
import type { Propagation } from './propagation.js';

/** Adds a part that only some settings have, and returns the address of what it made. */
type Extra = (tile: Tile) => number;

const COURANT_UPWINDING = 2;

/** The continuity equation with the new velocity eliminated: one symmetric system for the increment of depth. */
export class WaveEquation implements Propagation {
  readonly advected: Field;
  readonly increment: Field;
  private readonly momentum: Momentum;
  private readonly solver: ConjugateGradient;
  private readonly system: ScaledSystem;
  private readonly fixedRows: FixedRows;
  private readonly conductivities: Field;
  private readonly sides: number;
  private readonly upwinding?: Extra;
  private readonly massCouplings?: Extra;
  private readonly constants: readonly [number, number];
  private readonly correctsContinuity: boolean;

  constructor(private readonly context: ElementContext) {
    const { subdomain, model, open } = context;
    const { settings } = model;
    const momentum = (this.momentum = new Momentum(context));
    const fixedDepths = [...open.points.keys()].filter(
      (row) => model.boundary.depthCode[open.points[row]] === Code.prescribed,
    );
    this.system = {
      matrix: subdomain.matrixField(),
      diagonal: subdomain.nodeField(1),
      rightSide: subdomain.nodeField(1),
    };
    this.solver = new ConjugateGradient(
      subdomain,
      this.system,
      settings['SOLVER ACCURACY'],
      settings['MAXIMUM NUMBER OF ITERATIONS FOR SOLVER'],
    );
    this.advected = momentum.predicted;
    this.increment = this.solver.solution;
    this.fixedRows = new FixedRows(subdomain, this.system, new Map(fixedDepths.map((row) => [open.nodes[row], row])));
    this.conductivities = subdomain.tileField((tile) => tile.triangleCount);
    this.sides = subdomain.sideScratch();
    this.upwinding = createUpwinding(context, momentum.transport);
    this.massCouplings = createMassCouplings(context);
    const slopeShare = (1 - settings['FREE SURFACE GRADIENT COMPATIBILITY']) / settings['IMPLICITATION FOR DEPTH'];
    this.constants = [settings['IMPLICITATION FOR VELOCITY'], slopeShare];
    this.correctsContinuity = settings['CONTINUITY CORRECTION'];
  }

  solve(tiles: readonly Tile[]): SolverReport & { converged: boolean } {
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
    const { velocity, boundaries } = this.context;
    // Where the depth is prescribed, the flux is whatever the continuity equation there lacks.
    if (this.correctsContinuity) this.fixedRows.addResiduals(tile, this.increment.values, boundaries.outflows);
    this.takeSlopes(tile, fluxes);
    return this.momentum.correct(tile, velocity);
  }

  keepAsGuess(tile: Tile): void {
    this.solver.keepAsGuess(tile);
  }

  private assemble(tile: Tile): void {
    const { subdomain, clock, sources, flowDepth, boundaries } = this.context;
    const { transport, response, slopes } = this.momentum;
    const { matrix, diagonal, rightSide } = this.system;
    const [implicitation, slopeShare] = this.constants;
    // prettier-ignore
    subdomain.kernels.assembleWaveEquation(
      tile.address, clock.timeStep, implicitation, slopeShare, subdomain.area.at(tile), flowDepth.at(tile),
      transport.at(tile), response.at(tile), this.upwinding?.(tile) ?? 0, this.massCouplings?.(tile) ?? 0, this.sides,
      slopes.at(tile), this.conductivities.at(tile), matrix.at(tile), diagonal.at(tile), rightSide.at(tile),
    );
    boundaries.subtractOutflows(tile, rightSide);
    sources?.addDischarges(tile, rightSide.at(tile));
    subdomain.kernels.divideRows(tile.address, diagonal.at(tile), matrix.at(tile), rightSide.at(tile));
    this.fixedRows.impose(tile, boundaries.increments);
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

function createUpwinding(
  { model, subdomain, clock, flowDepth, advecting }: ElementContext,
  transport: Field,
): Extra | undefined {
  const { settings, initial } = model;
  const option = settings['SUPG OPTION'][1];
  if (option === 0) return undefined;
  // Without advection TELEMAC never updates the velocity that it upwinds along.
  const flow = settings['ADVECTION'] ? advecting : subdomain.load(initial.u, initial.v);
  const discharges = subdomain.scratch((tile) => 2 * tile.triangleCount);
  return (tile) => {
    subdomain.kernels.upwindDepth(
      tile.address,
      option === COURANT_UPWINDING ? clock.timeStep : 0,
      flowDepth.at(tile),
      flow.at(tile),
      transport.at(tile),
      discharges,
    );
    return discharges;
  };
}

function createMassCouplings({
  model: { settings },
  subdomain,
  clock,
  depth,
  bottom,
}: ElementContext): Extra | undefined {
  const consistency = 1 - settings['MASS-LUMPING ON H'];
  if (consistency === 0) return undefined;
  const tidalFlats = settings['TIDAL FLATS'];
  const couplings = subdomain.scratch((tile) => tile.triangleCount);
  return (tile) => {
    subdomain.kernels.massCouplings(
      tile.address,
      consistency / clock.timeStep,
      tidalFlats,
      depth.at(tile),
      bottom.at(tile),
      couplings,
    );
    return couplings;
  };
}
