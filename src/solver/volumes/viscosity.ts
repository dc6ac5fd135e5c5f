import { isFixed } from '../../physics/open-boundaries.js';
import type { Tile } from '../../tiles/field.js';
import type { BoundaryFaces } from './boundary-faces.js';
import { Conductances } from './conductances.js';
import type { VolumeContext } from './context.js';

/** The force div(h viscosity grad u). */
export class Viscosity {
  private readonly conductances: Conductances;

  static of(context: VolumeContext, boundaries: BoundaryFaces): Viscosity | undefined {
    const { 'DIFFUSION OF VELOCITY': diffuses, 'VELOCITY DIFFUSIVITY': viscosity } = context.model.settings;
    const acts = context.scheme.viscous && diffuses && viscosity > 0;
    return acts ? new Viscosity(context, boundaries, viscosity) : undefined;
  }

  private constructor(
    private readonly context: VolumeContext,
    private readonly boundaries: BoundaryFaces,
    private readonly viscosity: number,
  ) {
    const { settings, boundary } = context.model;
    const scheme = settings['FINITE VOLUME SCHEME FOR VELOCITY DIFFUSION'];
    this.conductances = new Conductances(context, scheme, (point) => isFixed(boundary.uCode[point]));
  }

  fourierRate(tile: Tile): number {
    return this.conductances.rate(tile, this.viscosity);
  }

  addForces(tile: Tile): void {
    const { subdomain, faces, depth, velocity, forces } = this.context;
    const { count, ends } = faces.of(tile);
    const ofFaces = this.conductances.ofFaces.at(tile);
    subdomain.kernels.diffuseMomentum(this.viscosity, count, ends, ofFaces, depth.at(tile), velocity.at(tile), forces);
    for (const k of [0, 1]) this.conductances.addSkews(tile, this.viscosity, velocity, k, forces + 8 * k);
    if (this.boundaries.isOpen(tile)) this.dragAtInlets(tile);
  }

  private dragAtInlets(tile: Tile): void {
    const { model, subdomain, depth, velocity } = this.context;
    const { normalX, normalY } = model.boundary;
    const { points, prescribed } = this.boundaries.outside.open;
    const forces = subdomain.heap.floatsAt(this.context.forces, 2 * tile.ownedCount);
    for (const { row, slot } of this.boundaries.openingsOf(tile)) {
      const [point, u, v] = [points[row], prescribed.u[row], prescribed.v[row]];
      if (u * normalX[point] + v * normalY[point] >= 0) continue;
      const mixing = this.viscosity * this.conductances.ofInlets.values[slot] * depth.values[slot];
      const cell = slot - tile.firstSlot;
      forces[2 * cell] += mixing * (u - velocity.values[2 * slot]);
      forces[2 * cell + 1] += mixing * (v - velocity.values[2 * slot + 1]);
    }
  }
}
