// A mesh as the map needs it. Unlike the solver, it takes any triangles: flat, folded or turned either way.
import Flatbush from 'flatbush';

export type Point = readonly [x: number, y: number];
export type Box = readonly [west: number, south: number, east: number, north: number];

/** A value at a point is the sum of those at the nodes times their weights. */
export interface Spot {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** A point on an edge may be this far outside both its triangles, as a share of their size. */
const EDGE_SLACK = 1e-9;

export class Plan {
  /** Nodes that no triangle uses are left out. */
  readonly box: Box;
  /** Two nodes an edge. */
  readonly edges: Uint32Array;
  /** The edges that have one triangle, joined into lines of nodes. */
  readonly outline: readonly (readonly number[])[];
  /** The median length of the edges. */
  readonly spacing: number;
  private index?: Flatbush;

  constructor(
    readonly x: Float64Array,
    readonly y: Float64Array,
    readonly corners: Int32Array,
  ) {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const node of corners) {
      west = Math.min(west, x[node]);
      east = Math.max(east, x[node]);
      south = Math.min(south, y[node]);
      north = Math.max(north, y[node]);
    }
    this.box = [west, south, east, north];
    [this.edges, this.outline] = findEdges(corners, x.length);
    const lengths = Float64Array.from({ length: 101 }, (_, k) => {
      const end = 2 * Math.floor((k / 101) * (this.edges.length / 2));
      const [a, b] = this.edges.subarray(end, end + 2);
      return Math.hypot(x[a] - x[b], y[a] - y[b]);
    });
    this.spacing = lengths.sort()[50];
  }

  /** Undefined outside the mesh. */
  locate([east, north]: Point): Spot | undefined {
    const { x, y, corners } = this;
    const cross = (a: number, b: number): number => (x[a] - east) * (y[b] - north) - (x[b] - east) * (y[a] - north);
    this.index ??= this.buildIndex();
    for (const triangle of this.index.search(east, north, east, north)) {
      const [a, b, c] = corners.subarray(3 * triangle, 3 * triangle + 3);
      const area = cross(b, c) + cross(c, a) + cross(a, b);
      const weights = [cross(b, c) / area, cross(c, a) / area, cross(a, b) / area];
      if (Math.min(...weights) >= -EDGE_SLACK) return { nodes: [a, b, c], weights };
    }
    return undefined;
  }

  private buildIndex(): Flatbush {
    const { x, y, corners } = this;
    const index = new Flatbush(corners.length / 3);
    for (let k = 0; k < corners.length; k += 3) {
      const a = corners[k];
      const b = corners[k + 1];
      const c = corners[k + 2];
      index.add(
        Math.min(x[a], x[b], x[c]),
        Math.min(y[a], y[b], y[c]),
        Math.max(x[a], x[b], x[c]),
        Math.max(y[a], y[b], y[c]),
      );
    }
    index.finish();
    return index;
  }
}

export function valueAt({ nodes, weights }: Spot, values: ArrayLike<number>): number {
  return nodes.reduce((sum, node, k) => sum + weights[k] * values[node], 0);
}

/** Each node heads a linked list of its edges to higher nodes. */
function findEdges(corners: Int32Array, nodeCount: number): [all: Uint32Array, outline: number[][]] {
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(corners.length);
  const isInner = new Uint8Array(corners.length);
  const ends = new Uint32Array(2 * corners.length);
  let count = 0;
  for (let side = 0; side < corners.length; side++) {
    const other = corners[side % 3 === 2 ? side - 2 : side + 1];
    const low = Math.min(corners[side], other);
    const high = Math.max(corners[side], other);
    let edge = first[low];
    while (edge >= 0 && ends[2 * edge + 1] !== high) edge = next[edge];
    if (edge >= 0) {
      isInner[edge] = 1;
      continue;
    }
    ends[2 * count] = low;
    ends[2 * count + 1] = high;
    next[count] = first[low];
    first[low] = count++;
  }
  const neighbours = new Map<number, number[]>();
  for (let end = 0; end < 2 * count; end++) {
    if (!isInner[end >> 1]) neighbours.set(ends[end], [...(neighbours.get(ends[end]) ?? []), ends[end ^ 1]]);
  }
  return [ends.slice(0, 2 * count), joinEdges(neighbours)];
}

/** Uses up the lists. */
function joinEdges(neighbours: ReadonlyMap<number, number[]>): number[][] {
  const lines: number[][] = [];
  for (const [start, unused] of neighbours) {
    while (unused.length > 0) {
      const line = [start];
      for (let node = unused.pop(); node !== undefined;) {
        const onward = neighbours.get(node) as number[];
        onward.splice(onward.indexOf(line[line.length - 1]), 1);
        line.push(node);
        node = onward.pop();
      }
      lines.push(line);
    }
  }
  return lines;
}
