import { constantMatrix } from './constant-matrix.js';
import type { MomentumTerm } from './momentum-term.js';

/** force = div(viscosity grad u), with a constant viscosity and no stress at the walls. */
export const viscosity: MomentumTerm = ({ model: { settings }, subdomain, velocity, force, drag }) => {
  if (!settings['DIFFUSION OF VELOCITY'] || settings['VELOCITY DIFFUSIVITY'] === 0) return undefined;
  const matrix = constantMatrix(subdomain, settings['VELOCITY DIFFUSIVITY'], 0);
  const implicit = settings['IMPLICITATION FOR DIFFUSION OF VELOCITY'];
  const { kernels } = subdomain;
  return (tile) => kernels.addViscosity(tile.address, implicit, matrix.at(tile), velocity.at(tile), force, drag);
};
