import { createRequire } from 'node:module';
import { InputError } from '../../errors.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { DEGREE, mercatorLatitude } from '../../mesh/sphere.js';
import { isRelease8 } from '../../steering/release.js';
import type { Settings } from '../../steering/settings.js';
import type { Steering } from '../../steering/steering.js';
import { tideOption } from './context.js';

/** In degrees east and north, on WGS84. */
export type Position = readonly [longitude: number, latitude: number];
export type Locator = (node: number) => Position;

type Inverse = (x: number, y: number) => Position;
type Proj4 = (definition: string) => { inverse(point: number[]): [number, number] };

const SYSTEM = 'GEOGRAPHIC SYSTEM';
const ZONE = 'ZONE NUMBER IN GEOGRAPHIC SYSTEM';
const SYSTEMS = 'The systems are 1 (WGS84 degrees), 2 (UTM north), 3 (UTM south), 4 (Lambert) and 5 (Mercator).';
/** TELEMAC's radius for system 5, a kilometre more than for its spherical coordinates. */
const MERCATOR_RADIUS = 6_371_000;

/** On the French NTF datum, from the meridian of Paris. */
const ntf = (latitude: number, scale: number, x: number, y: number): string =>
  `+proj=lcc +lat_1=${latitude} +lat_0=${latitude} +lon_0=2.337229167 +k_0=${scale} +x_0=${x} +y_0=${y} ` +
  '+a=6378249.2 +b=6356515 +towgs84=-168,-60,320';

const LAMBERT_ZONES: Readonly<Record<number, string | undefined>> = {
  1: ntf(49.5, 0.999877341, 600_000, 200_000),
  2: ntf(46.8, 0.99987742, 600_000, 200_000),
  3: ntf(44.1, 0.999877499, 600_000, 200_000),
  4: ntf(42.165, 0.99994471, 234.358, 185_861.369),
  22: ntf(46.8, 0.99987742, 600_000, 2_200_000),
  93: '+proj=lcc +lat_1=49 +lat_2=44 +lat_0=46.5 +lon_0=3 +x_0=700000 +y_0=6600000 +datum=WGS84',
};

/** Release 8 takes a mesh on the sphere, with a tidal boundary, to be in system 5 whatever the keyword says. */
export function geographicSystem(settings: Settings): number {
  return isRelease8(settings) && settings['SPHERICAL COORDINATES'] && tideOption(settings) !== 0 ? 5 : settings[SYSTEM];
}

/** Finds nodes on the Earth, from the coordinates of the geometry file and its origin. */
export function createLocator(steering: Steering, geometry: Pick<Selafin, 'x' | 'y' | 'origin'>): Locator {
  const { settings } = steering;
  const inverse = inverseOf(steering);
  const origin = steering.isGiven('ORIGIN COORDINATES') ? settings['ORIGIN COORDINATES'] : geometry.origin;
  return (node) => {
    const position = inverse(geometry.x[node] + origin[0], geometry.y[node] + origin[1]);
    if (Math.abs(position[0]) <= 540 && Math.abs(position[1]) <= 90) return position;
    throw new InputError(
      steering.placeOf(SYSTEM),
      `${describeNode(geometry, node)} is not a place on the Earth in ${SYSTEM} = ${geographicSystem(settings)}.`,
      SYSTEMS,
    );
  };
}

export function describePosition([longitude, latitude]: Position): string {
  return `longitude ${longitude.toFixed(4)}, latitude ${latitude.toFixed(4)}`;
}

function inverseOf(steering: Steering): Inverse {
  const { settings } = steering;
  const [system, zone] = [geographicSystem(settings), settings[ZONE]];
  const needsZone = (zones: string): InputError =>
    new InputError(
      steering.placeOf(steering.isGiven(ZONE) ? ZONE : SYSTEM),
      `${SYSTEM} = ${system} needs a ${ZONE}${steering.isGiven(ZONE) ? `, and ${zone} is none` : ''}.`,
      `The zones are ${zones}.`,
    );
  // TELEMAC projects a mesh in degrees before it looks for the tide, so its users call that system 5.
  if (system === 1 || (system === 5 && settings['SPATIAL PROJECTION TYPE'] === 3)) return (x, y) => [x, y];
  if (system === 2 || system === 3) {
    if (zone < 1 || zone > 60) throw needsZone('1 to 60');
    return projected(`+proj=utm +zone=${zone}${system === 3 ? ' +south' : ''} +datum=WGS84`);
  }
  if (system === 4) {
    const definition = LAMBERT_ZONES[zone];
    if (!definition) throw needsZone('1, 2, 3, 4, 22 (Lambert 2 extended) and 93');
    return projected(definition);
  }
  if (system === 5) {
    const { 'LONGITUDE OF ORIGIN POINT': longitude, 'LATITUDE OF ORIGIN POINT': latitude } = settings;
    return (x, y) => [
      longitude + x / MERCATOR_RADIUS / DEGREE,
      mercatorLatitude(y, latitude * DEGREE, MERCATOR_RADIUS) / DEGREE,
    ];
  }
  throw new InputError(
    steering.placeOf(SYSTEM),
    system === 0
      ? `${SYSTEM} = 0 is not supported: TELEMAC leaves that system to be programmed.`
      : `the mesh cannot be placed in the tidal database without a ${SYSTEM}.`,
    SYSTEMS,
  );
}

/** proj4 is loaded only here, so that other models start without it. */
function projected(definition: string): Inverse {
  const projection = (createRequire(import.meta.url)('proj4') as Proj4)(definition);
  return (x, y) => projection.inverse([x, y]) ?? [NaN, NaN];
}
