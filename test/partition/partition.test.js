import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { cutIntoTiles, edgeCut, groupTiles, imbalance, partitionGraph, quotientGraph } from '../../partition/index.js';
import { buildMesh } from '../../src/mesh/build-mesh.js';
import { meshGraph } from '../../src/tiles/tiling.js';

const RUNS = { seed: 20, numRuns: 60 };
const total = (values) => values.reduce((a, b) => a + b, 0);
const gridGraph = (grid) => meshGraph(buildMesh({ file: 'grid', ...gridMesh(grid) }));

function graphOf(vertexCount, edges, vertexWeights) {
  const rows = Array.from({ length: vertexCount }, () => new Set());
  for (const [a, b] of edges.filter(([a, b]) => a !== b)) {
    rows[a].add(b);
    rows[b].add(a);
  }
  const start = Int32Array.from({ length: vertexCount + 1 }, (_, end) =>
    total(rows.slice(0, end).map((row) => row.size)),
  );
  return { vertexCount, start, neighbours: Int32Array.from(rows.flatMap((row) => [...row])), vertexWeights };
}

/** Any graph at all: often disconnected, with lone vertices, and with weights that may be zero. */
const anyGraph = fc.integer({ min: 1, max: 120 }).chain((count) => {
  const vertex = fc.nat(count - 1);
  const weights = fc.int32Array({ min: 0, max: 50, minLength: count, maxLength: count });
  return fc
    .tuple(
      fc.array(fc.tuple(vertex, vertex), { maxLength: 4 * count, size: 'max' }),
      fc.option(weights, { nil: undefined }),
    )
    .map(([edges, vertexWeights]) => graphOf(count, edges, vertexWeights));
});

/** A mesh of 600 to 5,000 nodes with an island. */
const anyMesh = fc
  .record({ columns: fc.integer({ min: 25, max: 100 }), rows: fc.integer({ min: 25, max: 50 }), seed: fc.nat(1000) })
  .map((grid) =>
    gridGraph({ ...grid, width: 1, height: 1, jitter: 0.2, keep: (x, y) => Math.hypot(x - 0.4, y - 0.5) > 0.15 }),
  );

const partCounts = fc.integer({ min: 1, max: 16 });

describe('the measures', () => {
  const path = graphOf(
    4,
    [
      [0, 1],
      [1, 2],
      [2, 3],
    ],
    Int32Array.of(1, 2, 3, 4),
  );

  test('count cut edges once, and compare the heaviest part with the mean', () => {
    expect(edgeCut(path, Int32Array.of(0, 1, 1, 0))).toBe(2);
    expect(imbalance(path, Int32Array.of(0, 1, 1, 0), 2)).toBe(0);
    expect(imbalance(path, Int32Array.of(0, 0, 1, 1), 2)).toBeCloseTo(0.4, 12);
  });
});

describe.each([partitionGraph, cutIntoTiles, groupTiles].map((method) => [method.name, method]))('%s', (_, method) => {
  test('uses every part that it can, the same way each time, and leaves the graph alone', () => {
    const property = fc.property(anyGraph, partCounts, (graph, partCount) => {
      const copy = structuredClone(graph);
      const parts = method(graph, partCount);
      expect(parts).toHaveLength(graph.vertexCount);
      expect(parts.every((part) => part >= 0 && part < partCount)).toBe(true);
      expect(new Set(parts).size).toBe(Math.min(partCount, graph.vertexCount));
      expect(graph).toEqual(copy);
      expect(method(copy, partCount)).toEqual(parts);
    });
    fc.assert(property, { ...RUNS, numRuns: 300 });
  });

  test.each([0, -1, 2.5, NaN])('refuses %d parts', (partCount) => {
    expect(() => method(graphOf(3, [[0, 1]]), partCount)).toThrow(/whole number/);
  });
});

test('the parts of a mesh are within 2 % of the mean, or one node', () => {
  const property = fc.property(anyMesh, partCounts, (graph, partCount) => {
    const oneNode = partCount / graph.vertexCount;
    expect(imbalance(graph, partitionGraph(graph, partCount), partCount)).toBeLessThanOrEqual(Math.max(0.02, oneNode));
  });
  fc.assert(property, RUNS);
});

test('tiles are compact, and at most a quarter above the mean', () => {
  const property = fc.property(anyMesh, fc.integer({ min: 40, max: 400 }), (graph, tileSize) => {
    const tileCount = Math.ceil(graph.vertexCount / tileSize);
    const tiles = cutIntoTiles(graph, tileCount);
    expect(imbalance(graph, tiles, tileCount)).toBeLessThanOrEqual(0.25);
    // Square tiles of n nodes would cut 4 sqrt(n) edges each. Strips or scattered nodes would cut many times more.
    expect(edgeCut(graph, tiles)).toBeLessThanOrEqual(4 * Math.sqrt(graph.vertexCount / tileCount) * tileCount);
  });
  fc.assert(property, RUNS);
});

test('the graph of the tiles has the cut and the balance of the graph that it stands for', () => {
  const property = fc.property(anyGraph, partCounts, fc.integer({ min: 1, max: 4 }), (graph, tileCount, partCount) => {
    const tiles = cutIntoTiles(graph, tileCount);
    const tileGraph = quotientGraph(graph, tiles, tileCount);
    const groups = groupTiles(tileGraph, partCount);
    const parts = tiles.map((tile) => groups[tile]);
    expect(edgeCut(tileGraph, groups)).toBe(edgeCut(graph, parts));
    expect(imbalance(tileGraph, groups, partCount)).toBe(imbalance(graph, parts, partCount));
  });
  fc.assert(property, RUNS);
});

test('tiles are grouped by their work, however it is spread', () => {
  const property = fc.property(anyMesh, fc.integer({ min: 2, max: 8 }), fc.nat(63), (graph, partCount, wetTiles) => {
    const vertexWeights = Int32Array.from({ length: 64 }, (_, tile) => (tile <= wetTiles ? 100 : 5));
    const tileGraph = { ...quotientGraph(graph, cutIntoTiles(graph, 64), 64), vertexWeights };
    // While a part is a whole tile above the mean, moving a tile to the lightest part would help.
    const oneTile = (100 * partCount) / total(vertexWeights);
    expect(imbalance(tileGraph, groupTiles(tileGraph, partCount), partCount)).toBeLessThanOrEqual(
      Math.max(0.02, oneTile),
    );
  });
  fc.assert(property, RUNS);
});

test('two lakes are cut at the strait between them', () => {
  const keep = (x, y) => Math.abs(x - 50) > 6 || Math.abs(y - 20) < 1;
  const graph = gridGraph({ width: 100, height: 40, columns: 100, rows: 40, keep });
  // The strait is two cells wide: three edges along it, and two diagonals.
  expect(edgeCut(graph, partitionGraph(graph, 2))).toBe(5);
});

test('any number of tiles from 40 up falls into eight runs of the same weight', () => {
  const property = fc.property(anyMesh, fc.integer({ min: 40, max: 70 }), (graph, tileCount) => {
    const eighths = cutIntoTiles(graph, tileCount).map((tile) => Math.ceil((8 * (tile + 1)) / tileCount) - 1);
    // Each of the three halvings may round up by a node.
    expect(imbalance(graph, eighths, 8)).toBeLessThanOrEqual(0.02 + (3 * 8) / graph.vertexCount);
  });
  fc.assert(property, RUNS);
});
