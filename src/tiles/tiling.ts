import { cutIntoTiles, type Graph, quotientGraph } from '../../partition/index.js';
import { type Mesh, nextCorner, previousCorner } from '../mesh/mesh.js';
import { sharedInts } from '../shared-arrays.js';

/** The mesh cut into tiles. It depends on the mesh alone, which is why results do not depend on the workers. */
export interface Tiling {
  readonly tileCount: number;
  /** Tile t owns nodes[start[t]] to nodes[start[t + 1] - 1], by rising degree. No tile owns an unused node. */
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  readonly tileOf: Int32Array;
  /** The place of each node among those of its tile. */
  readonly slotOf: Int32Array;
  /** Tiles weighted by their nodes, and joined by the edges between them. */
  readonly graph: Graph;
}

/** Small tiles follow a shoreline and balance well; large ones have less halo. Small meshes still get dozens. */
export function tileCountFor(nodeCount: number): number {
  const size = Math.min(2.5 * Math.sqrt(nodeCount), nodeCount / 24, 1000);
  return Math.max(1, Math.round(nodeCount / Math.max(size, 4)));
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

  const byDegree = sortByDegree(graph);
  const start = new Int32Array(tileCount + 1);
  const slotOf = sharedInts(mesh.nodeCount);
  for (let k = 0; k < byDegree.length; k++) slotOf[byDegree[k]] = start[tileOf[byDegree[k]] + 1]++;
  for (let tile = 0; tile < tileCount; tile++) start[tile + 1] += start[tile];
  const nodes = sharedInts(byDegree.length);
  for (let k = 0; k < byDegree.length; k++) nodes[start[tileOf[byDegree[k]]] + slotOf[byDegree[k]]] = byDegree[k];
  return { tileCount, start, nodes, tileOf, slotOf, graph: quotientGraph(graph, tileOf, tileCount) };
}

/** Rows of equal length stand together, so that slices of rows need little padding. Leaves out degree 0. */
function sortByDegree({ vertexCount, start }: Graph): Int32Array {
  const TOP = 32;
  const next = new Int32Array(TOP + 2);
  for (let node = 0; node < vertexCount; node++) next[Math.min(TOP, start[node + 1] - start[node]) + 1]++;
  for (let degree = 0; degree <= TOP; degree++) next[degree + 1] += next[degree];
  const unused = next[1];
  const sorted = new Int32Array(vertexCount);
  for (let node = 0; node < vertexCount; node++) sorted[next[Math.min(TOP, start[node + 1] - start[node])]++] = node;
  return sorted.subarray(unused);
}
