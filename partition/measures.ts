import type { Graph } from './graph.js';

/** The weight of the edges whose ends lie in different parts. */
export function edgeCut({ vertexCount, start, neighbours, edgeWeights }: Graph, parts: Int32Array): number {
  let twiceCut = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let edge = start[vertex]; edge < start[vertex + 1]; edge++) {
      if (parts[neighbours[edge]] !== parts[vertex]) twiceCut += edgeWeights ? edgeWeights[edge] : 1;
    }
  }
  return twiceCut / 2;
}

export function partWeights({ vertexCount, vertexWeights }: Graph, parts: Int32Array, partCount: number): Int32Array {
  const weights = new Int32Array(partCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) weights[parts[vertex]] += vertexWeights?.[vertex] ?? 1;
  return weights;
}

/** The fraction by which the heaviest part exceeds the mean: 0 is a perfect balance, and 0.05 is "within 5 %". */
export function imbalance(graph: Graph, parts: Int32Array, partCount: number): number {
  const weights = partWeights(graph, parts, partCount);
  const total = weights.reduce((a, b) => a + b);
  return total === 0 ? 0 : (weights.reduce((a, b) => Math.max(a, b)) * partCount) / total - 1;
}
