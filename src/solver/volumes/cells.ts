import { type BedLaw, createBedLaw, offerFrictionVelocity } from '../../physics/bed-laws.js';
import { coriolisByLatitude } from '../../physics/coriolis.js';
import { FORCING_TERMS } from '../../physics/terms.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** Turns the gains and forces of a tile into its new depth and velocity, under forcing, friction and the Coriolis force. */
export class Cells {
  private readonly coriolis: number;
  /** Takes its place on the sphere. */
  private readonly byLatitude: Field | undefined;
  private readonly bed: BedLaw | undefined;
  private readonly terms: readonly ((tile: Tile) => void)[];
  /** Scratch. */
  private readonly drags: number;
  private readonly accelerations: number;
  private readonly nextDepths: number;
  /** The discharge of dry cells. */
  private readonly held: Field | undefined;

  constructor(private readonly context: VolumeContext) {
    const { model, scheme, subdomain, depth, velocity } = context;
    const { settings } = model;
    this.coriolis = settings.CORIOLIS ? settings['CORIOLIS COEFFICIENT'] : 0;
    const { sphere } = subdomain.mesh;
    this.byLatitude = settings.CORIOLIS && sphere ? coriolisByLatitude(subdomain, sphere) : undefined;
    this.bed = createBedLaw(model, subdomain, velocity);
    offerFrictionVelocity(model, subdomain, depth, velocity);
    this.drags = subdomain.scratch((tile) => tile.ownedCount);
    this.accelerations = subdomain.scratch((tile) => 2 * tile.ownedCount);
    this.nextDepths = subdomain.scratch((tile) => tile.ownedCount);
    const sums = { force: this.accelerations, drag: this.drags };
    this.terms = FORCING_TERMS.flatMap((term) => term({ ...context, ...sums }) ?? []);
    this.held = scheme.dryCellsHoldMomentum ? subdomain.keep(subdomain.nodeField(2)) : undefined;
  }

  /** Before any value of the tile changes, for a force may read the tracers. */
  addForcing(tile: Tile): void {
    if (this.terms.length === 0) return;
    const { subdomain, depth, forces } = this.context;
    for (const addTerm of this.terms) addTerm(tile);
    subdomain.kernels.addAccelerations(
      tile.ownedCount,
      subdomain.area.at(tile),
      depth.at(tile),
      this.accelerations,
      forces,
    );
  }

  /** Returns the volume that it creates by raising negative depths to zero. */
  advance(tile: Tile, timeStep: number): number {
    const { subdomain, faces, gains, forces } = this.context;
    const { kernels } = subdomain;
    const { bed, drags, nextDepths, held } = this;
    const count = tile.ownedCount;
    const inverseArea = faces.inverseArea.at(tile);
    const depth = this.context.depth.at(tile);
    const velocity = this.context.velocity.at(tile);
    if (held) kernels.holdDryMomentum(count, timeStep, inverseArea, gains, depth, velocity, held.at(tile), forces);
    if (bed) {
      if (bed.varies) kernels.nextDepths(count, timeStep, inverseArea, gains, depth, nextDepths);
      const roughness = bed.roughness(tile, nextDepths);
      kernels.bedDrag(bed.law, count, timeStep, roughness, inverseArea, gains, depth, velocity, drags);
    }
    if (this.byLatitude) {
      const coriolis = this.byLatitude.at(tile);
      return kernels.advanceCellsByLatitude(
        count,
        timeStep,
        coriolis,
        inverseArea,
        gains,
        forces,
        drags,
        depth,
        velocity,
      );
    }
    return kernels.advanceCells(count, timeStep, this.coriolis, inverseArea, gains, forces, drags, depth, velocity);
  }
}
