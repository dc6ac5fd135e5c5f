import { nextCorner, previousCorner } from '../../mesh/mesh.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import { fluxField } from './movement.js';

/** Pairs of a side and its place in the post. */
interface Routes {
  readonly count: number;
  readonly address: number;
}

/**
 * Lets the two triangles of each edge cancel what they send in opposite directions, in every triangle of a tile. The
 * other triangle of an edge between two halo slots may be missing from the tile. Its flux then comes in the post, a
 * field of the node at which its side starts.
 */
export class Netting {
  readonly netted: Field;
  private readonly post: Field;
  private readonly tables: readonly { twins: number; sent: Routes; received: Routes }[];

  constructor(private readonly subdomain: Subdomain) {
    const { mesh, heap, tiles } = subdomain;
    const { places, width } = placePostedSides(subdomain);
    const store = (routes: number[]): Routes => ({
      count: routes.length / 2,
      address: heap.store(Int32Array.from(routes)),
    });
    const localSides = new Int32Array(mesh.twin.length).fill(-1);
    this.netted = fluxField(subdomain);
    this.post = subdomain.workField(width);
    this.tables = tiles.map(({ triangles, corners, ownedCount }) => {
      const forEachSide = (visit: (side: number, local: number, end: number) => void): void => {
        for (let t = 0; t < triangles.length; t++) {
          for (let k = 0; k < 3; k++) visit(3 * triangles[t] + k, sideIndex(t, k), corners[sideIndex(t, (k + 1) % 3)]);
        }
      };
      const twins = new Uint16Array(corners.length).fill(corners.length);
      const [sent, received]: number[][] = [[], []];
      forEachSide((side, local) => (localSides[side] = local));
      forEachSide((side, local, end) => {
        const twin = mesh.twin[side];
        if (twin < 0) return;
        if (localSides[twin] >= 0) twins[local] = localSides[twin];
        else received.push(local, width * end + places[twin]);
        if (places[side] >= 0 && corners[local] < ownedCount) sent.push(local, width * corners[local] + places[side]);
      });
      forEachSide((side) => (localSides[side] = -1));
      return { twins: heap.store(twins), sent: store(sent), received: store(received) };
    });
  }

  /** Collective. Sets `netted`. The halos of the `others` are filled on the way. */
  net(tiles: readonly Tile[], fluxes: Field, others: readonly Field[]): void {
    const { subdomain, post, tables } = this;
    const { kernels } = subdomain;
    for (const tile of tiles) {
      const { sent } = tables[tile.index];
      kernels.postSides(sent.count, sent.address, fluxes.at(tile), post.at(tile));
    }
    subdomain.exchange([post, ...others], tiles);
    for (const tile of tiles) {
      const { twins, received } = tables[tile.index];
      // prettier-ignore
      kernels.netSides(
        tile.address, twins, received.count, received.address, post.at(tile), fluxes.at(tile), this.netted.at(tile),
      );
    }
  }
}

/** For each side of the mesh that some tile lacks though it holds its twin: its place among those of its first node. */
function placePostedSides({ mesh, tiling }: Subdomain): { places: Int32Array; width: number } {
  const { corners, twin } = mesh;
  const { tileOf } = tiling;
  const places = new Int32Array(twin.length).fill(-1);
  const counts = new Int32Array(mesh.nodeCount);
  let most = 1;
  for (let side = 0; side < twin.length; side++) {
    if (twin[side] < 0) continue;
    const beyond = tileOf[corners[previousCorner(twin[side])]];
    const start = corners[side];
    if (beyond === tileOf[start] || beyond === tileOf[corners[nextCorner(side)]]) continue;
    if (beyond === tileOf[corners[previousCorner(side)]]) continue;
    places[side] = counts[start]++;
    most = Math.max(most, counts[start]);
  }
  return { places, width: most + (most & 1) };
}
