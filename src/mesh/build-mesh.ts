import { InputError } from '../errors.js';
import { sharedInts } from '../shared-arrays.js';
import { nextCorner, previousCorner, type Mesh } from './mesh.js';

/** A mesh as a file gives it, with nodes counted from 0. The arrays become the mesh's own, and are never changed. */
export interface Triangulation {
  /** For error messages. */
  readonly file: string;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly corners: Int32Array;
}

/** A triangle is flat when the sine of its first angle is below this, which leaves room for rounding alone. */
const FLAT_SINE = 1e-12;

const MESH_REMEDY =
  'Repair the mesh there. If its coordinates are large and its triangles small, save it in double precision.';

/** Checks a mesh, turns its clockwise triangles and finds its topology. */
export function buildMesh(source: Triangulation): Mesh {
  const { file, x, y } = source;
  const nodeCount = x.length;
  const triangleCount = source.corners.length / 3;
  if (triangleCount === 0) throw new InputError({ file }, 'the mesh has no triangles.');
  checkCoordinates(source);
  const starStart = countCorners(source);
  const corners = anticlockwiseCorners(source);
  const star = sortCornersByNode(corners, starStart);
  const twin = pairSides({ file, x, y, corners }, starStart, star);
  return { nodeCount, triangleCount, x, y, corners, starStart, star, twin };
}

/** As the user knows it: "node 12 at (3.5, 40)". */
export function describeNode({ x, y }: Pick<Mesh, 'x' | 'y'>, node: number): string {
  return `node ${node + 1} at (${Number(x[node].toPrecision(9))}, ${Number(y[node].toPrecision(9))})`;
}

function checkCoordinates(source: Triangulation): void {
  const { file, x, y } = source;
  for (let node = 0; node < x.length; node++) {
    if (!Number.isFinite(x[node] + y[node])) {
      throw new InputError({ file }, `${describeNode(source, node)} has a coordinate that is not a finite number.`);
    }
  }
}

/** The number of corners at all the nodes before each node. */
function countCorners({ file, x, corners }: Triangulation): Int32Array {
  const nodeCount = x.length;
  const starStart = sharedInts(nodeCount + 1);
  for (let corner = 0; corner < corners.length; corner++) {
    const node = corners[corner];
    if (node < 0 || node >= nodeCount) {
      const cause = `triangle ${triangleNumber(corner)} uses node ${node + 1}, and the nodes go from 1 to ${nodeCount}.`;
      throw new InputError({ file }, cause);
    }
    starStart[node + 1]++;
  }
  accumulate(starStart);
  return starStart;
}

function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** The source's own array if no triangle is clockwise, or else a copy. */
function anticlockwiseCorners(source: Triangulation): Int32Array {
  const { x, y, corners } = source;
  let turned = corners;
  for (let first = 0; first < corners.length; first += 3) {
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    const abX = x[b] - x[a];
    const abY = y[b] - y[a];
    const acX = x[c] - x[a];
    const acY = y[c] - y[a];
    const twiceArea = abX * acY - abY * acX;
    if (twiceArea * twiceArea <= FLAT_SINE * FLAT_SINE * (abX * abX + abY * abY) * (acX * acX + acY * acY)) {
      throw flatTriangle(source, first);
    }
    if (twiceArea > 0) continue;
    if (turned === corners) {
      turned = sharedInts(corners.length);
      turned.set(corners);
    }
    turned[first + 1] = c;
    turned[first + 2] = b;
  }
  return turned;
}

function sortCornersByNode(corners: Int32Array, starStart: Int32Array): Int32Array {
  const star = sharedInts(corners.length);
  const nextFree = new Int32Array(starStart);
  for (let corner = 0; corner < corners.length; corner++) star[nextFree[corners[corner]]++] = corner;
  return star;
}

/** Around each node, the side that leaves for a neighbour is the twin of the side that arrives from it. */
function pairSides(source: Triangulation, starStart: Int32Array, star: Int32Array): Int32Array {
  const { corners } = source;
  const nodeCount = starStart.length - 1;
  const twin = sharedInts(corners.length);
  // For each neighbour: the last node that it was seen to lead to, and by which side.
  const leadsTo = new Int32Array(nodeCount).fill(-1);
  const arrivingSide = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const end = starStart[node + 1];
    for (let i = starStart[node]; i < end; i++) {
      const side = previousCorner(star[i]);
      const neighbour = corners[side];
      if (leadsTo[neighbour] === node) throw overlap(source, arrivingSide[neighbour], side);
      leadsTo[neighbour] = node;
      arrivingSide[neighbour] = side;
    }
    for (let i = starStart[node]; i < end; i++) {
      const side = star[i];
      const neighbour = corners[nextCorner(side)];
      twin[side] = leadsTo[neighbour] === node ? arrivingSide[neighbour] : -1;
    }
  }
  return twin;
}

function flatTriangle(source: Triangulation, firstCorner: number): InputError {
  const nodes = [0, 1, 2].map((k) => describeNode(source, source.corners[firstCorner + k]));
  const cause = `triangle ${triangleNumber(firstCorner)} has no area. It joins ${nodes.join(', ')}.`;
  return new InputError({ file: source.file }, cause, MESH_REMEDY);
}

/** Two anticlockwise triangles that run along an edge the same way lie on the same side of it. */
function overlap(source: Triangulation, side: number, otherSide: number): InputError {
  const [from, to] = [side, nextCorner(side)].map((corner) => describeNode(source, source.corners[corner]));
  const cause = `triangles ${triangleNumber(side)} and ${triangleNumber(otherSide)} overlap, along the edge from ${from} to ${to}.`;
  return new InputError({ file: source.file }, cause, MESH_REMEDY);
}

function triangleNumber(corner: number): number {
  return Math.floor(corner / 3) + 1;
}
