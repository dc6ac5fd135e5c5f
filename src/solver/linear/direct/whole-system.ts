import type { Graph } from '../../../../partition/index.js';
import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Field, Tile } from '../../../tiles/field.js';
import { entryTowards } from '../entries.js';
import type { Blocks, Vector } from '../operator.js';
import { Gathered } from './gathered.js';

/** One kind of value in the record of a node. A right-hand side has no column. */
export interface Term {
  readonly row: number;
  readonly column?: number;
  readonly field: Field;
}

/**
 * A copy of the whole nodal system on every rank. Each node has a record: its `nodeTerms`, and then the `edgeTerms`
 * for each of its neighbours in the graph.
 */
export class WholeSystem {
  readonly nodeTerms: Term[] = [];
  readonly edgeTerms: Term[] = [];
  readonly values: Gathered;
  /** Where each node's record starts. */
  readonly starts: Int32Array;
  /** For each tile, the addresses of where its values come from: when it is active, and when it is idle. */
  private readonly sources: { first: number; count: number; active: number; idle: number }[];

  constructor(
    private readonly subdomain: Subdomain,
    private readonly graph: Graph,
    blocks: Blocks,
    rightSide: Vector,
  ) {
    const { heap, tiling, owners, communicator } = subdomain;
    blocks.forEach((line, row) => {
      this.nodeTerms.push({ row, field: rightSide[row] });
      line.forEach((block, column) => {
        if (block) this.nodeTerms.push({ row, column, field: block.diagonal });
        if (block?.entries) this.edgeTerms.push({ row, column, field: block.entries });
      });
    });
    this.starts = new Int32Array(graph.vertexCount);
    const lengths = new Array<number>(communicator.size).fill(0);
    let end = 0;
    for (const id of [...owners.keys()].sort((a, b) => owners[a] - owners[b])) {
      for (const node of tiling.nodes.subarray(tiling.start[id], tiling.start[id + 1])) {
        const length = this.nodeTerms.length + this.edgeTerms.length * (graph.start[node + 1] - graph.start[node]);
        this.starts[node] = end;
        end += length;
        lengths[owners[id]] += length;
      }
    }
    this.values = new Gathered(subdomain, lengths);
    const zero = heap.store(Float64Array.of(0, 1)) / 8;
    this.sources = subdomain.tiles.map((tile) => {
      const { active, idle } = this.locate(tile, zero);
      const [first, count] = [this.starts[tile.nodes[0]], active.length];
      return { first, count, active: heap.store(Int32Array.from(active)), idle: heap.store(Int32Array.from(idle)) };
    });
  }

  /** Collective. The equations of an idle tile are x = 0. */
  gather(tiles: readonly Tile[]): void {
    const working = new Set(tiles);
    for (const tile of this.subdomain.tiles) {
      const { first, count, active, idle } = this.sources[tile.index];
      const target = this.values.address + 8 * first;
      this.subdomain.kernels.gatherEntries(count, working.has(tile) ? active : idle, 0, target);
    }
    this.values.complete();
  }

  /** Places are those of floats in the whole memory. A one follows the `zero`. */
  private locate(tile: Tile, zero: number): { active: number[]; idle: number[] } {
    const { start, neighbours } = this.graph;
    const [active, idle]: number[][] = [[], []];
    for (let slot = 0; slot < tile.nodeCount; slot++) {
      for (const { row, column, field } of this.nodeTerms) {
        active.push(field.at(tile) / 8 + slot);
        idle.push(zero + Number(row === column));
      }
      for (let k = start[tile.nodes[slot]]; k < start[tile.nodes[slot] + 1]; k++) {
        const entry = entryTowards(tile, slot, neighbours[k]);
        for (const { field } of this.edgeTerms) {
          active.push(field.at(tile) / 8 + entry);
          idle.push(zero);
        }
      }
    }
    return { active, idle };
  }
}
