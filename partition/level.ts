import type { Graph } from './graph.js';

/**
 * A graph with explicit weights, in one shape so that the loops over it compile once. The weights of its vertices, and
 * those of its edges, must add up to less than 2^31.
 */
export class Level {
  constructor(
    readonly vertexCount: number,
    readonly start: Int32Array,
    readonly neighbours: Int32Array,
    readonly vertexWeights: Int32Array,
    /** Edge e weighs edgeWeights[e & edgeMask]. A mask of 0 spares a mesh an array of millions of ones. */
    readonly edgeWeights: Int32Array,
    readonly edgeMask: number,
    readonly totalWeight: number,
  ) {}
}

export function levelOf({ vertexCount, start, neighbours, vertexWeights, edgeWeights }: Graph): Level {
  return new Level(
    vertexCount,
    start,
    neighbours,
    vertexWeights ?? new Int32Array(vertexCount).fill(1),
    edgeWeights ?? Int32Array.of(1),
    edgeWeights ? -1 : 0,
    vertexWeights ? sum(vertexWeights, 0, vertexCount) : vertexCount,
  );
}

export function sum(values: Int32Array, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}
