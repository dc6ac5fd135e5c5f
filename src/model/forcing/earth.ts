import { InputError } from '../../errors.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE, EARTH_RADIUS, mercatorY, onSphere, type Surface } from '../../mesh/sphere.js';
import { sharedFloats } from '../../shared-arrays.js';
import { midnightOf } from '../../steering/dates.js';
import { asList } from '../../steering/keyword.js';
import { isRelease8 } from '../../steering/release.js';
import type { Settings } from '../../steering/settings.js';
import type { Steering } from '../../steering/steering.js';
import type { Stage } from '../stage.js';
import { tideOption } from '../tides/context.js';
import { geographicSystem } from '../tides/geography.js';

/** Nearer to a pole than this, a triangle has no width. */
const HIGHEST_LATITUDE = 89.9;
const [CARTESIAN, IN_DEGREES] = [1, 3];
const MERCATOR_SYSTEM = 5;
const PROJECTION = 'SPATIAL PROJECTION TYPE';

/** Keywords that bring coordinates of their own, which might be in degrees or in metres. */
const WITH_COORDINATES = ['BOTTOM TOPOGRAPHY FILE', 'SECTIONS INPUT FILE', 'BREACH', 'ABSCISSAE OF SOURCES'] as const;

/** With SPHERICAL COORDINATES, gives the mesh in Mercator's projection, with the latitudes of its nodes. */
export function placeOnEarth(steering: Steering, mesh: Mesh): Surface {
  const { settings } = steering;
  const inDegrees = settings[PROJECTION] === IN_DEGREES;
  if (!settings['SPHERICAL COORDINATES']) {
    if (!inDegrees) return mesh;
    throw new InputError(steering.placeOf(PROJECTION), `${PROJECTION} = 3 needs SPHERICAL COORDINATES = YES.`);
  }
  refuseOnSphere(steering);
  const surface = onSphere(inDegrees ? project(steering, mesh) : mesh, settings['LATITUDE OF ORIGIN POINT'] * DEGREE);
  const polar = surface.sphere.cosine.findIndex((cosine) => cosine < Math.cos(HIGHEST_LATITUDE * DEGREE));
  if (polar < 0) return surface;
  throw new InputError(
    steering.placeOf(PROJECTION),
    `${describeNode(mesh, polar)} lies beyond latitude ${HIGHEST_LATITUDE}.`,
    "Give 2 for metres of Mercator's projection from the origin point, and 3 for degrees of longitude and latitude.",
  );
}

function project({ settings, placeOf }: Steering, mesh: Mesh): Surface {
  const [x, y] = [sharedFloats(mesh.nodeCount), sharedFloats(mesh.nodeCount)];
  for (let node = 0; node < mesh.nodeCount; node++) {
    x[node] = EARTH_RADIUS * (mesh.x[node] - settings['LONGITUDE OF ORIGIN POINT']) * DEGREE;
    y[node] = mercatorY(mesh.y[node] * DEGREE, settings['LATITUDE OF ORIGIN POINT'] * DEGREE);
    if (Math.abs(mesh.x[node]) <= 360 && Math.abs(mesh.y[node]) <= 90) continue;
    throw new InputError(placeOf(PROJECTION), `${PROJECTION} is 3, but ${describeNode(mesh, node)} is not in degrees.`);
  }
  return { ...mesh, x, y, degrees: keepsDegrees(settings) ? { x: mesh.x, y: mesh.y } : undefined };
}

function keepsDegrees(settings: Settings): boolean {
  return isRelease8(settings) && settings['RESULT FILE IN LONGITUDE-LATITUDE'];
}

function refuseOnSphere({ settings, placeOf }: Steering): void {
  const refusal = (cause: string, remedy: string): InputError =>
    new InputError(placeOf('SPHERICAL COORDINATES'), `SPHERICAL COORDINATES = YES ${cause}.`, remedy);
  if (settings[PROJECTION] === CARTESIAN) {
    throw refusal(`needs a ${PROJECTION}`, "Give 2 for a mesh in Mercator's projection, or 3 for one in degrees.");
  }
  const plane = 'Use a mesh in a plane projection, such as UTM.';
  if (settings['NUMBER OF WEIRS'] > 0) throw refusal('is not supported with a NUMBER OF WEIRS', plane);
  if (settings[PROJECTION] !== IN_DEGREES) return;
  const tides = tideOption(settings) !== 0 || settings['INITIAL CONDITIONS'].startsWith('TPXO');
  const positions = WITH_COORDINATES.find((name) =>
    asList(settings[name]).some((value) => value !== '' && value !== false),
  );
  const conflict =
    tides && geographicSystem(settings) !== MERCATOR_SYSTEM ? 'a GEOGRAPHIC SYSTEM other than 5' : positions;
  if (!conflict) return;
  throw new InputError(
    placeOf(PROJECTION),
    `${PROJECTION} = 3 is not supported with ${conflict}.`,
    "The solver works in metres of Mercator's projection. Give the mesh in those, with type 2.",
  );
}

export const withProjectionNote: Stage = (model, { settings }, { notes }) => {
  if (settings[PROJECTION] === IN_DEGREES) {
    const where = keepsDegrees(settings)
      ? ', and so are the results. The listing gives'
      : '. The results and the listing give';
    notes.push(`The mesh is in degrees${where} its nodes in metres of Mercator's projection.`);
  }
  return model;
};

/** As in TELEMAC, the force needs the sphere, and brings the Coriolis force with it. */
export const withTideGeneratingForce: Stage = (model, steering, { notes }) => {
  const { settings } = model;
  if (!settings['TIDE GENERATING FORCE']) return model;
  if (!settings['SPHERICAL COORDINATES']) {
    const cause = 'TIDE GENERATING FORCE = YES needs SPHERICAL COORDINATES = YES.';
    throw new InputError(steering.placeOf('TIDE GENERATING FORCE'), cause);
  }
  const date = settings['ORIGINAL DATE OF TIME'];
  if (midnightOf(date) === undefined || date[0] < 1000) {
    const cause = 'the TIDE GENERATING FORCE needs a real ORIGINAL DATE OF TIME, as year;month;day.';
    throw new InputError(steering.placeOf('ORIGINAL DATE OF TIME'), cause);
  }
  if (!settings.CORIOLIS) notes.push('The TIDE GENERATING FORCE switches CORIOLIS on, as in TELEMAC.');
  return { ...model, settings: { ...settings, CORIOLIS: true } };
};
