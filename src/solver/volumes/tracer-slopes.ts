import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** The tracers' values at the faces, for `MusclSweep`. Each list has a field for each tracer. */
export class TracerSlopes {
  /** The sweep exchanges these two with its own. */
  readonly gradients: readonly Field[];
  readonly excesses: readonly Field[];
  private readonly changes: readonly Field[];

  constructor(
    private readonly context: VolumeContext,
    private readonly values: Field,
    private readonly stencils: Field,
  ) {
    const { model, subdomain, faces } = context;
    const { tracers = [] } = model;
    this.gradients = tracers.map(() => subdomain.workField(2));
    this.excesses = tracers.map(() => subdomain.workField(2));
    this.changes = tracers.map(() => faces.faceField(2));
  }

  measure(tile: Tile): void {
    const { subdomain, faces } = this.context;
    const { values } = this;
    this.gradients.forEach((gradients, k) => {
      const column = values.at(tile) + 8 * k;
      subdomain.kernels.tracerGradients(
        tile.address,
        faces.inverseArea.at(tile),
        column,
        values.width,
        gradients.at(tile),
      );
    });
  }

  extrapolate(tile: Tile): void {
    const { model, subdomain, faces, bottom, depth } = this.context;
    const { values, stencils, changes, excesses } = this;
    const { count, ends } = faces.of(tile);
    this.gradients.forEach((gradients, k) => {
      // prettier-ignore
      subdomain.kernels.extrapolateTracer(
        model.settings['FLUX LIMITOR FOR TRACERS'], tile.slotCount, count, ends, stencils.at(tile), bottom.at(tile),
        depth.at(tile), values.at(tile) + 8 * k, values.width, gradients.at(tile), changes[k].at(tile), excesses[k].at(tile),
      );
    });
  }

  addPulls(tile: Tile, tracer: number, pulls: number): void {
    const { subdomain, faces, discharges } = this.context;
    const { count, ends } = faces.of(tile);
    const [changes, excess] = [this.changes[tracer].at(tile), this.excesses[tracer].at(tile)];
    subdomain.kernels.pullAlongSlopes(count, ends, discharges, changes, excess, pulls);
  }
}
