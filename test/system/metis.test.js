import { describe, expect, test } from 'vitest';
import { partitionByMetis } from '../../bench/metis.js';
import { estuary } from '../../bench/models/estuary.js';
import { subdomainsOf } from '../../bench/subdomains.js';
import { edgeCut, imbalance, partitionGraph } from '../../partition/index.js';
import { buildMesh } from '../../src/mesh/build-mesh.js';
import { meshGraph, tileMesh } from '../../src/tiles/tiling.js';

const PARTS = 8;

describe('eight parts of an estuary of 100,000 nodes', () => {
  const mesh = buildMesh({ file: 'estuary', ...estuary(640, 160).mesh });
  const graph = meshGraph(mesh);
  const metisCut = edgeCut(graph, partitionByMetis(graph, PARTS));

  test.each([
    ['node by node', () => partitionGraph(graph, PARTS)],
    ['by tiles, as in a run', () => subdomainsOf(tileMesh(mesh), PARTS)],
  ])('%s: the cut is within 15 %% of METIS, and the balance within 5 %%', (_, method) => {
    const parts = method();
    expect(edgeCut(graph, parts)).toBeLessThanOrEqual(1.15 * metisCut);
    expect(imbalance(graph, parts, PARTS)).toBeLessThanOrEqual(0.05);
  });
});
