import { EARTH_RADIUS, type Sphere } from '../mesh/sphere.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Field } from '../tiles/field.js';
import type { MomentumTerm } from './momentum-term.js';

/** In radians a second: one turn in a sidereal day. */
const EARTH_ROTATION = (2 * Math.PI) / 86164;

/** f = 2 rotation sin(latitude). */
export function coriolisByLatitude(subdomain: Subdomain, sphere: Sphere): Field {
  const coefficients = subdomain.load(sphere.northing);
  const { values } = coefficients;
  values.forEach((northing, slot) => (values[slot] = 2 * EARTH_ROTATION * Math.sin(northing / EARTH_RADIUS)));
  return coefficients;
}

/** force = f (v, -u). */
export const coriolis: MomentumTerm = ({ model: { settings }, subdomain, velocity, force }) => {
  if (!settings['CORIOLIS']) return undefined;
  const { kernels, mesh } = subdomain;
  if (!mesh.sphere) {
    const coefficient = settings['CORIOLIS COEFFICIENT'];
    return (tile) => kernels.addCoriolis(tile.ownedCount, coefficient, velocity.at(tile), force);
  }
  const coefficients = coriolisByLatitude(subdomain, mesh.sphere);
  return (tile) => kernels.addVaryingCoriolis(tile.ownedCount, coefficients.at(tile), velocity.at(tile), force);
};
