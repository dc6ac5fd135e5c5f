import type { Field, Tile } from '../../tiles/field.js';
import type { Sweep, VolumeContext } from './context.js';
import { Gradients } from './gradients.js';
import { MusclSweep } from './muscl.js';

/** The floats of kernels/volumes/waf-sweep.ts for each face. */
const SPAN_WIDTH = 3;

export function createSweep(context: VolumeContext, tracers: Field | undefined): Sweep {
  if (context.scheme.sweep === 'muscl') return new MusclSweep(context, tracers);
  return context.scheme.sweep === 'waf' ? new WafSweep(context) : firstOrderSweep(context);
}

function firstOrderSweep(context: VolumeContext): Sweep {
  const { gravity, scheme, subdomain, faces, depth, velocity, problems, gains, forces, discharges } = context;
  return {
    cost: 10,
    addFluxes(tile) {
      const { count, ends, geometry } = faces.of(tile);
      // prettier-ignore
      return subdomain.kernels.sweepFaces(
        scheme.flux, gravity, count, ends, geometry, depth.at(tile), velocity.at(tile), problems, gains, forces, discharges,
      );
    },
  };
}

class WafSweep implements Sweep {
  readonly cost = 30;
  private readonly gradients: Gradients;
  private readonly spans: Field;

  /** Collective. */
  constructor(private readonly context: VolumeContext) {
    const { subdomain, faces } = context;
    const { kernels, tiles } = subdomain;
    this.gradients = new Gradients(context);
    this.spans = faces.faceField(SPAN_WIDTH);
    subdomain.exchange([faces.inverseSize], tiles);
    for (const tile of tiles) {
      const { count, ends } = faces.of(tile);
      kernels.measureSpans(count, ends, ...faces.metric(tile), faces.inverseSize.at(tile), this.spans.at(tile));
    }
  }

  prepare(tiles: readonly Tile[]): number {
    this.gradients.update(tiles, this.context.depth);
    return 0;
  }

  addFluxes(tile: Tile, timeStep: number): number {
    const { gravity, subdomain, faces, depth, velocity, problems, gains, forces, discharges } = this.context;
    const { ofSurface, ofU, ofV } = this.gradients;
    const { count, ends, geometry } = faces.of(tile);
    // prettier-ignore
    return subdomain.kernels.sweepFacesByWaf(
      gravity, timeStep, count, ends, geometry, this.spans.at(tile),
      depth.at(tile), velocity.at(tile), ofSurface.at(tile), ofU.at(tile), ofV.at(tile), problems, gains, forces, discharges,
    );
  }
}
