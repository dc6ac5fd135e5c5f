import { DEGREE, EARTH_RADIUS } from '../../mesh/sphere.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import type { MomentumTerm } from '../momentum-term.js';
import { givenTime } from '../given-time.js';
import { type Body, moonAndSun } from './sky.js';

/** 1 + k - h, with Love's numbers: the solid Earth yields to the same pull. */
const ELASTIC_EARTH = 1 + 0.3 - 0.61;

/** force = the pull of the Moon and the Sun on the water, less their pull on the Earth. */
export const tidalPull: MomentumTerm = (context) => {
  const { model, subdomain, force } = context;
  const { settings } = model;
  const { sphere, x } = subdomain.mesh;
  if (!settings['TIDE GENERATING FORCE'] || !sphere) return undefined;
  const latitude = loadAngle(subdomain, sphere.northing, 0);
  const longitude = loadAngle(subdomain, x, settings['LONGITUDE OF ORIGIN POINT'] * DEGREE);
  const [year, month, day] = settings['ORIGINAL DATE OF TIME'];
  const timeZero = Date.UTC(year, month - 1, day, ...settings['ORIGINAL HOUR OF TIME']) / 1000;
  const gravity = ELASTIC_EARTH * settings['GRAVITY ACCELERATION'];
  let sky: { time: number; bodies: readonly Body[] } | undefined;
  return (tile) => {
    const time = givenTime(model, context.clock);
    if (sky?.time !== time) sky = { time, bodies: moonAndSun(timeZero + time) };
    for (const { mass, parallax, direction } of sky.bodies) {
      // prettier-ignore
      subdomain.kernels.addTidalPull(
        tile.ownedCount, gravity * mass * parallax ** 2, parallax, ...direction,
        latitude.at(tile), longitude.at(tile), force,
      );
    }
  };
};

/** The cosine and sine of origin + arc / radius. */
function loadAngle(subdomain: Subdomain, arcs: Float64Array, origin: number): Field {
  const field = subdomain.load(arcs, arcs);
  const { values } = field;
  values.forEach((arc, k) => (values[k] = (k % 2 === 0 ? Math.cos : Math.sin)(origin + arc / EARTH_RADIUS)));
  return field;
}
