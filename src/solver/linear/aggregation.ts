// Groups the nodes of a tile for the preconditioner of kernels/linear/aggregates.ts, by pairing along the strongest
// couplings of the mesh's Laplacian, again and again (Notay 2010).
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Tile } from '../../tiles/field.js';
import { SLICE } from '../../tiles/tile-tables.js';

/** As in the kernels. */
const [IDLE, PAIR_BYTES] = [8, 8];
/** Aggregates of about 4, 16 and 64 nodes overlap in what they correct, so each level makes only a share of it. */
const DAMPINGS = [0.85, 0.5, 0.25];
const LEVELS = DAMPINGS.length;
/** A vertex joins an existing pair when its best free partner is coupled more weakly than this, in proportion. */
const WEAK = 0.25;

/** Couplings within a tile, row by row. */
interface Graph {
  readonly count: number;
  readonly start: Int32Array;
  readonly neighbours: Uint16Array;
  readonly weights: Float64Array;
  /** Of each vertex: the couplings that leave it, halo included, and all those of its nodes. */
  readonly outer: Float64Array;
  readonly whole: Float64Array;
}

interface Hierarchy {
  readonly leafCount: number;
  readonly leaves: Uint16Array;
  readonly parents: Uint16Array;
  readonly shares: Float32Array;
}

/** By a tile's nodes, which outlive the subdomain when tiles move. */
const known = new WeakMap<Int32Array, Hierarchy>();

/** The address of each tile's aggregates. */
export function buildAggregates(subdomain: Subdomain): number[] {
  const { kernels, heap, area } = subdomain;
  const sides = subdomain.sideScratch();
  const laplacian = subdomain.scratch((tile) => tile.neighbours.length);
  const graphs = [0, 1].map(() => emptyGraph(subdomain.tiles));
  return subdomain.tiles.map((tile) => {
    let hierarchy = known.get(tile.nodes);
    if (!hierarchy) {
      kernels.assembleConstant(tile.address, 1, 0, area.at(tile), sides, laplacian);
      const graph = nodeGraph(tile, heap.floatsAt(laplacian, tile.neighbours.length), area.block(tile), graphs[0]);
      known.set(tile.nodes, (hierarchy = coarsen(tile, graph, graphs[1])));
    }
    const { leafCount, leaves, parents, shares } = hierarchy;
    const address = heap.allocate(kernels.aggregatesBytes());
    // prettier-ignore
    kernels.defineAggregates(
      address, leafCount, parents.length, heap.store(leaves), heap.store(parents),
      heap.store(shares), heap.allocate(PAIR_BYTES * parents.length), heap.allocate(PAIR_BYTES * leafCount),
    );
    return address;
  });
}

function emptyGraph(tiles: readonly Tile[]): Graph {
  const rows = tiles.reduce((most, tile) => Math.max(most, tile.ownedCount), 0);
  const entries = tiles.reduce((most, tile) => Math.max(most, tile.neighbours.length), 0);
  return {
    count: 0,
    start: new Int32Array(rows + 1),
    neighbours: new Uint16Array(entries),
    weights: new Float64Array(entries),
    outer: new Float64Array(rows),
    whole: new Float64Array(rows),
  };
}

function nodeGraph(tile: Tile, laplacian: Float64Array, area: Float64Array, room: Graph): Graph {
  const { start, neighbours, weights, outer, whole } = room;
  const { nodeCount, sliceStarts } = tile;
  let count = 0;
  for (let row = 0; row < nodeCount; row++) {
    let sum = 0;
    for (let entry = sliceStarts[row >> 2] + (row & 3); entry < sliceStarts[(row >> 2) + 1]; entry += SLICE) {
      const weight = -laplacian[entry] * area[row];
      sum += weight;
      if (tile.neighbours[entry] >= nodeCount || weight === 0) continue;
      neighbours[count] = tile.neighbours[entry];
      weights[count++] = weight;
    }
    outer[row] = whole[row] = sum;
    start[row + 1] = count;
  }
  return { count: nodeCount, start, neighbours, weights, outer, whole };
}

function coarsen(tile: Tile, graph: Graph, room: Graph): Hierarchy {
  const leaves = new Uint16Array(tile.ownedCount);
  const parents = new Uint16Array(IDLE + LEVELS * tile.ownedCount);
  const shares = new Float32Array(2 * parents.length);
  const ends = [IDLE];
  for (let level = 0; level < LEVELS; level++) {
    const pairOf = matchPairs(graph);
    const pairs = contract(graph, pairOf, room);
    const fourOf = matchPairs(pairs);
    const children = level === 0 ? leaves : parents.subarray(ends[level - 1]);
    for (let vertex = 0; vertex < graph.count; vertex++)
      children[vertex] = PAIR_BYTES * (ends[level] + fourOf[pairOf[vertex]]);
    graph = contract(pairs, fourOf, graph);
    for (let k = 0; k < graph.count; k++) {
      shares[2 * (ends[level] + k)] = graph.outer[k] / graph.whole[k];
      shares[2 * (ends[level] + k) + 1] = DAMPINGS[level];
    }
    ends.push(ends[level] + graph.count + (graph.count & 1));
  }
  const count = ends[LEVELS];
  return { leafCount: ends[1], leaves, parents: parents.slice(0, count), shares: shares.slice(0, 2 * count) };
}

/** The group of each vertex, numbered in order of first appearance. */
function matchPairs({ count, start, neighbours, weights }: Graph): Int32Array {
  const groupOf = new Int32Array(count).fill(-1);
  let groups = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    if (groupOf[vertex] >= 0) continue;
    let free = vertex;
    let freeWeight = 0;
    let taken = vertex;
    let takenWeight = 0;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      if (groupOf[neighbours[k]] < 0 && weights[k] > freeWeight) {
        free = neighbours[k];
        freeWeight = weights[k];
      } else if (groupOf[neighbours[k]] >= 0 && weights[k] > takenWeight) {
        taken = neighbours[k];
        takenWeight = weights[k];
      }
    }
    if (freeWeight < WEAK * takenWeight) groupOf[vertex] = groupOf[taken];
    else groupOf[vertex] = groupOf[free] = groups++;
  }
  return groupOf;
}

/** The graph of the groups, in the arrays of `room`. */
function contract(graph: Graph, groupOf: Int32Array, room: Graph): Graph {
  const { start, neighbours, weights, outer, whole } = room;
  // For each group its first member, and the latest entry that leads to it; for each vertex the next of its group.
  const lists = new Int32Array(3 * graph.count).fill(-1);
  const [latest, next] = [graph.count, 2 * graph.count];
  let count = 0;
  for (let vertex = 0; vertex < graph.count; vertex++) {
    lists[next + vertex] = lists[groupOf[vertex]];
    lists[groupOf[vertex]] = vertex;
    count = Math.max(count, groupOf[vertex] + 1);
  }
  for (let group = 0, end = 0; group < count; start[++group] = end) {
    outer[group] = whole[group] = 0;
    for (let vertex = lists[group]; vertex >= 0; vertex = lists[next + vertex]) {
      outer[group] += graph.outer[vertex];
      whole[group] += graph.whole[vertex];
      for (let k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
        const other = groupOf[graph.neighbours[k]];
        if (other === group) outer[group] -= graph.weights[k];
        else if (lists[latest + other] >= start[group]) weights[lists[latest + other]] += graph.weights[k];
        else {
          lists[latest + other] = end;
          neighbours[end] = other;
          weights[end++] = graph.weights[k];
        }
      }
    }
  }
  return { count, start, neighbours, weights, outer, whole };
}
