import { EARTH_RADIUS } from '../mesh/sphere.js';
import type { MomentumTerm } from './momentum-term.js';

/** In radians a second: one turn in a sidereal day. */
const EARTH_ROTATION = (2 * Math.PI) / 86164;

/** force = f (v, -u). On the sphere, f = 2 rotation sin(latitude). */
export const coriolis: MomentumTerm = ({ model: { settings }, subdomain, velocity, force }) => {
  if (!settings['CORIOLIS']) return undefined;
  const { kernels, mesh } = subdomain;
  if (!mesh.sphere) {
    const coefficient = settings['CORIOLIS COEFFICIENT'];
    return (tile) => kernels.addCoriolis(tile.ownedCount, coefficient, velocity.at(tile), force);
  }
  const coefficients = subdomain.load(mesh.sphere.northing);
  const { values } = coefficients;
  values.forEach((northing, slot) => (values[slot] = 2 * EARTH_ROTATION * Math.sin(northing / EARTH_RADIUS)));
  return (tile) => kernels.addVaryingCoriolis(tile.ownedCount, coefficients.at(tile), velocity.at(tile), force);
};
