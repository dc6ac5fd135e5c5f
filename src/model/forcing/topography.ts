// The bottom from scattered soundings, and its smoothing (docs/friction.md).
import { InputError } from '../../errors.js';
import type { Soundings } from '../../formats/soundings.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { type Mesh, nextCorner } from '../../mesh/mesh.js';
import { type Surface, triangleArea } from '../../mesh/sphere.js';
import { sharedFloats } from '../../shared-arrays.js';
import { type Box, BoxTree, squaredDistance } from './box-tree.js';

/** In m2. A sounding within a millimetre of a node counts as that far from it. */
const LEAST_SQUARED_DISTANCE = 1e-6;
/** A line of sight and a side of the boundary cross only if they meet this share of their lengths from their ends. */
const END_SHARE = 0.05;

/** Each node takes the nearest sounding of each quadrant, unless the boundary hides it, weighted by 1 / distance^2. */
export function interpolateSoundings(mesh: Mesh, soundings: Soundings, file: string): Float64Array {
  const tree = new BoxTree(soundings.x, soundings.y);
  const isHidden = createHorizon(mesh);
  const bottom = sharedFloats(mesh.nodeCount);
  for (let node = 0; node < mesh.nodeCount; node++) {
    const [x, y] = [mesh.x[node], mesh.y[node]];
    const { nearest, squares } = nearestByQuadrant(tree, soundings, x, y);
    let weights = 0;
    nearest.forEach((point, quadrant) => {
      if (point < 0 || isHidden(x, y, soundings.x[point], soundings.y[point])) return;
      bottom[node] += soundings.z[point] / squares[quadrant];
      weights += 1 / squares[quadrant];
    });
    if (weights === 0) {
      throw new InputError(
        { file },
        `the boundary of the mesh lies between ${describeNode(mesh, node)} and each of its nearest soundings.`,
        'Add a sounding near it, and check that the file has the coordinates of the mesh.',
      );
    }
    bottom[node] /= weights;
  }
  return bottom;
}

/** Anticlockwise from the south-west. A point on an axis belongs to the first of its quadrants; a tie, to the last point. */
function nearestByQuadrant(
  tree: BoxTree,
  soundings: Soundings,
  x: number,
  y: number,
): { nearest: number[]; squares: number[] } {
  const nearest = [-1, -1, -1, -1];
  const squares = [Infinity, Infinity, Infinity, Infinity];
  const mayHoldNearer = (box: Box): boolean => {
    const square = squaredDistance(box, x, y);
    return (
      (box.south <= y && ((box.west <= x && square <= squares[0]) || (box.east > x && square <= squares[1]))) ||
      (box.north > y && ((box.east >= x && square <= squares[2]) || (box.west < x && square <= squares[3])))
    );
  };
  tree.search(x, y, mayHoldNearer, (point) => {
    const dx = soundings.x[point] - x;
    const dy = soundings.y[point] - y;
    const quadrant = dy <= 0 ? (dx <= 0 ? 0 : 1) : dx >= 0 ? 2 : 3;
    const square = Math.max(dx * dx + dy * dy, LEAST_SQUARED_DISTANCE);
    if (square > squares[quadrant] || (square === squares[quadrant] && point < nearest[quadrant])) return;
    squares[quadrant] = square;
    nearest[quadrant] = point;
  });
  return { nearest, squares };
}

/** Whether the boundary crosses the line between two points. */
function createHorizon(mesh: Mesh): (x: number, y: number, farX: number, farY: number) => boolean {
  const sides: number[] = [];
  mesh.twin.forEach((twin, side) => twin < 0 && sides.push(side));
  const [x0, y0, x1, y1] = [sides, sides.map(nextCorner)].flatMap((ends) =>
    [mesh.x, mesh.y].map((values) => Float64Array.from(ends, (corner) => values[mesh.corners[corner]])),
  );
  const tree = new BoxTree(x0, y0, x1, y1);
  return (x, y, farX, farY) => {
    let hidden = false;
    const overlaps = ({ west, south, east, north }: Box): boolean =>
      west <= Math.max(x, farX) &&
      east >= Math.min(x, farX) &&
      south <= Math.max(y, farY) &&
      north >= Math.min(y, farY);
    tree.search(x, y, overlaps, (side) => {
      const [sideX, sideY, toX, toY] = [x1[side] - x0[side], y1[side] - y0[side], x0[side] - x, y0[side] - y];
      const turn = (farX - x) * sideY - (farY - y) * sideX;
      const shares = [(toX * sideY - toY * sideX) / turn, (toX * (farY - y) - toY * (farX - x)) / turn];
      hidden ||= Math.abs(turn) >= 1e-6 && shares.every((share) => share >= END_SHARE && share <= 1 - END_SHARE);
    });
    return hidden;
  };
}

/** `count` times, z = M z / A, with M the mass matrix and A its lumped diagonal. That keeps the integral of z. */
export function smooth(mesh: Surface, bottom: Float64Array, count: number): Float64Array {
  if (count === 0) return bottom;
  const { corners, starStart, star, nodeCount } = mesh;
  const areas = Float64Array.from({ length: mesh.triangleCount }, (_, triangle) => triangleArea(mesh, triangle));
  const smoothed = sharedFloats(nodeCount);
  smoothed.set(bottom);
  for (let pass = 0; pass < count; pass++) {
    const z = smoothed.slice();
    for (let node = 0; node < nodeCount; node++) {
      let [rise, area] = [0, 0];
      for (let k = starStart[node]; k < starStart[node + 1]; k++) {
        const first = star[k] - (star[k] % 3);
        rise += areas[first / 3] * (z[corners[first]] + z[corners[first + 1]] + z[corners[first + 2]] - 3 * z[node]);
        area += areas[first / 3];
      }
      if (area > 0) smoothed[node] += rise / (4 * area);
    }
  }
  return smoothed;
}
