import type { Selafin } from '../../formats/selafin-read.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE, sideVector, type Surface, triangleArea } from '../../mesh/sphere.js';
import type { Findings } from './findings.js';
import { counted, positionOf, rounded } from './words.js';

const WORST_COUNT = 5;
/** In degrees. Below the first a triangle is counted as thin. Below the second it is a sliver, and is warned of. */
export const [THIN, SLIVER] = [15, 1];

/** Angles are in degrees. The triangle and its nodes count from 1, and x and y are those of its centre. */
export interface TriangleShape {
  readonly triangle: number;
  readonly nodes: readonly number[];
  readonly x: number;
  readonly y: number;
  readonly smallestAngle: number;
  readonly largestAngle: number;
}

export interface MeshQuality {
  readonly nodes: number;
  readonly triangles: number;
  /** In m2 and m. */
  readonly area: number;
  readonly shortestEdge: number;
  readonly longestEdge: number;
  readonly thinTriangles: number;
  /** By their smallest angle. */
  readonly worstTriangles: readonly TriangleShape[];
}

export function measureMesh(mesh: Surface, findings: Findings): MeshQuality {
  let [area, shortestEdge, longestEdge, thinTriangles, slivers] = [0, Infinity, 0, 0, 0];
  const worst: { triangle: number; angle: number }[] = [];
  for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
    const { shortest, longest, smallestAngle: angle } = sidesAndAngles(mesh, triangle);
    area += triangleArea(mesh, triangle);
    shortestEdge = Math.min(shortestEdge, shortest);
    longestEdge = Math.max(longestEdge, longest);
    if (angle < THIN) thinTriangles++;
    if (angle < SLIVER) slivers++;
    if (worst.length === WORST_COUNT && angle >= worst[WORST_COUNT - 1].angle) continue;
    worst.push({ triangle, angle });
    worst.sort((a, b) => a.angle - b.angle).splice(WORST_COUNT);
  }
  const worstTriangles = worst.map(({ triangle }) => shapeOf(mesh, triangle));
  if (slivers > 0) {
    const { triangle, smallestAngle, x, y } = worstTriangles[0];
    findings.warn(
      `The mesh has ${counted(slivers, 'triangle')} with an angle below ${SLIVER} degree. The worst is triangle ${triangle}, ` +
        `with ${rounded(smallestAngle, 2)}.\nSlivers slow the solver and roughen the flow. Mesh those places again.`,
      [x, y],
    );
  }
  noteUnusedNodes(mesh, findings);
  const { nodeCount: nodes, triangleCount: triangles } = mesh;
  return { nodes, triangles, area, shortestEdge, longestEdge, thinTriangles, worstTriangles };
}

function sidesAndAngles(
  mesh: Surface,
  triangle: number,
): Record<'shortest' | 'longest' | 'smallestAngle' | 'largestAngle', number> {
  const squared = (side: number): number => {
    const [x, y] = sideVector(mesh, 3 * triangle + side);
    return x * x + y * y;
  };
  const [a, b, c] = [squared(0), squared(1), squared(2)];
  const [least, most] = [Math.min(a, b, c), Math.max(a, b, c)];
  // Opposite side a, tan = 4 area / (b2 + c2 - a2), which keeps its digits in a sliver.
  const opposite = (side: number): number =>
    Math.atan2(4 * triangleArea(mesh, triangle), a + b + c - 2 * side) / DEGREE;
  return {
    shortest: Math.sqrt(least),
    longest: Math.sqrt(most),
    smallestAngle: opposite(least),
    largestAngle: opposite(most),
  };
}

function shapeOf(mesh: Surface, triangle: number): TriangleShape {
  const nodes = [...mesh.corners.subarray(3 * triangle, 3 * triangle + 3)];
  const [x, y] = [mesh.x, mesh.y].map((values) => nodes.reduce((sum, node) => sum + values[node], 0) / 3);
  const { smallestAngle, largestAngle } = sidesAndAngles(mesh, triangle);
  return { triangle: triangle + 1, nodes: nodes.map((node) => node + 1), x, y, smallestAngle, largestAngle };
}

function noteUnusedNodes(mesh: Mesh, findings: Findings): void {
  const isUnused = (_: number, node: number): boolean => mesh.starStart[node] === mesh.starStart[node + 1];
  const first = mesh.x.findIndex(isUnused);
  if (first < 0) return;
  findings.note(
    `No triangle uses ${counted(mesh.x.filter(isUnused).length, 'node')}, first ${describeNode(mesh, first)}. Such a node keeps its initial state.`,
    positionOf(mesh, first),
  );
}

/** Rounding may move a corner by this share of its triangle's height, and change the area as much, before it is told. */
const COARSE = 0.05;

/** Looks at the coordinates as the file has them, be they metres or degrees. */
export function checkPrecision(geometry: Selafin, mesh: Mesh, resultsFormat: string, findings: Findings): void {
  if (geometry.doublePrecision && resultsFormat !== 'SERAFIN') return;
  const { x, y, corners } = geometry;
  let [count, worst, greatest] = [0, 0, COARSE];
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = [corners[first], corners[first + 1], corners[first + 2]];
    const twiceArea = Math.abs((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]));
    const span = (v: Float64Array): number => Math.max(v[a], v[b], v[c]) - Math.min(v[a], v[b], v[c]);
    const share = (singleSpacing(x[a]) * span(y) + singleSpacing(y[a]) * span(x)) / 2 / twiceArea;
    if (share > COARSE) count++;
    if (share > greatest) [worst, greatest] = [first, share];
  }
  if (count === 0) return;
  const node = corners[worst];
  const spacing = rounded(Math.max(singleSpacing(x[node]), singleSpacing(y[node])));
  const harm =
    `which has steps of ${spacing} at ${describeNode(geometry, node)}. That can change the area of ` +
    `${counted(count, 'triangle')} by over ${100 * COARSE} %, and of triangle ${worst / 3 + 1} by ${rounded(100 * greatest, 2)} %.`;
  findings.warn(
    geometry.doublePrecision
      ? `The results will have their coordinates in single precision, ${harm}\n` +
          "The computation does not suffer, but maps do. Add the line: RESULTS FILE FORMAT = 'SERAFIND'"
      : `${geometry.file} has its coordinates in single precision, ${harm}\n` +
          'Save the mesh again from its source, in double precision or with its origin near the site.',
    positionOf(mesh, node),
  );
}

/** The distance between neighbouring numbers of single precision, which has 23 bits after the first. */
function singleSpacing(value: number): number {
  return 2 ** (Math.floor(Math.log2(Math.abs(value))) - 23);
}

/** Deeper than any sea, or higher than any land, in metres. */
const [LOWEST_BOTTOM, HIGHEST_BOTTOM] = [-11_100, 8900];
const NO_DATA = -9999;

export function checkBottom(mesh: Mesh, bottom: Float64Array, findings: Findings): void {
  const isOdd = (level: number): boolean => level < LOWEST_BOTTOM || level > HIGHEST_BOTTOM || level === NO_DATA;
  const node = bottom.findIndex(isOdd);
  if (node < 0) return;
  findings.warn(
    `The bottom is ${rounded(bottom[node], 7)} m at ${describeNode(mesh, node)}, which looks like a code for missing data. ` +
      `It is so at ${counted(bottom.filter(isOdd).length, 'node')}.\nInterpolate the bottom again there.`,
    positionOf(mesh, node),
  );
}
