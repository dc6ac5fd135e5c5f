import type { Field, Tile } from '../../tiles/field.js';
import { ConjugateGradient, type ScaledSystem } from '../linear/conjugate-gradient.js';
import { FixedRows } from '../linear/fixed-rows.js';
import type { ElementContext } from './context.js';
import type { Momentum } from './momentum.js';

/** Adds a part that only some settings have, and returns the address of what it made. */
type Extra = (tile: Tile) => number;

const COURANT_UPWINDING = 2;

/** The continuity equation with the new velocity eliminated: one symmetric system for the increment of depth. */
export class WaveEquation {
  readonly solver: ConjugateGradient;
  private readonly system: ScaledSystem;
  private readonly fixedRows: FixedRows;
  private readonly conductivities: Field;
  private readonly sides: number;
  private readonly upwinding?: Extra;
  private readonly massCouplings?: Extra;
  private readonly constants: readonly [number, number];
  private readonly correctsContinuity: boolean;

  constructor(
    private readonly context: ElementContext,
    private readonly momentum: Momentum,
    fixedAt: ReadonlyMap<number, number>,
  ) {
    const { subdomain, model } = context;
    const { settings } = model;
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
    this.fixedRows = new FixedRows(subdomain, this.system, fixedAt);
    this.conductivities = subdomain.tileField((tile) => tile.triangleCount);
    this.sides = subdomain.sideScratch();
    this.upwinding = createUpwinding(context, momentum.transport);
    this.massCouplings = createMassCouplings(context);
    const slopeShare = (1 - settings['FREE SURFACE GRADIENT COMPATIBILITY']) / settings['IMPLICITATION FOR DEPTH'];
    this.constants = [settings['IMPLICITATION FOR VELOCITY'], slopeShare];
    this.correctsContinuity = settings['CONTINUITY CORRECTION'];
  }

  assemble(tile: Tile): void {
    const { subdomain, clock, sources, depth, boundaries } = this.context;
    const { transport, response, slopes } = this.momentum;
    const { matrix, diagonal, rightSide } = this.system;
    const [implicitation, slopeShare] = this.constants;
    // prettier-ignore
    subdomain.kernels.assembleWaveEquation(
      tile.address, clock.timeStep, implicitation, slopeShare, subdomain.area.at(tile), depth.at(tile),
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
  applySolution(tile: Tile, fluxes: number): void {
    const { subdomain, boundaries } = this.context;
    const { slopes, integrals } = this.momentum;
    const { solution } = this.solver;
    // Where the depth is prescribed, the flux is whatever the continuity equation there lacks.
    if (this.correctsContinuity) this.fixedRows.addResiduals(tile, solution.values, boundaries.outflows);
    subdomain.kernels.applyIncrement(
      tile.address,
      solution.at(tile),
      slopes.at(tile),
      this.conductivities.at(tile),
      integrals,
      fluxes,
    );
  }
}

function createUpwinding(
  { model, subdomain, clock, depth, velocity }: ElementContext,
  transport: Field,
): Extra | undefined {
  const { settings, initial } = model;
  const option = settings['SUPG OPTION'][1];
  if (option === 0) return undefined;
  // Without advection TELEMAC never updates the velocity that it upwinds along.
  const flow = settings['ADVECTION'] ? velocity : subdomain.load(initial.u, initial.v);
  const discharges = subdomain.scratch((tile) => 2 * tile.triangleCount);
  return (tile) => {
    subdomain.kernels.upwindDepth(
      tile.address,
      option === COURANT_UPWINDING ? clock.timeStep : 0,
      depth.at(tile),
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
