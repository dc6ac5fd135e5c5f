import { TidalFlats, tidalFlatsOption } from '../steering/rules/elements.js';
import { constantMatrix } from './constant-matrix.js';
import type { MomentumTerm } from './momentum-term.js';

/** force = div(viscosity grad u), with a constant viscosity and no stress at the walls. */
export const viscosity: MomentumTerm = ({ model: { settings }, subdomain, velocity, force, drag }) => {
  if (!settings['DIFFUSION OF VELOCITY'] || settings['VELOCITY DIFFUSIVITY'] === 0) return undefined;
  const diffusivity = settings['VELOCITY DIFFUSIVITY'];
  const matrix = constantMatrix(subdomain, diffusivity, 0);
  const implicit = settings['IMPLICITATION FOR DIFFUSION OF VELOCITY'];
  const { kernels, area } = subdomain;
  // The mask changes from step to step, and the matrix with it.
  const sides = tidalFlatsOption(settings) === TidalFlats.masked ? subdomain.sideScratch() : 0;
  return (tile) => {
    if (sides) kernels.assembleConstant(tile.address, diffusivity, 0, area.at(tile), sides, matrix.at(tile));
    kernels.addViscosity(tile.address, implicit, matrix.at(tile), velocity.at(tile), force, drag);
  };
};
