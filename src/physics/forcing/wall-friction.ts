import type { FrictionLaw } from '../../formats/friction-table.js';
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

/** Of the side that starts at a boundary point: its length, and the height of the triangle on it. */
export function measureWall({ mesh, boundary }: Case, point: number): { length: number; width: number } {
  const side = boundarySide(mesh, boundary.node[point], boundary.node[boundary.next[point]]);
  const length = Math.hypot(...sideVector(mesh, side));
  return { length, width: (2 * triangleArea(mesh, Math.floor(side / 3))) / length };
}

/** The first five members of a WallPoint of kernels/physics/walls.ts. */
export function describeWallPoint(model: Case, slot: number, point: number, friction?: FrictionLaw): number[] {
  const { law = 0, coefficient = 0, manning = 0 } = friction ?? {};
  const gravity = model.settings['GRAVITY ACCELERATION'];
  return [slot, law, roughnessFor(law, coefficient, gravity), gravity * manning ** 2, measureWall(model, point).width];
}

/** A WallPoint for each end of the walls that start at these boundary points. */
function describeWalls(model: Case, tile: Tile, sides: Set<number>): number[][] {
  const { node, next } = model.boundary;
  const points = [...new Set([...sides].flatMap((point) => [point, next[point]]))];
  return points.map((point, index) => {
    const wall = sides.has(point) ? [measureWall(model, point).length, points.indexOf(next[point])] : [0, index];
    const slot = tile.nodes.indexOf(node[point]);
    return [...describeWallPoint(model, slot, point, model.wallFriction?.[point]), ...wall, 0];
  });
}
