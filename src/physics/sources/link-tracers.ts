import type { Case } from '../../model/case.js';
import { valueAt } from '../../model/series.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Tile } from '../../tiles/field.js';
import { givenTime } from '../given-time.js';
import { WEIR_EFFECTS } from '../quality/reactions.js';
import { tracerField, tracerWidth } from '../tracers/field.js';
import type { Overfall } from '../tracers/reaction.js';
import type { Gauges } from './gauges.js';
import { type Link, OUTSIDE } from './link.js';
import { findShares, type LinkShare } from './link-shares.js';
import type { SharedInflow, SourceContext, Sources } from './sources.js';

/** The tracers in the water of each link. Arrays hold a record for each link, or each row of the gauges. */
export class LinkTracers {
  readonly width: number;
  /** The values at the nodes at the start of the step, once it has been exchanged. */
  readonly table: SharedTable;
  /** The sum of what the links that end at a node bring to it in a second. */
  readonly loads: Float64Array;
  private readonly delivered: Float64Array[];
  private shares: LinkShare[][] | undefined;
  /** The link of each node on a weir of type 1. */
  private readonly banks = new Map<number, number>();
  private readonly slots: readonly number[];
  private readonly effects: readonly ((fall: Overfall, values: Float64Array) => void)[];

  constructor(
    private readonly model: Case,
    private readonly context: SourceContext,
    private readonly links: readonly Link[],
    private readonly gauges: Gauges,
  ) {
    const { subdomain } = context;
    const width = (this.width = tracerWidth(model));
    this.table = subdomain.nodeTable(gauges.nodes, width);
    this.slots = this.table.rows.map((row) => subdomain.slotOf(gauges.nodes[row]));
    this.loads = new Float64Array(width * gauges.nodes.length);
    this.delivered = links.map(() => new Float64Array(width));
    links.forEach(({ ends, weir }, index) => weir === 1 && ends.forEach((node) => this.banks.set(node, index)));
    this.effects = WEIR_EFFECTS.flatMap((effect) => effect(model) ?? []);
  }

  /** Before the table is exchanged. */
  publish(): void {
    const { width } = this;
    const { values } = tracerField(this.context.subdomain);
    this.slots.forEach((slot, row) => {
      for (let k = 0; k < width; k++) this.table.own[width * row + k] = values[width * slot + k];
    });
  }

  /** Once the links have their directions. A structure delivers what its donor holds now. */
  fill(): void {
    const { gauges, width } = this;
    const time = givenTime(this.model, this.context.clock);
    const side = (node: number): Overfall['upstream'] => ({ level: gauges.level(node), depth: gauges.depth(node) });
    this.links.forEach(({ donor, receiver, tracers, weir }, index) => {
      const values = this.delivered[index];
      if (donor === OUTSIDE) return tracers.forEach((series, k) => (values[k] = valueAt(series, time)));
      for (let k = 0; k < width; k++) values[k] = this.table.all[width * gauges.rowOf[donor] + k];
      if (weir)
        for (const effect of this.effects) effect({ upstream: side(donor), downstream: side(receiver) }, values);
    });
  }

  spillAt(node: number): ReturnType<Sources['spillAt']> {
    const index = this.banks.get(node);
    if (index === undefined || this.links[index].discharge === 0) return undefined;
    return { receiver: this.links[index].receiver, tracers: this.delivered[index] };
  }

  sharedInflows(tile: Tile, carried: Float64Array): SharedInflow[] {
    const { links, width } = this;
    this.shares ??= findShares(this.context.subdomain, links);
    return this.shares[tile.index]
      .filter(({ link, end }) => links[link].receiver === end)
      .map(({ link, end, slot, share }) => {
        const start = width * this.gauges.rowOf[end];
        const atSource = this.table.all.subarray(start, start + width);
        return { slot, discharge: share * carried[link], brought: this.delivered[link], atSource };
      });
  }

  /** From the m3/s that each link carried, and that came from nowhere to each node. */
  sumLoads(carried: Float64Array, created: Float64Array): void {
    const { loads, width } = this;
    for (let at = 0; at < loads.length; at++) loads[at] = created[Math.floor(at / width)] * this.table.all[at];
    this.links.forEach(({ receiver }, index) => {
      if (receiver === OUTSIDE) return;
      const start = width * this.gauges.rowOf[receiver];
      for (let k = 0; k < width; k++) loads[start + k] += carried[index] * this.delivered[index][k];
    });
  }
}
