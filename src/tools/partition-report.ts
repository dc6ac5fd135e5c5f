// How a mesh divides among workers.
import { edgeCut, type Graph, groupTiles, imbalance } from '../../partition/index.js';
import type { Mesh } from '../mesh/mesh.js';
import { ownersFromFile } from '../run/given-partition.js';
import { meshGraph, tileMesh } from '../tiles/tiling.js';

export interface PartitionReport {
  readonly parts: number;
  readonly tiles: number;
  /** The edges whose ends lie in different parts. */
  readonly cut: number;
  /** The share by which the largest part exceeds the mean. */
  readonly imbalance: number;
  /** For each part: its own nodes, those of others that it copies, and the parts that own those. */
  readonly nodes: readonly number[];
  readonly ghosts: readonly number[];
  readonly neighbours: readonly number[];
}

/** The subdomains that a run starts with. */
export function reportPartitions(mesh: Mesh, counts: readonly number[], partitionFile?: string): PartitionReport[] {
  const [graph, tiling] = [meshGraph(mesh), tileMesh(mesh)];
  return counts.map((parts) => {
    const owners = partitionFile ? ownersFromFile(partitionFile, mesh, tiling, parts) : groupTiles(tiling.graph, parts);
    const byPart = Array.from({ length: parts }, (_, part) =>
      [...owners.keys()].filter((tile) => owners[tile] === part),
    );
    const seenBy = new Int32Array(mesh.nodeCount).fill(-1);
    const measures = byPart.map((tiles, part) => {
      const others = new Set<number>();
      let [nodes, ghosts] = [0, 0];
      for (const node of tiles.flatMap((tile) => [
        ...tiling.nodes.subarray(tiling.start[tile], tiling.start[tile + 1]),
      ])) {
        nodes++;
        for (let k = graph.start[node]; k < graph.start[node + 1]; k++) {
          const neighbour = graph.neighbours[k];
          const owner = owners[tiling.tileOf[neighbour]];
          if (owner === part || seenBy[neighbour] === part) continue;
          seenBy[neighbour] = part;
          others.add(owner);
          ghosts++;
        }
      }
      return { nodes, ghosts, neighbours: others.size };
    });
    return {
      parts,
      tiles: tiling.tileCount,
      cut: edgeCut(tiling.graph, owners),
      imbalance: imbalance(tiling.graph, owners, parts),
      nodes: measures.map(({ nodes }) => nodes),
      ghosts: measures.map(({ ghosts }) => ghosts),
      neighbours: measures.map(({ neighbours }) => neighbours),
    };
  });
}

/** The graph of the nodes as gpmetis reads it, in pieces. */
export function* metisGraph({ vertexCount, start, neighbours }: Graph): Iterable<string> {
  const LINES_A_PIECE = 10_000;
  let lines = [`${vertexCount} ${start[vertexCount] / 2}\n`];
  for (let node = 0; node < vertexCount; node++) {
    lines.push(
      `${neighbours
        .slice(start[node], start[node + 1])
        .map((other) => other + 1)
        .join(' ')}\n`,
    );
    if (lines.length < LINES_A_PIECE) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}
