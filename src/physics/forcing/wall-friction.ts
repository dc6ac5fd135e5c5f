import { boundarySide, sideVector, triangleArea } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';
import type { Tile } from '../../tiles/field.js';
import { roughnessFor } from '../bed-laws.js';
import type { MomentumTerm } from '../momentum-term.js';

/** force = -(integral along the walls of p (Cf / 2) |u| u) / area */
export const wallFriction: MomentumTerm = ({ model, subdomain, depth, velocity, force, drag }) => {
  const { wallFriction: laws, boundary, settings } = model;
  if (!laws) return undefined;
  const sidesByTile = subdomain.tiles.map(() => new Set<number>());
  laws.forEach((law, point) => {
    for (const node of law ? [boundary.node[point], boundary.node[boundary.next[point]]] : []) {
      if (subdomain.ownerOf(node) === subdomain.communicator.rank) sidesByTile[subdomain.tileOf(node).index].add(point);
    }
  });
  const walls = subdomain.tiles.map((tile) => {
    const records = describeWalls(model, tile, sidesByTile[tile.index]);
    return { count: records.length, address: subdomain.heap.store(Float64Array.from(records.flat())) };
  });
  const viscosity = settings['VELOCITY DIFFUSIVITY'];
  const implicit = settings['IMPLICITATION FOR DIFFUSION OF VELOCITY'];
  return (tile) => {
    const { count, address } = walls[tile.index];
    // prettier-ignore
    subdomain.kernels.addWallFriction(
      count, address, tile.ownedCount, viscosity, implicit, subdomain.area.at(tile), depth.at(tile), velocity.at(tile),
      force, drag,
    );
  };
};

/** A WallPoint of kernels/physics/walls.ts for each end of the walls that start at these boundary points. */
function describeWalls({ mesh, boundary, wallFriction, settings }: Case, tile: Tile, sides: Set<number>): number[][] {
  const { node, next } = boundary;
  const gravity = settings['GRAVITY ACCELERATION'];
  const points = [...new Set([...sides].flatMap((point) => [point, next[point]]))];
  return points.map((point, index) => {
    const { law = 0, coefficient = 0, manning = 0 } = wallFriction?.[point] ?? {};
    const side = boundarySide(mesh, node[point], node[next[point]]);
    const length = Math.hypot(...sideVector(mesh, side));
    const width = (2 * triangleArea(mesh, Math.floor(side / 3))) / length;
    const wall = sides.has(point) ? [length, points.indexOf(next[point])] : [0, index];
    const roughness = [roughnessFor(law, coefficient, gravity), gravity * manning ** 2];
    return [tile.nodes.indexOf(node[point]), law, ...roughness, width, ...wall, 0];
  });
}
