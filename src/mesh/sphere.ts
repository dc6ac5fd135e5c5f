// A mesh in Mercator's projection, and the lengths that it stands for on the Earth (docs/forcing.md).
import { sharedFloats } from '../shared-arrays.js';
import { type Mesh, nextCorner, previousCorner } from './mesh.js';

/** In metres: the radius with which TELEMAC projects. */
export const EARTH_RADIUS = 6_370_000;
export const DEGREE = Math.PI / 180;

/** Of each node. */
export interface Sphere {
  /** The cosine of the latitude: a length on the Earth over that on the map. */
  readonly cosine: Float64Array;
  /** The distance from the equator along a meridian: the radius times the latitude. */
  readonly northing: Float64Array;
}

/** A mesh is plane unless it has a sphere. */
export interface Surface extends Mesh {
  readonly sphere?: Sphere;
  /** The longitudes and latitudes of a mesh that was given in them, if the results are to have them too. */
  readonly degrees?: Pick<Mesh, 'x' | 'y'>;
}

/** In radians, on a map whose y is zero at `originLatitude`. */
export function mercatorLatitude(y: number, originLatitude: number, radius = EARTH_RADIUS): number {
  return Math.atan(Math.sinh(y / radius + Math.asinh(Math.tan(originLatitude))));
}

export function mercatorY(latitude: number, originLatitude: number, radius = EARTH_RADIUS): number {
  return radius * (Math.asinh(Math.tan(latitude)) - Math.asinh(Math.tan(originLatitude)));
}

export function onSphere(mesh: Mesh, originLatitude: number): Surface & { readonly sphere: Sphere } {
  const sphere = { cosine: sharedFloats(mesh.nodeCount), northing: sharedFloats(mesh.nodeCount) };
  mesh.y.forEach((y, node) => {
    const latitude = mercatorLatitude(y, originLatitude);
    sphere.cosine[node] = Math.cos(latitude);
    sphere.northing[node] = EARTH_RADIUS * latitude;
  });
  return { ...mesh, sphere };
}

/** The true vector along the side that starts at a corner. On the sphere, a triangle has its corners' mean cosine. */
export function sideVector({ x, y, corners, sphere }: Surface, side: number): [x: number, y: number] {
  const [from, to] = [corners[side], corners[nextCorner(side)]];
  if (!sphere) return [x[to] - x[from], y[to] - y[from]];
  const { cosine, northing } = sphere;
  const scale = (cosine[from] + cosine[to] + cosine[corners[previousCorner(side)]]) / 3;
  return [scale * (x[to] - x[from]), northing[to] - northing[from]];
}

/** The true vector between two nodes that are near each other. */
export function vectorBetween({ x, y, sphere }: Surface, from: number, to: number): [x: number, y: number] {
  if (!sphere) return [x[to] - x[from], y[to] - y[from]];
  const { cosine, northing } = sphere;
  return [((cosine[from] + cosine[to]) / 2) * (x[to] - x[from]), northing[to] - northing[from]];
}

export function triangleArea(mesh: Surface, triangle: number): number {
  const [ab, bc] = [sideVector(mesh, 3 * triangle), sideVector(mesh, 3 * triangle + 1)];
  return (ab[0] * bc[1] - bc[0] * ab[1]) / 2;
}

/** The side from one node to the next along the boundary, with the water on its left. */
export function boundarySide({ corners, starStart, star }: Mesh, from: number, to: number): number {
  const side = star.subarray(starStart[from], starStart[from + 1]).find((at) => corners[nextCorner(at)] === to);
  if (side === undefined) throw new RangeError(`No side leads from node ${from + 1} to node ${to + 1}.`);
  return side;
}

/** The outward normal of the boundary between two nodes, times its true length. */
export function segmentNormal(mesh: Surface, from: number, to: number): { normalX: number; normalY: number } {
  const [alongX, alongY] = sideVector(mesh, boundarySide(mesh, from, to));
  return { normalX: alongY, normalY: 0 - alongX };
}
