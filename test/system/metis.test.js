import { describe, expect, test } from 'vitest';
import { meshGraph } from '../../bench/mesh-graph.js';
import { partitionByMetis } from '../../bench/metis.js';
import { estuary } from '../../bench/models/estuary.js';
import { cutIntoTiles, edgeCut, groupTiles, imbalance, partitionGraph, quotientGraph } from '../../partition/index.js';

const PARTS = 8;

function byTiles(graph, partCount) {
  const tileCount = Math.ceil(graph.vertexCount / 400);
  const tiles = cutIntoTiles(graph, tileCount);
  const groups = groupTiles(quotientGraph(graph, tiles, tileCount), partCount);
  return tiles.map((tile) => groups[tile]);
}

describe('eight parts of an estuary of 100,000 nodes', () => {
  const graph = meshGraph(estuary(640, 160).mesh);
  const metisCut = edgeCut(graph, partitionByMetis(graph, PARTS));

  test.each([
    ['node by node', partitionGraph],
    ['by tiles, as in a run', byTiles],
  ])('%s: the cut is within 15 %% of METIS, and the balance within 5 %%', (_, method) => {
    const parts = method(graph, PARTS);
    expect(edgeCut(graph, parts)).toBeLessThanOrEqual(1.15 * metisCut);
    expect(imbalance(graph, parts, PARTS)).toBeLessThanOrEqual(0.05);
  });
});
