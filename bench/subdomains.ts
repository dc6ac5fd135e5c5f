import { groupTiles } from '../partition/index.js';
import type { Tiling } from '../src/tiles/tiling.js';

/** The subdomain of each node, as a run chooses them when every node costs the same. */
export function subdomainsOf({ graph, tileOf }: Tiling, workerCount: number): Int32Array {
  const groups = groupTiles(graph, workerCount);
  return tileOf.map((tile) => groups[tile]);
}
