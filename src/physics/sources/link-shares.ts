import { nextCorner, previousCorner } from '../../mesh/mesh.js';
import { triangleArea } from '../../mesh/sphere.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { type Link, OUTSIDE } from './link.js';

/** The part of a link's discharge at one of its ends that the mass matrix moves to a node. */
export interface LinkShare {
  readonly link: number;
  readonly end: number;
  /** Counted from the subdomain's first. */
  readonly slot: number;
  /** Negative at the end's own node, so that the shares of an end sum to zero. */
  readonly share: number;
}

/** By tile, for the links that are spread. A triangle gives each other corner a quarter of what it stands for. */
export function findShares(subdomain: Subdomain, links: readonly Link[]): LinkShare[][] {
  const { mesh, communicator } = subdomain;
  const byTile = subdomain.tiles.map((): LinkShare[] => []);
  links.forEach(({ ends, isSpread }, link) => {
    for (const end of isSpread ? ends.filter((node) => node !== OUTSIDE) : []) {
      const star = [...mesh.star.subarray(mesh.starStart[end], mesh.starStart[end + 1])];
      const areas = star.map((corner) => triangleArea(mesh, Math.floor(corner / 3)));
      const whole = areas.reduce((a, b) => a + b);
      const shares = new Map([[end, -1 / 2]]);
      star.forEach((corner, k) => {
        for (const node of [mesh.corners[nextCorner(corner)], mesh.corners[previousCorner(corner)]])
          shares.set(node, (shares.get(node) ?? 0) + areas[k] / (4 * whole));
      });
      for (const [node, share] of shares) {
        if (subdomain.ownerOf(node) !== communicator.rank) continue;
        byTile[subdomain.tileOf(node).index].push({ link, end, slot: subdomain.slotOf(node), share });
      }
    }
  });
  return byTile;
}
