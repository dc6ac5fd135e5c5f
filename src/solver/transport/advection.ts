// The explicit advection of the components that share a scheme. Schemes 2 and 7 are terms of the implicit stage.
import { Scheme } from '../../steering/rules/tracer-schemes.js';
import type { Field, Tile } from '../../tiles/field.js';
import { Distributive } from '../advection/distributive.js';
import { type Cargo, fluxField, type Movement } from '../advection/movement.js';
import type { Carried, OwnPoint } from './carried.js';
import type { Carrier } from './carrier.js';
import { Columns, evenWidth } from './columns.js';
import { CONSERVATIVE_SCHEMES, type ConservativeScheme } from './schemes.js';

export interface Advector {
  /** Collective. */
  advect?(tiles: readonly Tile[]): void;
  /** Puts the result in the tile's own slots of the carried values. */
  deliver(tile: Tile): void;
  /** Of a conservative scheme: the mean value of the water that left a slot, other than along edges. */
  leaving?(slot: number, component: number): number;
}

/** `load` is that of the sources, if they bring values of their own. */
export function createAdvector<Point extends OwnPoint>(
  carrier: Carrier,
  carried: Carried<Point>,
  components: readonly number[],
  load: Field | undefined,
): Advector | undefined {
  const { values } = carried;
  const { scheme, option } = carried.components[components[0]];
  const conservative = CONSERVATIVE_SCHEMES[scheme];
  if (conservative) return new Shipment(carrier, carried, components, load, conservative);
  if (scheme === Scheme.advectivePsi) return byAdvectivePsi(carrier, values, components);
  if (scheme !== Scheme.characteristics) return undefined;
  const alight = carrier.convoy(option === 2).join(values, components);
  return { deliver: (tile) => alight(tile, values) };
}

/** Scheme 6 moves a unit depth, and knows no boundary. */
function byAdvectivePsi(carrier: Carrier, values: Field, components: readonly number[]): Advector {
  const { subdomain, clock } = carrier.context;
  const columns = new Columns(subdomain.kernels, components);
  const velocity = carrier.transportVelocity();
  const [unit, none] = [subdomain.nodeField(1), subdomain.nodeField(1)];
  unit.values.fill(1);
  const fluxes = fluxField(subdomain);
  const [packed, load] = [0, 1].map(() => subdomain.nodeField(evenWidth(components.length)));
  const movement = { fluxes, startDepth: unit, endDepth: unit, inflow: none, outflow: none };
  const scheme = new Distributive(subdomain, clock, 'advectivePsi', movement, { values: packed, load });
  return {
    advect(tiles) {
      for (const tile of subdomain.tiles) columns.pack(tile, tile.ownedCount, values, packed);
      for (const tile of tiles)
        subdomain.kernels.advectiveFluxes(tile.address, unit.at(tile), velocity.at(tile), fluxes.at(tile));
      scheme.advect(tiles);
    },
    deliver: (tile) => columns.unpack(tile, packed, values),
  };
}

/** Gives a conservative scheme the water that came and went at sources and open boundaries, and what that brought. */
class Shipment<Point extends OwnPoint> implements Advector {
  private readonly columns: Columns;
  private readonly movement: Movement;
  private readonly cargo: Required<Cargo>;
  private readonly mover: { advect(tiles: readonly Tile[]): unknown };

  constructor(
    private readonly carrier: Carrier,
    private readonly carried: Carried<Point>,
    components: readonly number[],
    private readonly sourceLoad: Field | undefined,
    private readonly scheme: ConservativeScheme,
  ) {
    const { context, sourceFlows } = carrier;
    const { subdomain, depth } = context;
    this.columns = new Columns(subdomain.kernels, components);
    const field = (): Field => subdomain.nodeField(evenWidth(components.length));
    const takesAll =
      evenWidth(components.length) === carried.values.width && components.length === carried.components.length;
    this.cargo = { values: takesAll ? carried.values : field(), load: field(), departed: field() };
    const { water } = carried;
    const depths = water
      ? { startDepth: water.depth, endDepth: water.depth }
      : scheme.movesWater
        ? { startDepth: sourceFlows ? subdomain.nodeField(1) : carrier.startDepth, endDepth: depth }
        : carrier.massDepths();
    const [inflow, outflow] = [subdomain.nodeField(1), subdomain.nodeField(1)];
    this.movement = {
      fluxes: water?.fluxes ?? (scheme.takesMovedFluxes ? carrier.movedFluxes() : carrier.fluxes()),
      startDepth: depths.startDepth,
      endDepth: depths.endDepth,
      inflow,
      outflow,
    };
    this.mover = scheme.build(carrier, carried.components[components[0]], this.movement, this.cargo);
  }

  advect(tiles: readonly Tile[]): void {
    const { subdomain } = this.carrier.context;
    const { values } = this.carried;
    // Idle tiles too, as the halos of their neighbours copy them.
    if (this.cargo.values !== values) {
      for (const tile of subdomain.tiles) this.columns.pack(tile, tile.ownedCount, values, this.cargo.values);
    }
    for (const tile of tiles) {
      this.openSources(tile);
      this.openBoundary(tile);
    }
    this.mover.advect(tiles);
  }

  deliver(tile: Tile): void {
    if (this.cargo.values !== this.carried.values) this.columns.unpack(tile, this.cargo.values, this.carried.values);
  }

  leaving(slot: number, component: number): number {
    const { departed } = this.cargo;
    const volume = this.movement.outflow.values[slot] * this.carrier.context.clock.timeStep;
    return volume > 0 ? departed.values[departed.width * slot + this.columns.columns.indexOf(component)] / volume : 0;
  }

  private openSources(tile: Tile): void {
    const { context, sourceFlows } = this.carrier;
    const { subdomain, clock } = context;
    const { kernels, area } = subdomain;
    const { inflow, outflow, startDepth } = this.movement;
    const { values, load, departed } = this.cargo;
    const [count, pairs] = [tile.ownedCount, values.width / 2];
    for (const field of [inflow, outflow, load, departed]) kernels.clearScalars(field.width * count, field.at(tile));
    if (!sourceFlows || this.carried.water) return;
    kernels.copyScalars(count, sourceFlows.inflow.at(tile), inflow.at(tile));
    kernels.copyScalars(count, sourceFlows.outflow.at(tile), outflow.at(tile));
    if (this.sourceLoad) this.columns.pack(tile, count, this.sourceLoad, load);
    else kernels.addDeparted(count, 1, inflow.at(tile), pairs, values.at(tile), load.at(tile));
    // What is drawn has the values of the start of the step: it goes before anything mixes, or as a negative load.
    const drawn = sourceFlows.drawn.at(tile);
    if (this.scheme.movesWater) {
      kernels.copyScalars(tile.slotCount, this.carrier.startDepth.at(tile), startDepth.at(tile));
      kernels.drawWater(count, clock.timeStep, area.at(tile), drawn, startDepth.at(tile));
    } else {
      kernels.addScaled(count, -1, drawn, inflow.at(tile));
      kernels.addDeparted(count, -1, drawn, pairs, values.at(tile), load.at(tile));
    }
  }

  private openBoundary(tile: Tile): void {
    const { boundary } = this.carried;
    const { inflow, outflow } = this.movement;
    const { values, load } = this.cargo;
    for (const point of boundary.pointsIn(tile)) {
      const discharge = this.carrier.outflowAt(point.point);
      const { slot } = point;
      if (discharge >= 0) {
        outflow.values[slot] += discharge;
        continue;
      }
      inflow.values[slot] -= discharge;
      this.columns.columns.forEach((component, k) => {
        const item = load.width * slot + k;
        load.values[item] -= discharge * boundary.entering(point, component, values.values[item]);
      });
    }
  }
}
