/** An undirected graph in compressed rows. Each edge stands in the rows of both its ends. Weights default to 1. */
export interface Graph {
  readonly vertexCount: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  readonly vertexWeights?: Int32Array;
  readonly edgeWeights?: Int32Array;
}
