import type { Field, Tile } from '../../tiles/field.js';
import type { Outcome } from '../elements/propagation.js';
import { type Advector, createAdvector } from './advection.js';
import type { Carried, OwnPoint } from './carried.js';
import type { Carrier } from './carrier.js';
import { groupPlaces } from './columns.js';
import { implicitGroups, ImplicitStage } from './implicit-stage.js';
import { worseOf } from './solvers.js';

/** The advection-diffusion step of finite elements, for the columns of one field: docs/transport.md. */
export class Transport<Point extends OwnPoint = OwnPoint> {
  /** The values at the start of the last step. */
  readonly previous: Field;
  private readonly advectors: Advector[] = [];
  /** By component. */
  private readonly advectorOf: (Advector | undefined)[] = [];
  private readonly stages: readonly ImplicitStage[];
  private readonly load?: Field;
  private unfixed?: Field;
  /** By tile: places in the field, and the values that they get. */
  private readonly fixed: number[][];
  private readonly fixedValues: number[] = [];

  constructor(
    private readonly carrier: Carrier,
    private readonly carried: Carried<Point>,
  ) {
    const { subdomain } = carrier.context;
    const field = (): Field => subdomain.nodeField(carried.values.width);
    const previous = (this.previous = field());
    const load = (this.load = carrier.sourceFlows && carried.addLoad && field());
    const fixed = (this.fixed = subdomain.tiles.map((): number[] => []));
    for (const components of groupPlaces(carried.components, ({ scheme, option }) => [scheme, option])) {
      const advector = createAdvector(carrier, carried, components, load);
      if (advector) this.advectors.push(advector);
      for (const component of components) this.advectorOf[component] = advector;
    }
    const states = { previous, load, fixed, unfixed: () => (this.unfixed ??= field()) };
    this.stages = implicitGroups(carried).map((components) => new ImplicitStage(carrier, carried, components, states));
  }

  /**
   * Collective. After `Carrier.endFlow`. Reports the worst of the linear systems, if any needed a solver. The halos of
   * the values are stale afterwards.
   */
  advance(tiles: readonly Tile[]): Outcome | undefined {
    const { subdomain } = this.carrier.context;
    const { kernels } = subdomain;
    const { carried, load, unfixed, stages } = this;
    const { values } = carried;
    for (const tile of tiles) {
      kernels.copyScalars(values.width * tile.slotCount, values.at(tile), this.previous.at(tile));
      if (!load) continue;
      kernels.clearScalars(load.width * tile.ownedCount, load.at(tile));
      carried.addLoad?.(tile, load.at(tile));
    }
    for (const advector of this.advectors) advector.advect?.(tiles);
    // An idle tile keeps its values, and the halos of its neighbours copy them.
    if (unfixed && tiles.length < subdomain.tiles.length) unfixed.values.set(values.values);
    for (const tile of tiles) this.finishExplicit(tile);
    if (stages.length === 0) return undefined;

    subdomain.exchange(unfixed ? [values, unfixed] : [values], tiles);
    for (const tile of tiles) for (const stage of stages) stage.assemble(tile);
    return stages.map((stage) => stage.solve(tiles)).reduce(worseOf, undefined);
  }

  /** Of the last step. Above 1, the diffusion may be unstable. */
  diffusionNumber(tile: Tile): number {
    return this.stages.reduce((most, stage) => Math.max(most, stage.diffusionNumber(tile)), 0);
  }

  /** The mean value of the water that left a node in the last step, through a boundary or to a sink. */
  leaving(slot: number, component: number): number {
    const exact = this.advectorOf[component]?.leaving?.(slot, component);
    if (exact !== undefined) return exact;
    const { values, form } = this.carried;
    const item = values.width * slot + component;
    return form.implicitation * values.values[item] + (1 - form.implicitation) * this.previous.values[item];
  }

  /** What the water brought in through a boundary point in the last step, in the component's unit x m3. */
  entered(point: Point, component: number): number {
    const { carrier, previous } = this;
    const volume = -carrier.outflowAt(point.point) * carrier.context.clock.timeStep;
    if (volume === 0) return 0;
    if (volume < 0 || !this.advectorOf[component]?.leaving) return volume * this.leaving(point.slot, component);
    const own = previous.values[previous.width * point.slot + component];
    return volume * this.carried.boundary.entering(point, component, own);
  }

  private finishExplicit(tile: Tile): void {
    const { subdomain, clock } = this.carrier.context;
    const { kernels } = subdomain;
    const { values, reactions } = this.carried;
    const count = values.width * tile.ownedCount;
    for (const advector of this.advectors) advector.deliver(tile);
    const fixed = this.findFixed(tile);
    this.carried.afterAdvection?.(tile);
    // The mass matrix of turbulence spreads the change since the advection, and that of tracers since the reactions.
    const spreadsReactions = this.carried.form.kind === 'turbulence';
    if (this.unfixed && spreadsReactions) kernels.copyScalars(count, values.at(tile), this.unfixed.at(tile));
    if (reactions) {
      kernels.applyReactions(count, clock.timeStep, reactions.gain.at(tile), reactions.loss.at(tile), values.at(tile));
    }
    if (this.unfixed && !spreadsReactions) kernels.copyScalars(count, values.at(tile), this.unfixed.at(tile));
    for (let k = 0; k < fixed.length; k++) values.values[fixed[k]] = this.fixedValues[k];
  }

  private findFixed(tile: Tile): readonly number[] {
    const { values, boundary, components } = this.carried;
    const fixed = this.fixed[tile.index];
    let count = 0;
    for (const point of boundary.pointsIn(tile)) {
      for (let component = 0, item = values.width * point.slot; component < components.length; component++, item++) {
        const value = boundary.fixed(point, component, values.values[item]);
        if (Number.isNaN(value)) continue;
        fixed[count] = item;
        this.fixedValues[count++] = value;
      }
    }
    fixed.length = count;
    return fixed;
  }
}
