import type { Delwaq, DelwaqMean } from '../../model/delwaq.js';
import { tracerField, tracerWidth } from '../../physics/tracers/field.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Carrier } from '../transport/carrier.js';
import type { ElementContext } from './context.js';
import { createMassWeigher } from './mass-depths.js';

/** What the water has done in the steps of a DELWAQ PRINTOUT PERIOD. Every sum is persistent. */
export class PeriodSums {
  /** In m3 along each side. */
  readonly volumes: Field;
  /** Of the depth that multiplies the velocity in the continuity equation. */
  readonly depths: Field;
  private readonly speeds?: Field;
  private readonly viscosities?: Field;
  private readonly tracers?: Field;
  private readonly carrier: Carrier;
  private readonly fluxes: Field;
  /** What the limiting of fluxes triangle by triangle held back. */
  private readonly unmoved?: Field;
  private readonly velocity?: Field;
  private readonly weighed: Field;
  private readonly weigh: ReturnType<typeof createMassWeigher>;

  /** `volumes` has what the treatment of negative depths moves, and is given the fluxes here. */
  constructor(
    private readonly context: ElementContext,
    private readonly delwaq: Delwaq,
    volumes: Field,
  ) {
    const { model, subdomain } = context;
    const { files } = delwaq;
    const sum = (width = 1): Field => subdomain.keep(subdomain.nodeField(width));
    const carrier = (this.carrier = context.carrier());
    const shortfall = carrier.depthUpdate.shortfall?.();
    this.unmoved = shortfall && 'alongSides' in shortfall ? shortfall.alongSides : undefined;
    this.fluxes = this.unmoved ? carrier.fluxes() : carrier.movedFluxes();
    this.volumes = volumes;
    this.depths = sum();
    if (files.velocity) [this.speeds, this.velocity] = [sum(), carrier.transportVelocity()];
    if (files.diffusivity) this.viscosities = sum();
    if (files.salinity || files.temperature) this.tracers = sum(tracerWidth(model));
    this.weighed = subdomain.nodeField(1);
    this.weigh = createMassWeigher(context);
  }

  beginStep(step: number): void {
    if ((step - 1 - (this.context.model.restart?.step ?? 0)) % this.delwaq.period !== 0) return;
    for (const sum of [this.volumes, this.depths, this.speeds, this.viscosities, this.tracers]) sum?.values.fill(0);
  }

  /** Once the flow and all that it carries are new. `tiles` are those that took part in the step. */
  endStep(tiles: readonly Tile[]): void {
    const { model, subdomain, clock, depth, flowDepth } = this.context;
    const { kernels } = subdomain;
    const { settings } = model;
    const { volumes, unmoved, velocity, speeds, viscosities, tracers } = this;
    const before = flowDepth === depth ? this.carrier.startDepth : flowDepth;
    const iterates = settings['NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES'] > 1;
    const share = iterates ? settings['IMPLICITATION FOR DEPTH'] : 0;
    for (const tile of tiles) {
      const sideCount = 3 * tile.triangleCount;
      kernels.addScaled(sideCount, clock.timeStep, this.fluxes.at(tile), volumes.at(tile));
      if (unmoved) kernels.addScaled(sideCount, -clock.timeStep, unmoved.at(tile), volumes.at(tile));
      kernels.addWetDepths(tile.ownedCount, share, before.at(tile), flowDepth.at(tile), this.depths.at(tile));
      if (speeds && velocity) kernels.addSpeeds(tile.ownedCount, velocity.at(tile), speeds.at(tile));
    }
    if (tracers) this.add(tracerField(subdomain), tracers);
    if (!viscosities) return;
    const viscosity = subdomain.outputs.get('viscosity')?.();
    if (viscosity) this.add(viscosity, viscosities);
    else viscosities.values.fill(viscosities.values[0] + settings['VELOCITY DIFFUSIVITY']);
  }

  /** The depth that gives the volume which the continuity equation counts at a node. */
  massDepth(): Field {
    const { subdomain, depth } = this.context;
    for (const tile of subdomain.tiles) this.weigh(tile, depth, this.weighed);
    return this.weighed;
  }

  /** The sum behind a mean that the model asks for, and its component. */
  sumOf(mean: DelwaqMean): readonly [Field, number] | undefined {
    const { speeds, viscosities, tracers } = this;
    const sum = { velocity: speeds, diffusivity: viscosities, salinity: tracers, temperature: tracers }[mean];
    return sum && this.delwaq.files[mean] ? [sum, this.delwaq.tracers[mean] ?? 0] : undefined;
  }

  private add(values: Field, sum: Field): void {
    const { kernels, tiles } = this.context.subdomain;
    for (const tile of tiles) kernels.addScaled(sum.width * tile.ownedCount, 1, values.at(tile), sum.at(tile));
  }
}
