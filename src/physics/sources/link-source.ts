import type { Case } from '../../model/case.js';
import { seconds } from '../../model/schedule.js';
import type { Tile } from '../../tiles/field.js';
import { boundaryWeirs } from './boundary-weirs.js';
import { conduits } from './conduits.js';
import { crestWeirs } from './crest-weirs.js';
import { findSeats, Gauges, type Seat } from './gauges.js';
import { LinkFlows } from './link-flows.js';
import { LinkTracers } from './link-tracers.js';
import { type Link, OUTSIDE, type Structure, type StructureMaker } from './link.js';
import { peakDischarges, pointSources } from './point-sources.js';
import type { SharedInflow, SourceContext, SourcePlanner, Sources, StructureState } from './sources.js';
import { createSpread, type Spread } from './spreading.js';

const MAKERS: readonly StructureMaker[] = [pointSources, conduits, crestWeirs, boundaryWeirs];

/** In metres. TELEMAC mixes a jet into no less water than this. */
const LEAST_MIXING_DEPTH = 0.1;
/** In metres. A film keeps the velocity that the fluxes give it. */
const LEAST_STEERED_DEPTH = 1e-3;
/** Of a cell's water, in one step. Under the Courant condition its faces take less than the other half. */
const MOST_FROM_A_CELL = 0.5;

/** Point sources and structures: everything that moves water by links. */
export const planLinks: SourcePlanner = (model, warn) => {
  const structures = MAKERS.flatMap((make) => make(model));
  if (structures.length === 0) return undefined;
  const warned = new Set<string>();
  const warnOnce = (name: string, text: string): void => {
    if (!warned.has(name)) warn(text);
    warned.add(name);
  };
  return (context) => new LinkSource(model, context, structures, warnOnce);
};

/** Arrays have a value for each row of the gauges, the same on every rank. Discharges are in m3/s. */
class LinkSource implements Partial<Sources> {
  private readonly links: readonly Link[];
  private readonly gauges: Gauges;
  private readonly seats: readonly Seat[][];
  private readonly ownSeats: readonly Seat[][];
  private readonly spread: Spread | undefined;
  private readonly rises: number;
  /** What each link really carries from its donor to its receiver. */
  private readonly carried: Float64Array;
  private readonly inflow: Float64Array;
  private readonly outflow: Float64Array;
  /** The share of the outflow that the node holds at the start of the step. */
  private readonly covered: Float64Array;
  /** The net inflow of the links that are spread. */
  private readonly spreadInflow: Float64Array;
  /** Of the links that have a jet here: the net inflow, what of it leaves, and the momentum that it brings. */
  private readonly jetInflow: Float64Array;
  private readonly jetOutflow: Float64Array;
  private readonly jetX: Float64Array;
  private readonly jetY: Float64Array;
  private readonly steered: (readonly number[] | undefined)[] = [];
  /** That share, as a discharge. */
  private readonly drawn: Float64Array;
  /** What a structure delivered and could neither take nor take back. */
  private readonly created: Float64Array;
  private readonly tracers: LinkTracers | undefined;
  private readonly flows: LinkFlows;

  constructor(
    private readonly model: Case,
    private readonly context: SourceContext,
    private readonly structures: readonly Structure[],
    private readonly warnOnce: (name: string, text: string) => void,
  ) {
    const { subdomain } = context;
    this.links = structures.flatMap(({ links }) => links);
    const nodes = [...this.links.flatMap(({ ends }) => ends), ...structures.flatMap(({ probes }) => probes ?? [])];
    this.gauges = new Gauges(
      context,
      nodes.filter((node) => node !== OUTSIDE),
    );
    this.seats = findSeats(subdomain, this.gauges.nodes);
    this.ownSeats = subdomain.tiles.map((tile) => this.seats[tile.index].filter(({ slot }) => slot < tile.ownedCount));
    this.spread = createSpread(model, context);
    this.rises = subdomain.scratch((tile) => tile.slotCount);
    this.carried = new Float64Array(this.links.length);
    const column = (): Float64Array => new Float64Array(this.gauges.nodes.length);
    [this.inflow, this.outflow, this.covered, this.spreadInflow] = [column(), column(), column(), column()];
    [this.jetInflow, this.jetOutflow, this.jetX, this.jetY] = [column(), column(), column(), column()];
    [this.drawn, this.created] = [column(), column()];
    this.tracers = model.tracers && new LinkTracers(model, context, this.links, this.gauges);
    const { carried, drawn, created } = this;
    this.flows = new LinkFlows(context, this.links, this.gauges, { carried, drawn, created }, this.tracers);
  }

  touches(tile: Tile): boolean {
    return this.ownSeats[tile.index].length > 0;
  }

  beginStep(): void {
    const { gauges, links, carried, outflow, covered } = this;
    const inCells = this.model.method === 'volumes';
    this.tracers?.publish();
    gauges.read(this.tracers?.table);
    for (const structure of this.structures) structure.update(gauges, this.context.clock, this.context.subdomain);
    links.forEach((link, k) => (carried[k] = Math.abs(link.discharge)));
    this.tracers?.fill();
    this.flows.forget();
    this.created.fill(0);
    this.sumAtNodes();
    covered.forEach(
      (_, row) => (covered[row] = shareOf(outflow[row], (inCells ? MOST_FROM_A_CELL : 1) * this.held(row))),
    );
    covered.forEach((share, row) => (this.drawn[row] = share * outflow[row]));
    // As in TELEMAC, finite elements take the upper side of a weir of type 1 for an outlet.
    if (!inCells) for (const { weir, donor } of links) if (weir === 1) this.drawn[gauges.rowOf[donor]] = 0;
    if (!inCells || covered.every((share) => share === 1)) return;
    links.forEach((link, k) => link.donor !== OUTSIDE && this.cut(k, 1 - covered[gauges.rowOf[link.donor]]));
    this.sumAtNodes();
  }

  /** force = Q (jet - u) / (area x depth) */
  addMomentum(tile: Tile, force: number): void {
    if (!this.touches(tile)) return;
    const { gauges, jetInflow, jetX, jetY } = this;
    const forces = this.context.subdomain.heap.floatsAt(force, 2 * tile.ownedCount);
    for (const { node, row, slot } of this.ownSeats[tile.index]) {
      const volume = gauges.area(node) * Math.max(gauges.depth(node), LEAST_MIXING_DEPTH);
      forces[2 * slot] += (jetX[row] - jetInflow[row] * gauges.u(node)) / volume;
      forces[2 * slot + 1] += (jetY[row] - jetInflow[row] * gauges.v(node)) / volume;
    }
  }

  addDischarges(tile: Tile, discharges: number): void {
    if (this.seats[tile.index].length === 0) return;
    this.addInflows(tile, discharges);
    if (!this.spread) return;
    const rises = this.context.subdomain.heap.floatsAt(this.rises, tile.slotCount).fill(0);
    for (const { node, row, slot } of this.seats[tile.index])
      rises[slot] = this.spreadInflow[row] / this.gauges.area(node);
    this.spread(tile, this.rises, discharges);
  }

  /** A donor gives at once what it holds, before the edges can take that elsewhere. */
  admitWater(tile: Tile): void {
    for (const seat of this.ownSeats[tile.index])
      this.raise(tile, seat, this.inflow[seat.row] - this.covered[seat.row] * this.outflow[seat.row]);
  }

  /** It gives the rest from what the edges have brought. What it still lacks is taken back from its receivers. */
  withdrawWater(tiles: readonly Tile[]): void {
    const { gauges, links, covered } = this;
    if (covered.every((share) => share === 1)) return;
    gauges.read();
    this.flows.forget();
    const owed = this.outflow.map((outflow, row) => (1 - covered[row]) * outflow);
    const paid = owed.map((debt, row) => Math.min(debt, this.held(row)));
    const reclaimed = new Float64Array(owed.length);
    links.forEach(({ donor, receiver }, k) => {
      const row = donor === OUTSIDE ? -1 : gauges.rowOf[donor];
      if (row < 0 || paid[row] === owed[row]) return;
      const lacking = this.cut(k, (owed[row] - paid[row]) / this.outflow[row]);
      if (receiver !== OUTSIDE) reclaimed[gauges.rowOf[receiver]] += lacking;
    });
    const taken = paid.map((discharge, row) => Math.min(discharge + reclaimed[row], this.held(row)));
    reclaimed.forEach((discharge, row) => this.noteCreated(row, paid[row] + discharge - taken[row]));
    for (const tile of tiles) for (const seat of this.ownSeats[tile.index]) this.raise(tile, seat, -taken[seat.row]);
  }

  /** Water arrives as its jet, or at rest. It leaves as its jet, or with the velocity of the cell. */
  addToCells(tile: Tile, gains: number, force: number): void {
    if (!this.touches(tile)) return;
    const { gauges } = this;
    this.addInflows(tile, gains);
    const forces = this.context.subdomain.heap.floatsAt(force, 2 * tile.ownedCount);
    for (const { node, row, slot } of this.ownSeats[tile.index]) {
      const drawn = this.outflow[row] - this.jetOutflow[row];
      forces[2 * slot] += this.jetX[row] - drawn * gauges.u(node);
      forces[2 * slot + 1] += this.jetY[row] - drawn * gauges.v(node);
    }
  }

  /** Water could reach a cell that its wall holds still only down a step in the surface, which would lower the head. */
  steerCells(tile: Tile): void {
    const { depth, velocity } = this.context;
    for (const { row, slot } of this.ownSeats[tile.index]) {
      const steered = this.steered[row];
      const at = tile.firstSlot + slot;
      if (steered && depth.values[at] > LEAST_STEERED_DEPTH) velocity.values.set(steered, 2 * at);
    }
  }

  addFlows(tile: Tile, inflow: number, outflow: number, drawn: number): void {
    this.flows.addFlows(tile, this.ownSeats[tile.index], inflow, outflow, drawn);
  }

  addLoad(tile: Tile, load: number): void {
    this.flows.addLoad(tile, this.ownSeats[tile.index], load);
  }

  sharedInflows(tile: Tile): SharedInflow[] {
    return this.tracers?.sharedInflows(tile, this.carried) ?? [];
  }

  spillAt(node: number): ReturnType<Sources['spillAt']> {
    return this.tracers?.spillAt(node);
  }

  countTracers(tile: Tile, masses: Float64Array): void {
    this.flows.countTracers(tile, this.ownSeats[tile.index], masses);
  }

  steepestRise(tile: Tile): number {
    if (!this.touches(tile)) return 0;
    const area = this.context.subdomain.area.block(tile);
    const greatest = new Float64Array(this.inflow.length);
    const peaks = peakDischarges(this.model);
    this.model.pointSources?.forEach(({ nodes, shares }, index) =>
      nodes.forEach((node, k) => (greatest[this.gauges.rowOf[node]] += shares[k] * peaks[index])),
    );
    return this.ownSeats[tile.index].reduce((most, { row, slot }) => Math.max(most, greatest[row] / area[slot]), 0);
  }

  endStep(): number {
    const sign = ({ donor, receiver }: Link): number => Number(donor === OUTSIDE) - Number(receiver === OUTSIDE);
    const created = this.created.reduce((a, b) => a + b, 0);
    return this.links.reduce((sum, link, k) => sum + sign(link) * this.carried[k], created);
  }

  /** The links of a weir share its name. */
  states(): StructureState[] {
    const totals = new Map<string, number>();
    this.links.forEach(({ name, discharge }, k) =>
      totals.set(name, (totals.get(name) ?? 0) + Math.sign(discharge) * this.carried[k]),
    );
    return Array.from(totals, ([name, discharge]) => ({ name, discharge }));
  }

  private sumAtNodes(): void {
    const { inflow, outflow, spreadInflow, jetInflow, jetOutflow, jetX, jetY } = this;
    for (const sums of [inflow, outflow, spreadInflow, jetInflow, jetOutflow, jetX, jetY]) sums.fill(0);
    this.steered.fill(undefined);
    this.links.forEach(({ ends, jets, discharge, isSpread, steersCells }, k) => {
      ends.forEach((node, end) => {
        if (node === OUTSIDE) return;
        const row = this.gauges.rowOf[node];
        const gain = (end === 1 ? 1 : -1) * Math.sign(discharge) * this.carried[k];
        (gain > 0 ? inflow : outflow)[row] += this.carried[k];
        if (isSpread) spreadInflow[row] += gain;
        const jet = jets[end];
        if (!jet) return;
        if (steersCells) this.steered[row] = jet;
        jetInflow[row] += gain;
        jetOutflow[row] += Math.max(0, -gain);
        jetX[row] += gain * jet[0];
        jetY[row] += gain * jet[1];
      });
    });
  }

  private addInflows(tile: Tile, address: number): void {
    const discharges = this.context.subdomain.heap.floatsAt(address, tile.ownedCount);
    for (const { row, slot } of this.ownSeats[tile.index]) discharges[slot] += this.inflow[row] - this.outflow[row];
  }

  /** The discharge that would empty a node in the step. */
  private held(row: number): number {
    const node = this.gauges.nodes[row];
    return (Math.max(0, this.gauges.depth(node)) * this.gauges.area(node)) / this.context.clock.timeStep;
  }

  private raise(tile: Tile, { node, slot }: Seat, discharge: number): void {
    const { values } = this.context.depth;
    const change = (discharge * this.context.clock.timeStep) / this.gauges.area(node);
    const depth = values[tile.firstSlot + slot];
    // Round-off must not take an emptied node below zero.
    values[tile.firstSlot + slot] = Math.max(Math.min(0, depth), depth + change);
  }

  /** Takes a share off what a link carries, and returns that much. */
  private cut(k: number, share: number): number {
    const { name, receiver } = this.links[k];
    const lacking = share * this.carried[k];
    this.carried[k] -= lacking;
    if (lacking > 0 && receiver === OUTSIDE) {
      const time = seconds(this.context.clock.start);
      this.warnOnce(
        name,
        `At time ${time}, ${name} lacks the water for its discharge. It takes only what reaches its node.`,
      );
    }
    return lacking;
  }

  private noteCreated(row: number, discharge: number): void {
    if (discharge <= 0) return;
    this.created[row] += discharge;
    const node = this.gauges.nodes[row];
    const name = this.links.find(({ receiver }) => receiver === node)?.name ?? 'a structure';
    this.warnOnce(
      name,
      `At time ${seconds(this.context.clock.start)}, ${name} delivered more water to node ${node + 1} than it could take. ` +
        'The balance counts it as added. Shorten the TIME STEP.',
    );
  }
}

function shareOf(demand: number, supply: number): number {
  return demand > supply ? supply / demand : 1;
}
