import { InputError } from '../errors.js';
import type { BoundaryConditions } from '../formats/boundary-conditions.js';
import { describeNode } from './build-mesh.js';
import { nextCorner, type Mesh } from './mesh.js';

const REMEDY = 'Give the boundary conditions file that was made with this geometry.';

/** The point that follows each point of the file, with the water on the left. The file must list just the mesh's boundary. */
export function linkContours(mesh: Mesh, { file, line, node }: BoundaryConditions): Int32Array {
  const nextNode = followBoundarySides(mesh, file);
  const mismatch = (cause: string, point?: number): InputError =>
    new InputError(
      { file, line: point === undefined ? undefined : line[point] },
      `${cause} The file has ${node.length} points and the mesh's boundary ${nextNode.size}.`,
      REMEDY,
    );

  const pointAt = new Map<number, number>();
  node.forEach((n, point) => {
    if (n < 0 || n >= mesh.nodeCount)
      throw mismatch(`there is no node ${n + 1} in a mesh of ${mesh.nodeCount} nodes.`, point);
    if (!nextNode.has(n)) throw mismatch(`${describeNode(mesh, n)} is not on the boundary of the mesh.`, point);
    const earlier = pointAt.get(n);
    if (earlier !== undefined) throw mismatch(`node ${n + 1} is already on line ${line[earlier]}.`, point);
    pointAt.set(n, point);
  });

  const pointOf = (n: number): number => {
    const point = pointAt.get(n);
    if (point === undefined) throw mismatch(`${describeNode(mesh, n)} is on the boundary of the mesh and has no line.`);
    return point;
  };
  const next = new Int32Array(node.length);
  nextNode.forEach((to, from) => (next[pointOf(from)] = pointOf(to)));
  return next;
}

/** The nodes of each contour of a mesh, with the water on the left. */
export function contourNodes(mesh: Mesh, file: string): number[][] {
  const nextNode = followBoundarySides(mesh, file);
  const node = Int32Array.from(nextNode.keys());
  const pointAt = new Map(Array.from(node, (n, point) => [n, point]));
  const next = Int32Array.from(nextNode.values(), (n) => pointAt.get(n) as number);
  return orderContours(mesh, node, next).map((points) => points.map((point) => node[point]));
}

/** For each node on the boundary, the node after it. */
function followBoundarySides(mesh: Mesh, file: string): Map<number, number> {
  const { corners, twin } = mesh;
  const nextNode = new Map<number, number>();
  for (let side = twin.indexOf(-1); side >= 0; side = twin.indexOf(-1, side + 1)) {
    if (nextNode.has(corners[side])) {
      throw new InputError(
        { file },
        `the boundary of the mesh passes twice through ${describeNode(mesh, corners[side])}.`,
        'Add or remove a triangle there, so that the water does not narrow to a point.',
      );
    }
    nextNode.set(corners[side], corners[nextCorner(side)]);
  }
  return nextNode;
}

/**
 * The points of each contour, in the order in which TELEMAC numbers boundaries: the contour that holds the south-west
 * point first, starting from that point, and so on with the points that are left.
 */
export function orderContours(mesh: Mesh, node: Int32Array, next: Int32Array): number[][] {
  const x = new Float64Array(node).map((n) => mesh.x[n]);
  const y = new Float64Array(node).map((n) => mesh.y[n]);
  const taken = new Uint8Array(node.length);
  const contours: number[][] = [];
  const sum = x.map((east, point) => east + y[point]);
  // Sorted once, as a town may have an island for each of many thousand buildings.
  const sorted = Array.from(node.keys()).sort((a, b) => sum[a] - sum[b]);
  for (let low = 0, high = sorted.length - 1; low <= high; low++) {
    while (low <= high && !taken[sorted[low]]) {
      while (taken[sorted[high]]) high--;
      // The south-west point has the least x + y or, within a ten-thousandth of the range of x + y from that, the least y.
      const [corner, reach] = [sorted[low], 1e-4 * (sum[sorted[high]] - sum[sorted[low]])];
      let start = corner;
      for (let k = low + 1; k <= high && sum[sorted[k]] - sum[corner] < reach; k++) {
        const point = sorted[k];
        const isEarlierTie = start !== corner && y[point] === y[start] && point < start;
        if (!taken[point] && (y[point] < y[start] || isEarlierTie)) start = point;
      }
      const contour: number[] = [];
      for (let point = start; !taken[point]; point = next[point]) {
        taken[point] = 1;
        contour.push(point);
      }
      contours.push(contour);
    }
  }
  return contours;
}
