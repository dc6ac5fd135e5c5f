import type { Graph } from './graph.js';
import { Level, levelOf } from './level.js';

/** The graph of the parts: each weighs what its vertices do, and each edge what the edges between its two parts do. */
export function quotientGraph(graph: Graph, parts: Int32Array, partCount: number): Required<Graph> {
  const { start, neighbours, vertexWeights, edgeWeights } = contract(levelOf(graph), parts, partCount);
  return {
    vertexCount: partCount,
    start,
    neighbours: neighbours.slice(),
    vertexWeights,
    edgeWeights: edgeWeights.slice(),
  };
}

/** Merges the vertices of each cluster into one. */
export function contract(fine: Level, clusters: Int32Array, clusterCount: number): Level {
  const firstMember = new Int32Array(clusterCount).fill(-1);
  const nextMember = new Int32Array(fine.vertexCount);
  chainMembers(clusters, firstMember, nextMember);

  // The pages past the last coarse edge are never touched, so the generous size costs no memory.
  const neighbours = new Int32Array(fine.start[fine.vertexCount]);
  const edgeWeights = new Int32Array(neighbours.length);
  const vertexWeights = new Int32Array(clusterCount);
  const start = new Int32Array(clusterCount + 1);
  const edgeTo = new Int32Array(clusterCount).fill(-1);
  const coarse = new Level(clusterCount, start, neighbours, vertexWeights, edgeWeights, -1, fine.totalWeight);
  for (let cluster = 0; cluster < clusterCount; cluster++) {
    mergeRows(fine, coarse, clusters, cluster, firstMember[cluster], nextMember, edgeTo);
  }
  const end = start[clusterCount];
  return new Level(
    clusterCount,
    start,
    neighbours.subarray(0, end),
    vertexWeights,
    edgeWeights.subarray(0, end),
    -1,
    fine.totalWeight,
  );
}

function chainMembers(clusters: Int32Array, firstMember: Int32Array, nextMember: Int32Array): void {
  for (let vertex = nextMember.length - 1; vertex >= 0; vertex--) {
    const cluster = clusters[vertex];
    nextMember[vertex] = firstMember[cluster];
    firstMember[cluster] = vertex;
  }
}

/** Appends a cluster's row. edgeTo holds the latest edge to each cluster, which is this row's if it lies within it. */
function mergeRows(
  fine: Level,
  coarse: Level,
  clusters: Int32Array,
  cluster: number,
  firstMember: number,
  nextMember: Int32Array,
  edgeTo: Int32Array,
): void {
  const { start, neighbours, vertexWeights, edgeWeights, edgeMask } = fine;
  const { neighbours: rowNeighbours, edgeWeights: rowWeights } = coarse;
  const rowStart = coarse.start[cluster];
  let rowEnd = rowStart;
  let weight = 0;
  for (let vertex = firstMember; vertex >= 0; vertex = nextMember[vertex]) {
    weight += vertexWeights[vertex];
    for (let edge = start[vertex], end = start[vertex + 1]; edge < end; edge++) {
      const other = clusters[neighbours[edge]];
      if (other === cluster) continue;
      let merged = edgeTo[other];
      if (merged < rowStart) {
        merged = edgeTo[other] = rowEnd++;
        rowNeighbours[merged] = other;
      }
      rowWeights[merged] += edgeWeights[edge & edgeMask];
    }
  }
  coarse.vertexWeights[cluster] = weight;
  coarse.start[cluster + 1] = rowEnd;
}
