// The edges that a control section follows, and the integrals that give its discharge (docs/results.md).
import { type Mesh, nextCorner, previousCorner } from '../../mesh/mesh.js';
import { sideVector, type Surface, vectorBetween } from '../../mesh/sphere.js';

/**
 * An edge or a triangle. With s = u . weight at its nodes, it carries sum(h) sum(s) + sum(h s): that is the integral
 * of the product of two linear functions, times 6 over an edge's length or 12 over a triangle's area.
 */
export interface Piece {
  readonly nodes: readonly number[];
  readonly weightX: number;
  readonly weightY: number;
}

function cornersAt({ star, starStart }: Mesh, node: number): Int32Array {
  return star.subarray(starStart[node], starStart[node + 1]);
}

const triangleOf = (corner: number): number => Math.floor(corner / 3);

/** Each step is to the neighbour that is nearest to the end. The path stops short where none is nearer. */
export function walk(mesh: Mesh, start: number, end: number): number[] {
  const { x, y, corners } = mesh;
  const distance = (node: number): number => (x[node] - x[end]) ** 2 + (y[node] - y[end]) ** 2;
  const path = [start];
  for (let node = start; node !== end;) {
    const neighbours = [...cornersAt(mesh, node)].flatMap((corner) => {
      const first = 3 * triangleOf(corner);
      return [...corners.subarray(first, first + 3)];
    });
    const nearest = neighbours.reduce((best, other) => (distance(other) < distance(best) ? other : best), node);
    if (nearest === node) break;
    path.push((node = nearest));
  }
  return path;
}

/** The integral of h u . n along the path, with n to its left. */
export function edgePieces(mesh: Surface, path: readonly number[]): Piece[] {
  return path.slice(1).map((to, k) => {
    const [x, y] = vectorBetween(mesh, path[k], to);
    return { nodes: [path[k], to], weightX: -y / 6, weightY: x / 6 };
  });
}

/**
 * What the weak form of the continuity equation brings to the path's nodes, the integral of h u . grad p: the mean of
 * what comes from the right and what leaves to the left. Along an open boundary one of the two is all there is.
 */
export function trianglePieces(mesh: Surface, path: readonly number[], openNodes: ReadonlySet<number>): Piece[] {
  const { corners } = mesh;
  const sides = findSides(mesh, path);
  return path.flatMap((node) => {
    const fan = [...cornersAt(mesh, node)].filter((corner) => sides.has(triangleOf(corner)));
    const sideCount = openNodes.has(node) ? new Set(fan.map((corner) => sides.get(triangleOf(corner)))).size : 2;
    return fan.map((corner) => {
      // The area times grad p is half of the opposite side, turned towards the node.
      const [x, y] = sideVector(mesh, nextCorner(corner));
      const share = (sides.get(triangleOf(corner)) as number) / (24 * sideCount);
      const nodes = [node, corners[nextCorner(corner)], corners[previousCorner(corner)]];
      return { nodes, weightX: -share * y, weightY: share * x };
    });
  });
}

/** Of each triangle that touches the path: 1 on its right and -1 on its left. */
function findSides(mesh: Mesh, path: readonly number[]): Map<number, number> {
  const { corners, twin } = mesh;
  const sides = new Map<number, number>();
  const touching = new Set<number>();
  path.forEach((node, k) => {
    for (const corner of cornersAt(mesh, node)) {
      touching.add(triangleOf(corner));
      if (corners[nextCorner(corner)] === path[k + 1]) sides.set(triangleOf(corner), -1);
      if (corners[previousCorner(corner)] === path[k + 1]) sides.set(triangleOf(corner), 1);
    }
  });
  // The others take a neighbour's side. Round an end that is in open water the two sides meet, at a place that
  // depends on the order of the triangles, as it does in TELEMAC.
  const inOrder = [...touching].sort((a, b) => a - b);
  for (let known = 0; sides.size > known;) {
    known = sides.size;
    for (const triangle of inOrder.filter((other) => !sides.has(other))) {
      const neighbours = [...twin.subarray(3 * triangle, 3 * triangle + 3)].map((side) => sides.get(triangleOf(side)));
      const side = neighbours.findLast(Boolean);
      if (side) sides.set(triangle, side);
    }
  }
  return sides;
}
