import { masksTriangles } from '../steering/rules/elements.js';
import type { Tile } from '../tiles/field.js';
import { constantMatrix } from './constant-matrix.js';
import type { MomentumContext, MomentumTerm } from './momentum-term.js';
import { type Mixing, weighsByDepth } from './turbulence/mixing.js';

type Flow = Omit<MomentumContext, 'force' | 'drag'>;

/** force = div(viscosity grad u), with no stress at the walls. */
export const viscosity: MomentumTerm = (context) => {
  const { model, subdomain, mixing, velocity, force, drag } = context;
  const { settings } = model;
  if (!settings['DIFFUSION OF VELOCITY'] || (!mixing && settings['VELOCITY DIFFUSIVITY'] === 0)) return undefined;
  const rowsOf = mixing ? varyingRows(context, mixing) : constantRows(context);
  const implicit = settings['IMPLICITATION FOR DIFFUSION OF VELOCITY'];
  return (tile) => subdomain.kernels.addViscosity(tile.address, implicit, rowsOf(tile), velocity.at(tile), force, drag);
};

/** The address of the depths that weigh a tile's viscous term, or zero if none do. */
export function viscousDepths({ model, depth, flowDepth = depth }: Flow, tile: Tile): number {
  return weighsByDepth(model.settings) ? flowDepth.at(tile) : 0;
}

function constantRows({ model: { settings }, subdomain }: Flow): (tile: Tile) => number {
  const diffusivity = settings['VELOCITY DIFFUSIVITY'];
  const matrix = constantMatrix(subdomain, diffusivity, 0);
  const { kernels, area } = subdomain;
  // The mask changes from step to step, and the matrix with it.
  const sides = masksTriangles(settings) ? subdomain.sideScratch() : 0;
  return (tile) => {
    if (sides) kernels.assembleConstant(tile.address, diffusivity, 0, area.at(tile), sides, matrix.at(tile));
    return matrix.at(tile);
  };
}

function varyingRows(flow: Flow, mixing: Mixing): (tile: Tile) => number {
  const { subdomain } = flow;
  const { kernels, area } = subdomain;
  const sides = subdomain.sideScratch();
  const matrix = subdomain.scratch((tile) => tile.neighbours.length);
  return (tile) => {
    const depths = viscousDepths(flow, tile);
    kernels.viscousSides(tile.address, mixing.viscosity.width, mixing.viscosity.at(tile), depths, sides);
    kernels.viscousRows(tile.address, sides, area.at(tile), depths, matrix);
    return matrix;
  };
}
