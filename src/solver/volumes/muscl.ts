import type { SharedTable } from '../../parallel/shared-table.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Sweep, VolumeContext } from './context.js';
import { Gradients } from './gradients.js';
import { TracerSlopes } from './tracer-slopes.js';

/** The floats of kernels/volumes/muscl.ts for each face. */
const STENCIL_WIDTH = 17;

/** Second order in space, for any flux: the states are extrapolated from the nodes to the faces. */
export class MusclSweep implements Sweep {
  readonly cost = 50;
  readonly tracerSlopes?: TracerSlopes;
  private readonly gradients: Gradients;
  private readonly stencils: Field;
  /** The volume that the extrapolation adds to each cell, and the volume that it takes away. */
  private readonly excess: Field;
  /** The length of each cell's boundary face over its area. */
  private readonly exposure: Field;
  private readonly noWater: Field;
  private readonly cellRates: number;
  private readonly rates: SharedTable;

  /** Collective. */
  constructor(
    private readonly context: VolumeContext,
    tracers: Field | undefined,
  ) {
    const { subdomain, faces } = context;
    this.gradients = new Gradients(context);
    this.stencils = faces.faceField(STENCIL_WIDTH);
    if (tracers) this.tracerSlopes = new TracerSlopes(context, tracers, this.stencils);
    this.excess = subdomain.workField(2);
    this.exposure = measureExposure(context);
    this.cellRates = subdomain.scratch((tile) => tile.slotCount);
    this.rates = subdomain.tileTable(1);
    this.noWater = subdomain.nodeField(1);
    for (const tile of subdomain.tiles) {
      const { count, ends, wings } = faces.of(tile);
      subdomain.kernels.measureStencils(count, ends, wings, ...faces.metric(tile), this.stencils.at(tile));
    }
    this.measureBottom();
  }

  prepare(tiles: readonly Tile[]): number {
    const { model, gravity, subdomain, faces, bottom, depth, velocity } = this.context;
    const { 'FLUX LIMITOR FOR H PLUS Z': surfaceLimiter, 'FLUX LIMITOR FOR U AND V': velocityLimiter } = model.settings;
    // TELEMAC takes the kinetic scheme's speeds for this condition, whatever the flux.
    const celerityFactor = 1.5 * gravity;
    const { kernels } = subdomain;
    const { gradients, stencils, excess, cellRates, tracerSlopes } = this;
    for (const tile of tiles) tracerSlopes?.measure(tile);
    gradients.update(tiles, depth, tracerSlopes?.gradients);
    for (const tile of tiles) {
      const { count, ends, geometry } = faces.of(tile);
      const [h, u] = [depth.at(tile), velocity.at(tile)];
      kernels.clearRates(tile.slotCount, cellRates, excess.at(tile));
      // prettier-ignore
      kernels.extrapolateFlow(
        surfaceLimiter, velocityLimiter, celerityFactor, count, ends, geometry, stencils.at(tile), bottom.at(tile), h, u,
        gradients.ofSurface.at(tile), gradients.ofU.at(tile), gradients.ofV.at(tile), excess.at(tile), cellRates,
      );
      const exposure = this.exposure.at(tile);
      const rate = kernels.extrapolatedCourantRate(tile.ownedCount, celerityFactor, cellRates, exposure, h, u);
      this.rates.put(tile, 0, rate);
      tracerSlopes?.extrapolate(tile);
    }
    subdomain.exchange([excess, ...(tracerSlopes?.excesses ?? [])], tiles, [this.rates]);
    return this.rates.greatest(0);
  }

  addFluxes(tile: Tile): number {
    const { gravity, scheme, subdomain, faces, bottom, depth, velocity, problems, gains, forces, discharges } =
      this.context;
    const { count, ends, geometry } = faces.of(tile);
    // prettier-ignore
    return subdomain.kernels.sweepExtrapolatedFaces(
      scheme.flux, gravity, count, ends, geometry, this.stencils.at(tile),
      bottom.at(tile), depth.at(tile), velocity.at(tile), this.excess.at(tile), problems, gains, forces, discharges,
    );
  }

  measureBottom(): void {
    const { subdomain, faces, bottom } = this.context;
    const { kernels, tiles } = subdomain;
    const { gradients, stencils, excess } = this;
    // Without water, the surface is the bottom.
    gradients.update(tiles, this.noWater);
    for (const tile of tiles) {
      const { count, ends } = faces.of(tile);
      const slopes = gradients.ofSurface.at(tile);
      excess.block(tile).fill(0);
      kernels.extrapolateBottom(count, ends, stencils.at(tile), bottom.at(tile), slopes, excess.at(tile));
    }
    subdomain.exchange([excess], tiles);
    for (const tile of tiles) {
      const { count, ends } = faces.of(tile);
      kernels.balanceBottom(count, ends, stencils.at(tile), excess.at(tile));
    }
  }
}

function measureExposure({ model: { boundary }, subdomain }: VolumeContext): Field {
  const exposure = subdomain.nodeField(1);
  boundary.node.forEach((node, point) => {
    if (subdomain.ownerOf(node) !== subdomain.communicator.rank) return;
    const slot = subdomain.slotOf(node);
    exposure.values[slot] = Math.hypot(boundary.normalX[point], boundary.normalY[point]) / subdomain.area.values[slot];
  });
  return exposure;
}
