import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { SourceContext } from './sources.js';

/** The flow at some nodes, which every rank knows alike. */
export interface Readings {
  depth(node: number): number;
  bottom(node: number): number;
  level(node: number): number;
  u(node: number): number;
  v(node: number): number;
  /** The node's share of the plan area. */
  area(node: number): number;
}

const Column = { depth: 0, bottom: 1, u: 2, v: 3, area: 4, count: 5 } as const;

/** Gathers the flow at a few nodes, one a row. */
export class Gauges implements Readings {
  readonly nodes: Int32Array;
  /** The row of each node of the mesh, or -1. */
  readonly rowOf: Int32Array;
  private readonly table: SharedTable;
  private readonly slots: readonly number[];

  constructor(
    private readonly context: SourceContext,
    nodes: readonly number[],
  ) {
    const { subdomain } = context;
    this.nodes = Int32Array.from(new Set(nodes));
    this.rowOf = rowsOf(subdomain, this.nodes);
    this.table = subdomain.nodeTable(this.nodes, Column.count);
    this.slots = this.table.rows.map((row) => subdomain.slotOf(this.nodes[row]));
  }

  /** Collective. Completes another table at the same barrier. */
  read(other?: SharedTable): void {
    const { subdomain, depth, velocity, bottom } = this.context;
    const { own } = this.table;
    this.slots.forEach((slot, k) => {
      const at = Column.count * k;
      own[at + Column.depth] = depth.values[slot];
      own[at + Column.bottom] = bottom.values[slot];
      own[at + Column.u] = velocity.values[2 * slot];
      own[at + Column.v] = velocity.values[2 * slot + 1];
      own[at + Column.area] = subdomain.area.values[slot];
    });
    subdomain.exchangeGhosts([], other ? [this.table, other] : [this.table]);
  }

  depth(node: number): number {
    return this.at(node, Column.depth);
  }

  bottom(node: number): number {
    return this.at(node, Column.bottom);
  }

  level(node: number): number {
    return this.depth(node) + this.bottom(node);
  }

  u(node: number): number {
    return this.at(node, Column.u);
  }

  v(node: number): number {
    return this.at(node, Column.v);
  }

  area(node: number): number {
    return this.at(node, Column.area);
  }

  private at(node: number, column: number): number {
    return this.table.all[Column.count * this.rowOf[node] + column];
  }
}

/** Where a tile holds a node of a list: its row in the list, and its slot counted from the tile's first. */
export interface Seat {
  readonly node: number;
  readonly row: number;
  readonly slot: number;
}

/** For each tile, the slots that hold any of the nodes, those of its halo too. */
export function findSeats(subdomain: Subdomain, nodes: ArrayLike<number>): Seat[][] {
  const rowOf = rowsOf(subdomain, nodes);
  return subdomain.tiles.map((tile) => {
    const seats: Seat[] = [];
    tile.nodes.forEach((node, slot) => {
      if (node >= 0 && rowOf[node] >= 0) seats.push({ node, row: rowOf[node], slot });
    });
    return seats;
  });
}

function rowsOf({ mesh }: Subdomain, nodes: ArrayLike<number>): Int32Array {
  const rowOf = new Int32Array(mesh.nodeCount).fill(-1);
  for (let row = 0; row < nodes.length; row++) rowOf[nodes[row]] = row;
  return rowOf;
}
