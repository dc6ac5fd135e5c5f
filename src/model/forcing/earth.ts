import { InputError } from '../../errors.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE, onSphere, type Surface } from '../../mesh/sphere.js';
import type { Steering } from '../../steering/steering.js';

/** Nearer to a pole than this, a triangle has no width. */
const HIGHEST_LATITUDE = 89.9;

/** With SPHERICAL COORDINATES, adds the latitudes that the mesh's coordinates stand for. */
export function placeOnEarth(steering: Steering, mesh: Mesh): Surface {
  const { settings } = steering;
  if (!settings['SPHERICAL COORDINATES']) return mesh;
  const surface = onSphere(mesh, settings['LATITUDE OF ORIGIN POINT'] * DEGREE);
  const polar = surface.sphere?.cosine.findIndex((cosine) => cosine < Math.cos(HIGHEST_LATITUDE * DEGREE)) ?? -1;
  if (polar < 0) return surface;
  throw new InputError(
    steering.placeOf('LATITUDE OF ORIGIN POINT'),
    `${describeNode(mesh, polar)} lies beyond latitude ${HIGHEST_LATITUDE}.`,
    "The mesh must be in metres of Mercator's projection, with y = 0 at the LATITUDE OF ORIGIN POINT.",
  );
}
