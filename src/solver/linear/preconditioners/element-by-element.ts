import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Field, Tile } from '../../../tiles/field.js';
import { sideIndex } from '../../../tiles/tile-tables.js';
import { entryTowards } from '../entries.js';
import type { Blocks } from '../operator.js';
import type { Preconditioner, Scaling, TileMap } from './preconditioner.js';

/** The pairs of an element's corners, in the order of the factors in kernels/linear/element-factors.ts. */
// prettier-ignore
const PAIRS = [[0, 1], [0, 2], [1, 2]];

/** The tables of kernels/linear/element-factors.ts for one tile. */
interface Elements {
  readonly count: number;
  readonly corners: number;
  readonly entries: number;
  readonly shares: number;
}

/**
 * Element-by-element preconditioning (Hughes, Levit and Winget 1983) of the scaled system 1 + sum of E, in which each
 * triangle's E holds its share of the entries of its three edges. It stands for that sum by a product over the
 * triangles, (l1 l2 ...) (d1 d2 ...) (... u2 u1). With `crout`, l d u = 1 + E. Otherwise l and u are the two halves of
 * 1 + E, and d = 1, which is Gauss-Seidel. Each unknown has its own product, and each tile.
 */
export function elementPreconditioner(
  subdomain: Subdomain,
  blocks: Blocks,
  scaling: Scaling,
  crout: boolean,
): Preconditioner {
  const { kernels } = subdomain;
  const elements = subdomain.tiles.map((tile) => listElements(subdomain, tile));
  const factors = (): Field[] => blocks.map(() => subdomain.tileField((tile) => 3 * elements[tile.index].count));
  const [lower, upper] = [factors(), factors()];
  const scales = blocks.map(() => subdomain.nodeField(1));
  const scaled = subdomain.scratch((tile) => tile.neighbours.length);

  function factorise(tile: Tile, part: number): void {
    kernels.clearScalars(tile.neighbours.length, scaled);
    blocks.forEach((line, row) => {
      line.forEach((block, column) => {
        const [left, right] = [scaling.leftFactors[part][row], scaling.rightFactors[column][part]];
        if (!left || !right || !block?.entries) return;
        kernels.addScaledEntries(tile.address, left.at(tile), block.entries.at(tile), right.at(tile), scaled);
      });
    });
    const { count, corners, entries, shares } = elements[tile.index];
    const [l, d, u] = [lower, scales, upper].map((fields) => fields[part].at(tile));
    kernels.shareEntries(count, entries, shares, scaled, l, u);
    if (!crout) return;
    scales[part].block(tile).fill(1);
    kernels.factoriseElements(count, corners, l, d, u);
    kernels.inverseRoots(tile.ownedCount, d, d);
  }

  const downwards =
    (scale: TileMap, halves: Field[]): TileMap =>
    (tile, from, to) => {
      const { count, corners } = elements[tile.index];
      scale(tile, from, to);
      to.forEach((field, part) => {
        const x = field.at(tile);
        kernels.sweepElementsDown(count, corners, halves[part].at(tile), x);
        if (crout) kernels.multiplyEach(tile.ownedCount, scales[part].at(tile), x, x);
      });
    };
  const upwards =
    (scale: TileMap, halves: Field[]): TileMap =>
    (tile, from, to) => {
      const { count, corners } = elements[tile.index];
      to.forEach((field, part) => {
        const x = field.at(tile);
        if (crout) kernels.multiplyEach(tile.ownedCount, scales[part].at(tile), from[part].at(tile), x);
        else kernels.copyScalars(tile.ownedCount, from[part].at(tile), x);
        kernels.sweepElementsUp(count, corners, halves[part].at(tile), x);
      });
      scale(tile, to, to);
    };

  return {
    prepare(tiles) {
      scaling.prepare(tiles);
      for (const tile of tiles) blocks.forEach((_, part) => factorise(tile, part));
    },
    left: downwards(scaling.left, lower),
    right: upwards(scaling.right, upper),
    leftTransposed: upwards(scaling.leftTransposed, lower),
    rightTransposed: downwards(scaling.rightTransposed, upper),
    // The sweeps can amplify without bound on a matrix far from positive, and so hide a large residual.
    judge: scaling.left,
  };
}

/**
 * The triangles with an edge between two of the tile's own nodes. Corners and triangles come in the order in which a
 * line that crosses the tile meets them, since the product is then nearly triangular and closest to the sum.
 * A triangle with only two own corners repeats the second, with no share.
 */
function listElements({ mesh, heap }: Subdomain, tile: Tile): Elements {
  const along = Float64Array.from(tile.nodes, (node) => mesh.x[node] + 0.618 * mesh.y[node]);
  const earlier = (a: number, b: number): number => along[a] - along[b] || a - b;
  const triangles = Array.from(tile.triangles, (_, t) =>
    [0, 1, 2]
      .map((corner) => tile.corners[sideIndex(t, corner)])
      .filter((slot) => slot < tile.nodeCount)
      .sort(earlier),
  )
    .filter((slots) => slots.length > 1)
    .sort((a, b) => earlier(a[0], b[0]) || earlier(a[1], b[1]));
  const entries = new Int32Array(6 * triangles.length).fill(-1);
  const uses = new Uint8Array(tile.neighbours.length);
  triangles.forEach((slots, t) => {
    PAIRS.forEach(([i, j], pair) => {
      if (j >= slots.length) return;
      const k = 2 * (3 * t + pair);
      uses[(entries[k] = entryTowards(tile, slots[j], tile.nodes[slots[i]]))]++;
      entries[k + 1] = entryTowards(tile, slots[i], tile.nodes[slots[j]]);
    });
  });
  const shares = Float64Array.from({ length: 3 * triangles.length }, (_, k) =>
    entries[2 * k] < 0 ? 0 : 1 / uses[entries[2 * k]],
  );
  return {
    count: triangles.length,
    corners: heap.store(Uint16Array.from(triangles.flatMap(([a, b, c = b]) => [a, b, c]))),
    entries: heap.store(entries),
    shares: heap.store(shares),
  };
}
