import { loadRoughness } from '../../physics/friction.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** Turns the gains and forces of a tile into its new depth and velocity, under friction and the Coriolis force. */
export class Cells {
  private readonly law: number;
  private readonly coriolis: number;
  private readonly roughness: Field | undefined;
  private readonly drags: number;
  /** The discharge of dry cells. */
  private readonly held: Field | undefined;

  constructor(private readonly context: VolumeContext) {
    const { model, scheme, subdomain } = context;
    const { settings } = model;
    this.law = settings['LAW OF BOTTOM FRICTION'];
    this.coriolis = settings.CORIOLIS ? settings['CORIOLIS COEFFICIENT'] : 0;
    this.roughness = this.law ? loadRoughness(model, subdomain) : undefined;
    this.drags = subdomain.scratch((tile) => tile.ownedCount);
    this.held = scheme.dryCellsHoldMomentum ? subdomain.keep(subdomain.nodeField(2)) : undefined;
  }

  /** Returns the volume that it creates by raising negative depths to zero. */
  advance(tile: Tile, timeStep: number): number {
    const { subdomain, faces, gains, forces } = this.context;
    const { kernels } = subdomain;
    const { law, roughness, drags, held } = this;
    const count = tile.ownedCount;
    const inverseArea = faces.inverseArea.at(tile);
    const depth = this.context.depth.at(tile);
    const velocity = this.context.velocity.at(tile);
    if (held) kernels.holdDryMomentum(count, timeStep, inverseArea, gains, depth, velocity, held.at(tile), forces);
    if (roughness)
      kernels.bedDrag(law, count, timeStep, roughness.at(tile), inverseArea, gains, depth, velocity, drags);
    return kernels.advanceCells(count, timeStep, this.coriolis, inverseArea, gains, forces, drags, depth, velocity);
  }
}
