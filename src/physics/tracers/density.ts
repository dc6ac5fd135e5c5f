import type { MomentumTerm } from '../momentum-term.js';
import { tracerField } from './field.js';

/** The kg/m3 that water gains for each kg/m3 of salt. */
const DENSITY_A_SALINITY = 0.749979;

/** force = -g h grad(density) / (2 x the density of fresh water), where the first tracer is the salinity. */
export const densityGradient: MomentumTerm = ({ model: { settings, method }, subdomain, depth, bottom, force }) => {
  if (!settings['DENSITY EFFECTS']) return undefined;
  const shores = method === 'volumes' || settings['TIDAL FLATS'];
  const factor = (-settings['GRAVITY ACCELERATION'] * DENSITY_A_SALINITY) / (2 * settings['WATER DENSITY']);
  const integrals = subdomain.scratch((tile) => 2 * tile.slotCount);
  return (tile) => {
    const tracers = tracerField(subdomain);
    // prettier-ignore
    subdomain.kernels.addSalinityGradient(
      tile.address, factor, shores, tracers.width, tracers.at(tile), depth.at(tile), bottom.at(tile),
      subdomain.area.at(tile), integrals, force,
    );
  };
};
