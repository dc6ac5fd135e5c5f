import { nextCorner, previousCorner, type Mesh } from '../../mesh/mesh.js';

/** The nodes within some number of edges of a set of seeds, nearest first. A node's index here is its place. */
export class Band {
  readonly nodes: Int32Array;
  /** The place of each node of the mesh, or -1. */
  readonly placeOf: Int32Array;
  /** The places below this have all their neighbours in the band. */
  readonly innerCount: number;

  /** The seeds take the first places, in order. */
  constructor(
    { nodeCount, corners, starStart, star }: Mesh,
    seeds: Int32Array,
    readonly width: number,
  ) {
    const nodes: number[] = [];
    const placeOf = (this.placeOf = new Int32Array(nodeCount).fill(-1));
    const add = (node: number): void => {
      if (placeOf[node] < 0) placeOf[node] = nodes.push(node) - 1;
    };
    seeds.forEach(add);
    let done = 0;
    for (let ring = 0; ring < width; ring++) {
      for (const end = nodes.length; done < end; done++) {
        for (let k = starStart[nodes[done]]; k < starStart[nodes[done] + 1]; k++) {
          add(corners[nextCorner(star[k])]);
          add(corners[previousCorner(star[k])]);
        }
      }
    }
    this.nodes = Int32Array.from(nodes);
    this.innerCount = done;
  }
}
