import { InputError } from '../../errors.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE, onSphere, type Surface } from '../../mesh/sphere.js';
import type { Steering } from '../../steering/steering.js';
import type { Stage } from '../stage.js';

/** Nearer to a pole than this, a triangle has no width. */
const HIGHEST_LATITUDE = 89.9;
const CARTESIAN = 1;

/** With SPHERICAL COORDINATES, adds the latitudes that the mesh's coordinates stand for. */
export function placeOnEarth(steering: Steering, mesh: Mesh): Surface {
  const { settings } = steering;
  if (!settings['SPHERICAL COORDINATES']) return mesh;
  refuseOnSphere(steering);
  const surface = onSphere(mesh, settings['LATITUDE OF ORIGIN POINT'] * DEGREE);
  const polar = surface.sphere?.cosine.findIndex((cosine) => cosine < Math.cos(HIGHEST_LATITUDE * DEGREE)) ?? -1;
  if (polar < 0) return surface;
  throw new InputError(
    steering.placeOf('LATITUDE OF ORIGIN POINT'),
    `${describeNode(mesh, polar)} lies beyond latitude ${HIGHEST_LATITUDE}.`,
    "The mesh must be in metres of Mercator's projection, with y = 0 at the LATITUDE OF ORIGIN POINT.",
  );
}

function refuseOnSphere({ settings, placeOf }: Steering): void {
  const refusal = (cause: string, remedy: string): InputError =>
    new InputError(placeOf('SPHERICAL COORDINATES'), `SPHERICAL COORDINATES = YES ${cause}.`, remedy);
  if (settings['SPATIAL PROJECTION TYPE'] === CARTESIAN) {
    throw refusal('needs a SPATIAL PROJECTION TYPE', "Give 2 for a mesh in Mercator's projection.");
  }
  if (settings.EQUATIONS === 'SAINT-VENANT FV') {
    throw refusal('is not supported with finite volumes', 'Use finite elements, or a mesh in a plane projection.');
  }
}

/** As in TELEMAC, the force needs the sphere, and brings the Coriolis force with it. */
export const withTideGeneratingForce: Stage = (model, steering, { notes }) => {
  const { settings } = model;
  if (!settings['TIDE GENERATING FORCE']) return model;
  if (!settings['SPHERICAL COORDINATES']) {
    const cause = 'TIDE GENERATING FORCE = YES needs SPHERICAL COORDINATES = YES.';
    throw new InputError(steering.placeOf('TIDE GENERATING FORCE'), cause);
  }
  const [year, month, day] = settings['ORIGINAL DATE OF TIME'];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1) {
    const cause = 'the TIDE GENERATING FORCE needs a real ORIGINAL DATE OF TIME, as year;month;day.';
    throw new InputError(steering.placeOf('ORIGINAL DATE OF TIME'), cause);
  }
  if (!settings.CORIOLIS) notes.push('The TIDE GENERATING FORCE switches CORIOLIS on, as in TELEMAC.');
  return { ...model, settings: { ...settings, CORIOLIS: true } };
};
