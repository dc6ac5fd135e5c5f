// DELWAQ sees a node as a cell, and an edge as an exchange between two cells.
import { Code } from '../../mesh/boundary.js';
import { nextCorner } from '../../mesh/mesh.js';
import { boundarySide, triangleArea, vectorBetween } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';
import { BoxTree, squaredDistance } from '../../model/forcing/box-tree.js';

/** The edges of the mesh, then one exchange from outside to each open boundary point. */
export interface Exchanges {
  readonly count: number;
  /** Of each edge: the side that runs its way, and its nodes. */
  readonly side: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
  /** Of the face between the two cells: a third of the height of each of the edge's triangles. */
  readonly width: Float64Array;
  readonly openNodes: Int32Array;
}

/** In TELEMAC's order: the boundary's edges, then the others as the triangles meet them, from their lower node. */
export function listExchanges({ mesh, boundary }: Case): Exchanges {
  const { corners, twin } = mesh;
  const { node, next, depthCode } = boundary;
  const sides = Array.from(node, (start, point) => boundarySide(mesh, start, node[next[point]]));
  twin.forEach((other, side) => other > side && sides.push(corners[side] < corners[other] ? side : other));
  const side = Int32Array.from(sides);
  const from = side.map((at) => corners[at]);
  const to = side.map((at) => corners[nextCorner(at)]);
  const length = Float64Array.from(from, (start, edge) => Math.hypot(...vectorBetween(mesh, start, to[edge])));
  const areaAt = (at: number): number => (at < 0 ? 0 : triangleArea(mesh, Math.floor(at / 3)));
  const width = length.map((span, edge) => (2 * (areaAt(side[edge]) + areaAt(twin[side[edge]]))) / (3 * span));
  const openNodes = node.filter((_, point) => depthCode[point] !== Code.wall);
  return { count: side.length + openNodes.length, side, from, to, length, width, openNodes };
}

/**
 * Four cells an exchange, counted from 1: from, to, the one before and the one after, which are those nearest to the
 * edge's prolongation by its own length. The outside of the nth open point is cell -n.
 */
export function pointersOf({ mesh: { x, y } }: Case, { count, from, to, openNodes }: Exchanges): Int32Array {
  const tree = new BoxTree(x, y);
  const outside = new Map(Array.from(openNodes, (node, k) => [node, -(k + 1)]));
  const beyond = (end: number, other: number): number => {
    const [east, north] = [x[end] + (x[end] - x[other]), y[end] + (y[end] - y[other])];
    let [nearest, least] = [end, Infinity];
    tree.search(
      east,
      north,
      (box) => squaredDistance(box, east, north) <= least,
      (node) => {
        const distance = (x[node] - east) ** 2 + (y[node] - north) ** 2;
        if (distance > least || (distance === least && node > nearest)) return;
        nearest = node;
        least = distance;
      },
    );
    return (nearest === end && outside.get(end)) || nearest + 1;
  };
  const pointers = new Int32Array(4 * count);
  from.forEach((start, edge) => {
    const end = to[edge];
    pointers.set([start + 1, end + 1, beyond(start, end), beyond(end, start)], 4 * edge);
  });
  openNodes.forEach((node, k) => pointers.set([-(k + 1), node + 1, -(k + 1), node + 1], 4 * (from.length + k)));
  return pointers;
}
