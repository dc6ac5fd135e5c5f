import type { Field, Tile } from '../../tiles/field.js';
import { Characteristics } from '../advection/characteristics.js';
import type { ElementContext } from './context.js';

/** Collective. Sets the owned slots of the advected velocity. */
export type Advection = (tiles: readonly Tile[]) => void;

type Scheme = (context: ElementContext, advected: Field) => Advection;

const none: Scheme = ({ subdomain, velocity }, advected) => {
  return (tiles) => {
    for (const tile of tiles) subdomain.kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
  };
};

const alongCharacteristics: Scheme = ({ model, subdomain, clock, velocity }, advected) => {
  const characteristics = new Characteristics(model, subdomain);
  return (tiles) => characteristics.advect(tiles, clock.timeStep, velocity, advected);
};

/** The N scheme on edges: the old discharges move a copy of the water, which carries its velocity with it. */
const alongEdges: Scheme = (context, advected) => {
  const { subdomain, depth, velocity, boundaries } = context;
  const { kernels } = subdomain;
  const transfer = context.transfer();
  const water = subdomain.nodeField(1);
  return (tiles) => {
    for (const tile of tiles) {
      kernels.copyScalars(tile.ownedCount, depth.at(tile), water.at(tile));
      kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
      boundaries.admitMomentum(tile, water, advected);
      kernels.advectiveFluxes(tile.address, depth.at(tile), velocity.at(tile), transfer.fluxes);
      transfer.plan(tile, water, advected);
    }
    transfer.finish(tiles, water, advected);
  };
};

/** On linear triangles schemes 13 and 14 have the same fluxes. */
const SCHEMES: Readonly<Record<number, Scheme>> = { 1: alongCharacteristics, 13: alongEdges, 14: alongEdges };

export function createAdvection(context: ElementContext, advected: Field): Advection {
  const { settings } = context.model;
  const advects = settings['ADVECTION'] && settings['ADVECTION OF U AND V'];
  return (advects ? SCHEMES[settings['SCHEME FOR ADVECTION OF VELOCITIES']] : none)(context, advected);
}
