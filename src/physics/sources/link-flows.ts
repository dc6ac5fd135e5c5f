import type { Tile } from '../../tiles/field.js';
import { tracerField } from '../tracers/field.js';
import type { Gauges, Seat } from './gauges.js';
import { type Link, OUTSIDE } from './link.js';
import type { LinkTracers } from './link-tracers.js';
import type { SourceContext } from './sources.js';

/** What the links have done in a step, in m3/s. */
export interface Outcome {
  /** By link. */
  readonly carried: Float64Array;
  /** By row of the gauges: what the node gave from the water that it started with, and what came from nowhere. */
  readonly drawn: Float64Array;
  readonly created: Float64Array;
}

/** Tells whatever moves with the water of what really came and went at the ends of the links. */
export class LinkFlows {
  private readonly inflow: Float64Array;
  /** Besides what was drawn. */
  private readonly outflow: Float64Array;
  private readonly hasSink: Uint8Array;
  private isSummed = false;

  constructor(
    private readonly context: SourceContext,
    private readonly links: readonly Link[],
    private readonly gauges: Gauges,
    private readonly outcome: Outcome,
    private readonly tracers: LinkTracers | undefined,
  ) {
    this.inflow = new Float64Array(gauges.nodes.length);
    this.hasSink = new Uint8Array(gauges.nodes.length);
    this.outflow = new Float64Array(gauges.nodes.length);
  }

  /** For when the outcome changes. */
  forget(): void {
    this.isSummed = false;
  }

  addFlows(tile: Tile, seats: readonly Seat[], ...addresses: [inflow: number, outflow: number, drawn: number]): void {
    if (seats.length === 0) return;
    this.sum();
    [this.inflow, this.outflow, this.outcome.drawn].forEach((discharges, k) => {
      const sums = this.context.subdomain.heap.floatsAt(addresses[k], tile.ownedCount);
      for (const { row, slot } of seats) sums[slot] += discharges[row];
    });
  }

  addLoad(tile: Tile, seats: readonly Seat[], address: number): void {
    if (!this.tracers || seats.length === 0) return;
    this.sum();
    const { width, loads } = this.tracers;
    const sums = this.context.subdomain.heap.floatsAt(address, width * tile.ownedCount);
    for (const { row, slot } of seats) for (let k = 0; k < width; k++) sums[width * slot + k] += loads[width * row + k];
  }

  /** A structure is charged with what it delivers, so that anything else that it takes shows as lost. */
  countTracers(tile: Tile, seats: readonly Seat[], masses: Float64Array): void {
    if (!this.tracers || seats.length === 0) return;
    this.sum();
    const { subdomain, clock } = this.context;
    const { width, loads, table } = this.tracers;
    const values = tracerField(subdomain).block(tile);
    for (const { row, slot } of seats) {
      for (let k = 0; k < width; k++) {
        const start = table.all[width * row + k];
        const taken =
          this.outcome.drawn[row] * start + this.outflow[row] * (this.hasSink[row] ? values[width * slot + k] : start);
        masses[k] += clock.timeStep * (loads[width * row + k] - taken);
      }
    }
  }

  private sum(): void {
    if (this.isSummed) return;
    this.isSummed = true;
    const { inflow, outflow } = this;
    const { rowOf } = this.gauges;
    const { carried, drawn, created } = this.outcome;
    inflow.set(created);
    outflow.fill(0);
    this.hasSink.fill(0);
    this.links.forEach(({ donor, receiver }, k) => {
      if (donor !== OUTSIDE) outflow[rowOf[donor]] += carried[k];
      if (receiver !== OUTSIDE) inflow[rowOf[receiver]] += carried[k];
      else this.hasSink[rowOf[donor]] = 1;
    });
    outflow.forEach((all, row) => (outflow[row] = Math.max(0, all - drawn[row])));
    this.tracers?.sumLoads(carried, created);
  }
}
