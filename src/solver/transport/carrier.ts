import type { Field, Tile } from '../../tiles/field.js';
import { fluxField } from '../advection/movement.js';
import type { ElementContext } from '../elements/context.js';
import { type DepthUpdate, limitsFluxes } from '../elements/depth-update.js';
import { createMassWeigher } from '../elements/mass-depths.js';
import type { Propagation } from '../elements/propagation.js';
import type { Advection } from '../elements/velocity-advection.js';
import { Convoy } from './convoy.js';

/** In m3/s at own slots: see `Sources.addFlows`. */
export interface SourceFlows {
  readonly inflow: Field;
  readonly outflow: Field;
  readonly drawn: Field;
}

/**
 * What the water did in a step, for all that it carries. Each part is kept only if a `Transport` asks for it while it is
 * built. The stepper calls the other methods, in their order here.
 */
export class Carrier {
  /** With fresh halos. */
  readonly startDepth: Field;
  readonly sourceFlows?: SourceFlows;
  private readonly convoys = new Map<boolean, Convoy>();
  private sideFluxes?: Field;
  private moved?: Field;
  private middle?: { start: Field; blend: Field };
  private masses?: { startDepth: Field; endDepth: Field; weigh: ReturnType<typeof createMassWeigher> };

  constructor(
    readonly context: ElementContext,
    private readonly propagation: Pick<Propagation, 'transportVelocity'>,
    readonly depthUpdate: Pick<DepthUpdate, 'shortfall'>,
  ) {
    const { subdomain, sources } = context;
    const field = (): Field => subdomain.nodeField(1);
    this.startDepth = field();
    if (sources) this.sourceFlows = { inflow: field(), outflow: field(), drawn: field() };
  }

  convoy(weak: boolean): Convoy {
    const convoy = this.convoys.get(weak) ?? new Convoy(this.context, weak);
    this.convoys.set(weak, convoy);
    return convoy;
  }

  /** Those of the continuity equation. */
  fluxes(): Field {
    return (this.sideFluxes ??= fluxField(this.context.subdomain));
  }

  /** The same, less what the limiting of fluxes along edges held back. */
  movedFluxes(): Field {
    const { model, subdomain } = this.context;
    const fluxes = this.fluxes();
    return limitsFluxes(model) ? (this.moved ??= fluxField(subdomain)) : fluxes;
  }

  /** The velocity in the middle of the step, as the implicitation weighs it, with fresh halos. */
  middleVelocity(): Field {
    const { subdomain } = this.context;
    return (this.middle ??= { start: subdomain.nodeField(2), blend: subdomain.nodeField(2) }).blend;
  }

  /** The nodal velocity in the continuity equation. */
  transportVelocity(): Field {
    return this.propagation.transportVelocity ?? this.middleVelocity();
  }

  /** The depths that give the volume which the continuity equation counts at a node, with fresh halos. */
  massDepths(): { startDepth: Field; endDepth: Field } {
    const { model, subdomain, depth } = this.context;
    if (model.settings['MASS-LUMPING ON H'] === 1) return { startDepth: this.startDepth, endDepth: depth };
    const [startDepth, endDepth] = [subdomain.workField(1), subdomain.workField(1)];
    return (this.masses ??= { startDepth, endDepth, weigh: createMassWeigher(this.context) });
  }

  /** Once every `Transport` is built. Returns the advection of the velocity, if that can share their characteristics. */
  prepare(advected: Field | undefined): Advection | undefined {
    const { model, velocity } = this.context;
    const { settings } = model;
    const follows = settings['ADVECTION OF U AND V'] && settings['SCHEME FOR ADVECTION OF VELOCITIES'] === 1;
    const shared = this.convoys.get(settings['SCHEME OPTION FOR ADVECTION OF VELOCITIES'] === 2);
    const alight = advected && follows ? shared?.join(velocity, [0, 1]) : undefined;
    for (const convoy of this.convoys.values()) convoy.prepare();
    return advected && alight && ((tiles) => tiles.forEach((tile) => alight(tile, advected)));
  }

  beginStep(tiles: readonly Tile[]): void {
    const { subdomain, depth, velocity } = this.context;
    const { kernels } = subdomain;
    for (const tile of tiles) {
      kernels.copyScalars(tile.slotCount, depth.at(tile), this.startDepth.at(tile));
      if (this.middle) kernels.copyScalars(2 * tile.slotCount, velocity.at(tile), this.middle.start.at(tile));
    }
  }

  /** Collective. In each sub-iteration, before the velocity is advected. */
  trace(tiles: readonly Tile[]): void {
    for (const convoy of this.convoys.values()) convoy.travel(tiles);
  }

  /** Where the propagation is to put a tile's fluxes, given the `scratch` in which the depth update wants them, or 0. */
  fluxAddress(tile: Tile, scratch: number): number {
    return scratch || (this.sideFluxes?.at(tile) ?? 0);
  }

  keepFluxes(tile: Tile, scratch: number): void {
    if (!scratch || !this.sideFluxes) return;
    this.context.subdomain.kernels.copyScalars(3 * tile.triangleCount, scratch, this.sideFluxes.at(tile));
  }

  /** Collective. Once depth and velocity are new, with fresh halos. */
  endFlow(tiles: readonly Tile[]): void {
    const { model, subdomain, depth, velocity, sources } = this.context;
    const { kernels } = subdomain;
    const { sideFluxes, moved, middle, masses, sourceFlows } = this;
    if (sideFluxes && moved) this.context.transfer().cutBack(tiles, sideFluxes, moved);
    for (const tile of tiles) {
      if (middle) {
        const share = model.settings['IMPLICITATION FOR VELOCITY'];
        kernels.copyScalars(2 * tile.slotCount, velocity.at(tile), middle.blend.at(tile));
        kernels.blendVelocities(tile.slotCount, share, middle.start.at(tile), middle.blend.at(tile));
      }
      masses?.weigh(tile, this.startDepth, masses.startDepth);
      masses?.weigh(tile, depth, masses.endDepth);
      if (!sourceFlows) continue;
      const { inflow, outflow, drawn } = sourceFlows;
      for (const field of [inflow, outflow, drawn]) kernels.clearScalars(tile.ownedCount, field.at(tile));
      sources?.addFlows(tile, inflow.at(tile), outflow.at(tile), drawn.at(tile));
    }
    if (masses) subdomain.exchange([masses.startDepth, masses.endDepth], tiles);
  }

  /** In m3/s, through a boundary point of this subdomain. */
  outflowAt(point: number): number {
    const row = this.context.open.rowOf[point];
    return row < 0 ? 0 : this.context.boundaries.outflows[row];
  }
}
