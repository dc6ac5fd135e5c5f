import { InputError } from '../errors.js';
import { numberIn } from '../formats/text-rows.js';
import type { Mesh } from '../mesh/mesh.js';
import { parseInteger, readText } from '../steering/text.js';
import type { Tiling } from '../tiles/tiling.js';

/**
 * The rank of each tile, from a file of METIS's: a part for each node or each triangle, from 0, one a line. A tile goes
 * whole to the part that has most of its nodes, because results depend on the tiles and must not on the partition.
 */
export function ownersFromFile(file: string, mesh: Mesh, tiling: Tiling, rankCount: number): Int32Array {
  const parts = readParts(file);
  const { nodeCount, triangleCount, star, starStart } = mesh;
  if (parts.length !== nodeCount && parts.length !== triangleCount) {
    throw new InputError(
      { file },
      `the partition has ${parts.length} entries, and the mesh ${nodeCount} nodes and ${triangleCount} triangles.`,
      'telemac2d partition --graph writes the graph of this mesh for gpmetis.',
    );
  }
  const partCount = 1 + parts.reduce((most, part) => Math.max(most, part));
  if (partCount !== rankCount) {
    throw new InputError(
      { file },
      `the partition has ${partCount} parts, not ${rankCount}.`,
      `Use ${partCount} workers.`,
    );
  }
  const partOf = (node: number): number =>
    parts[parts.length === nodeCount ? node : Math.floor(star[starStart[node]] / 3)];
  return Int32Array.from({ length: tiling.tileCount }, (_, tile) => {
    const votes = new Array<number>(rankCount).fill(0);
    for (let k = tiling.start[tile]; k < tiling.start[tile + 1]; k++) votes[partOf(tiling.nodes[k])]++;
    return votes.indexOf(Math.max(...votes));
  });
}

function readParts(file: string): number[] {
  const parts: number[] = [];
  readText(file)
    .split('\n')
    .forEach((content, index) => {
      const [text, line] = [content.trim(), index + 1];
      if (text === '') return;
      const part = numberIn({ file, line, text }, text, 'the part', parseInteger);
      if (part < 0) throw new InputError({ file, line }, `the part is ${part}, and parts count from 0.`);
      parts.push(part);
    });
  return parts;
}
