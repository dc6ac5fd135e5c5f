import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildMesh } from '#dist/src/mesh/build-mesh.js';
import { sideIndex, SLICE, TileBuilder } from '#dist/src/tiles/tile-tables.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { gridMesh, seededRandom } from '../../bench/models/grid-mesh.js';
import { trianglesOf } from '../support/measures.js';
import { entriesOf } from '../support/subdomain.js';

/** From one cell up, with islands and separate ponds, with unused nodes, and numbered at random. */
const anyMesh = fc
  .record({
    columns: fc.integer({ min: 1, max: 24 }),
    rows: fc.integer({ min: 1, max: 16 }),
    landShare: fc.constantFrom(0, 0.1, 0.4),
    unused: fc.nat(3),
    seed: fc.nat(),
  })
  .map(({ columns, rows, landShare, unused, seed }) => {
    const random = seededRandom(seed);
    const keep = (x, y) => x + y < 1.5 || random() >= landShare;
    const grid = gridMesh({ width: columns, height: rows, columns, rows, jitter: 0.2, seed, keep });
    const keys = Array.from({ length: grid.x.length + unused }, random);
    const oldNodes = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const [x, y] = [grid.x, grid.y].map((values) => Float64Array.from(oldNodes, (node) => values[node] ?? -1));
    return buildMesh({ file: 'grid', x, y, corners: grid.corners.map((node) => oldNodes.indexOf(node)) });
  });

function forAnyMesh(check) {
  const property = fc.property(anyMesh, (mesh) => {
    const tiling = tileMesh(mesh);
    const builder = new TileBuilder(mesh, tiling);
    const tiles = Array.from({ length: tiling.tileCount }, (_, id) => builder.tablesOf(id));
    check({ mesh, triangles: trianglesOf(mesh), tiling, tiles });
  });
  fc.assert(property, { seed: 11, numRuns: 30 });
}

const ascending = (values) => [...values].sort((a, b) => a - b);
const ownNodes = ({ nodes, nodeCount }) => [...nodes.subarray(0, nodeCount)];

test('each node that a triangle uses has one owner, which knows its slot', () => {
  forAnyMesh(({ mesh, tiling, tiles }) => {
    expect(ascending(tiles.flatMap(ownNodes))).toEqual(ascending(new Set(mesh.corners)));
    for (const tile of tiles) {
      const places = ownNodes(tile).map((node) => [tiling.tileOf[node], tiling.slotOf[node]]);
      expect(places).toEqual(places.map((_, slot) => [tile.id, slot]));
    }
  });
});

test('a tile holds the triangles that touch its nodes, and their other corners as its halo', () => {
  forAnyMesh(({ triangles, tiles }) => {
    for (const tile of tiles) {
      const own = new Set(ownNodes(tile));
      const touching = [...triangles.keys()].filter((t) => triangles[t].some((node) => own.has(node)));
      const halo = new Set(touching.flatMap((t) => triangles[t]).filter((node) => !own.has(node)));
      expect(ascending(tile.triangles)).toEqual(touching);
      expect(ascending(tile.nodes.subarray(tile.ownedCount, tile.ownedCount + halo.size))).toEqual(ascending(halo));
      expect(tile.nodes.filter((node) => node >= 0).length).toBe(own.size + halo.size);
      const cornersOf = (t) => [0, 1, 2].map((k) => tile.nodes[tile.corners[sideIndex(t, k)]]);
      expect([...tile.triangles.keys()].map(cornersOf)).toEqual(Array.from(tile.triangles, (t) => triangles[t]));
      expect([tile.ownedCount % SLICE, tile.slotCount % SLICE, tile.triangleCount % 2]).toEqual([0, 0, 0]);
    }
  });
});

test('a row names each neighbour once, with the sides that lead to it and from it', () => {
  forAnyMesh(({ triangles, tiles }) => {
    const sides = new Set(triangles.flatMap(([a, b, c]) => [`${a}>${b}`, `${b}>${c}`, `${c}>${a}`]));
    const found = [];
    for (const tile of tiles) {
      const sideAt = new Map([[3 * tile.triangleCount, 'none']]);
      tile.triangles.forEach((triangle, t) => {
        triangles[triangle].forEach((node, k, nodes) => sideAt.set(sideIndex(t, k), `${node}>${nodes[(k + 1) % 3]}`));
      });
      const entries = [...entriesOf(tile)];
      const ifThere = (side) => (sides.has(side) ? side : 'none');
      expect(entries.map(({ entry }) => [sideAt.get(tile.sidesOut[entry]), sideAt.get(tile.sidesIn[entry])])).toEqual(
        entries.map(({ row, column }) => [ifThere(`${row}>${column}`), ifThere(`${column}>${row}`)]),
      );
      found.push(...entries.filter(({ row, column }) => row !== column).map(({ row, column }) => `${row}>${column}`));
    }
    const bothWays = new Set([...sides].flatMap((side) => [side, side.split('>').reverse().join('>')]));
    expect(found.sort()).toEqual([...bothWays].sort());
  });
});

test('the tables of a tile depend on the mesh alone, not on which tiles a worker built before', () => {
  forAnyMesh(({ mesh, tiles }) => {
    const builder = new TileBuilder(mesh, tileMesh(mesh));
    expect(tiles.toReversed().map(({ id }) => builder.tablesOf(id))).toEqual(tiles.toReversed());
  });
});
