import { cutIntoTiles, type Graph, quotientGraph } from '../../partition/index.js';
import { type Mesh, nextCorner, previousCorner } from '../mesh/mesh.js';
import { sharedInts } from '../shared-arrays.js';

/** The mesh cut into tiles. It depends on the mesh alone, which is why results do not depend on the workers. */
export interface Tiling {
  readonly tileCount: number;
  /** Tile t owns nodes[start[t]] to nodes[start[t + 1] - 1]. No tile owns an unused node. */
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  /** How many of a tile's nodes have no neighbour in another tile. They come first. */
  readonly innerCounts: Int32Array;
  readonly tileOf: Int32Array;
  /** The place of each node among those of its tile. */
  readonly slotOf: Int32Array;
  /** Tiles weighted by their nodes, and joined by the edges between them. */
  readonly graph: Graph;
}

/** Small tiles follow a shoreline and balance well; large ones have less halo and precondition better. */
export function tileCountFor(nodeCount: number): number {
  const count = Math.max(24, 1.3 * Math.cbrt(nodeCount), nodeCount / 2400);
  return Math.max(1, Math.round(Math.min(count, nodeCount / 4)));
}

export function meshGraph({ nodeCount, corners, starStart, star, twin }: Mesh): Graph {
  let boundarySides = 0;
  for (let side = 0; side < twin.length; side++) if (twin[side] < 0) boundarySides++;
  const start = new Int32Array(nodeCount + 1);
  const neighbours = new Int32Array(star.length + boundarySides);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (let k = starStart[node]; k < starStart[node + 1]; k++) {
      neighbours[count++] = corners[nextCorner(star[k])];
      const previous = previousCorner(star[k]);
      if (twin[previous] < 0) neighbours[count++] = corners[previous];
    }
    start[node + 1] = count;
  }
  return { vertexCount: nodeCount, start, neighbours };
}

export function tileMesh(mesh: Mesh): Tiling {
  const graph = meshGraph(mesh);
  const tileCount = tileCountFor(mesh.nodeCount);
  const tileOf = sharedInts(mesh.nodeCount);
  tileOf.set(cutIntoTiles(graph, tileCount));

  const { sorted, innerCount } = sortNodes(graph, tileOf);
  const start = new Int32Array(tileCount + 1);
  const innerCounts = new Int32Array(tileCount);
  const slotOf = sharedInts(mesh.nodeCount);
  for (let k = 0; k < sorted.length; k++) slotOf[sorted[k]] = start[tileOf[sorted[k]] + 1]++;
  for (let k = 0; k < innerCount; k++) innerCounts[tileOf[sorted[k]]]++;
  for (let tile = 0; tile < tileCount; tile++) start[tile + 1] += start[tile];
  const nodes = sharedInts(sorted.length);
  for (let k = 0; k < sorted.length; k++) nodes[start[tileOf[sorted[k]]] + slotOf[sorted[k]]] = sorted[k];
  return { tileCount, start, nodes, innerCounts, tileOf, slotOf, graph: quotientGraph(graph, tileOf, tileCount) };
}

/**
 * Inner nodes by rising degree, then those on the rim of their tile by falling degree. So slices of rows need little
 * padding, and what other tiles copy lies in few cache lines. Leaves out degree 0.
 */
function sortNodes(
  { vertexCount, start, neighbours }: Graph,
  tileOf: Int32Array,
): { sorted: Int32Array; innerCount: number } {
  const TOP = 32;
  const keys = new Uint8Array(vertexCount);
  const next = new Int32Array(2 * TOP + 2);
  for (let node = 0; node < vertexCount; node++) {
    let foreign = 0;
    for (let k = start[node]; k < start[node + 1]; k++) foreign |= tileOf[neighbours[k]] ^ tileOf[node];
    const degree = Math.min(TOP - 1, start[node + 1] - start[node]);
    keys[node] = foreign ? 2 * TOP - degree : degree;
    next[keys[node] + 1]++;
  }
  for (let key = 0; key <= 2 * TOP; key++) next[key + 1] += next[key];
  const unused = next[1];
  const innerCount = next[TOP] - unused;
  const sorted = new Int32Array(vertexCount);
  for (let node = 0; node < vertexCount; node++) sorted[next[keys[node]]++] = node;
  return { sorted: sorted.subarray(unused), innerCount };
}
