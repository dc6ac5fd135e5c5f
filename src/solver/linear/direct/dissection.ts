import { cutIntoTiles, type Graph } from '../../../../partition/index.js';

/** Dissection stops at parts of about this many nodes, of which the separators then take half. */
const LEAF_SIZE = 16;

/** Nodes that are eliminated together, and the later nodes that they are coupled to by then. */
export interface Front {
  readonly pivots: readonly number[];
  readonly border: readonly number[];
}

/** A complete binary tree: front 1 is the root, and the children of f are 2f and 2f + 1. Front 0 is empty. */
export interface Dissection {
  readonly graph: Graph;
  /** Of the leaves. */
  readonly depth: number;
  readonly fronts: readonly Front[];
}

/**
 * Nested dissection (George 1973). The pivots of a front separate those below its two children, so eliminating
 * children first confines the fill to the fronts. A vertex with no neighbour is in no front.
 */
export function dissect(graph: Graph): Dissection {
  const { vertexCount, start, neighbours } = graph;
  const depth = Math.max(0, Math.round(Math.log2(vertexCount / LEAF_SIZE)));
  const frontOf = separate(graph, depth);
  const fronts = Array.from({ length: 2 << depth }, () => ({ pivots: [] as number[], border: [] as number[] }));
  frontOf.forEach((front, vertex) => {
    if (start[vertex] < start[vertex + 1]) fronts[front].pivots.push(vertex);
  });
  const seenBy = new Int32Array(vertexCount);
  for (let f = fronts.length - 1; f > 0; f--) {
    const { pivots, border } = fronts[f];
    const meet = (vertex: number): void => {
      if (frontOf[vertex] < f && seenBy[vertex] !== f) border.push(vertex);
      seenBy[vertex] = f;
    };
    for (const child of fronts.slice(2 * f, 2 * f + 2)) child.border.forEach(meet);
    for (const pivot of pivots) for (let k = start[pivot]; k < start[pivot + 1]; k++) meet(neighbours[k]);
  }
  return { graph, depth, fronts };
}

/** The front of each vertex. From the root down, one end of each edge that a bisection cuts joins its separator. */
function separate(graph: Graph, depth: number): Int32Array {
  const { vertexCount, start, neighbours } = graph;
  const frontOf = cutIntoTiles(graph, 1 << depth).map((part) => part + (1 << depth));
  const inLeaf = (vertex: number): boolean => frontOf[vertex] >= 1 << depth;
  for (let shift = depth - 1; shift >= 0; shift--) {
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let k = start[vertex]; k < start[vertex + 1] && inLeaf(vertex); k++) {
        const other = neighbours[k];
        if (inLeaf(other) && frontOf[other] >> shift > frontOf[vertex] >> shift) frontOf[vertex] >>= shift + 1;
      }
    }
  }
  return frontOf;
}
