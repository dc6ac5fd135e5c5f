import { createMapVelocity } from '../../physics/forcing/map-velocity.js';
import type { Field, Tile } from '../../tiles/field.js';
import { Characteristics } from '../advection/characteristics.js';
import { countsInflow, createDistribution } from '../advection/distribution.js';
import { Distributive } from '../advection/distributive.js';
import { type Cargo, fluxField, type Movement } from '../advection/movement.js';
import type { Transfer } from '../advection/transfer.js';
import { createTriangleTransfer } from '../advection/triangle-transfer.js';
import { listWalls } from '../advection/walls.js';
import { WeakCharacteristics } from '../advection/weak-characteristics.js';
import type { ElementContext } from './context.js';
import { createMassDepths } from './mass-depths.js';

/** Collective. Sets the owned slots of the advected velocity. A later sub-iteration knows an `increment` of depth. */
export type Advection = (tiles: readonly Tile[], increment?: Field) => void;

type Scheme = (context: ElementContext, advected: Field) => Advection;

const OPTION = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
const WEAK = 2;

const none: Scheme = ({ subdomain, velocity }, advected) => {
  return (tiles) => {
    for (const tile of tiles) subdomain.kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
  };
};

const alongCharacteristics: Scheme = ({ model, subdomain, clock, velocity, advecting, flats }, advected) => {
  const onMap = createMapVelocity(subdomain);
  if (model.settings[OPTION] === WEAK) {
    const weak = new WeakCharacteristics(model, subdomain, 2);
    return () => weak.advect(clock.timeStep, onMap(advecting), advected, velocity);
  }
  const characteristics = new Characteristics(model, subdomain);
  flats?.confine?.(characteristics);
  return (tiles) => characteristics.advect(tiles, clock.timeStep, onMap(advecting), advected, velocity);
};

/** The old discharges move a copy of the water, which carries its velocity with it. */
function withWater(
  context: ElementContext,
  advected: Field,
  transfer: Pick<Transfer, 'fluxes' | 'plan' | 'finish'>,
): Advection {
  const { subdomain, depth, velocity, flowDepth, advecting, boundaries } = context;
  const { kernels } = subdomain;
  const water = subdomain.nodeField(1);
  return (tiles) => {
    for (const tile of tiles) {
      kernels.copyScalars(tile.ownedCount, depth.at(tile), water.at(tile));
      kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
      boundaries.admitMomentum(tile, water, advected);
      kernels.advectiveFluxes(tile.address, flowDepth.at(tile), advecting.at(tile), transfer.fluxes);
      transfer.plan(tile, water, advected);
    }
    transfer.finish(tiles, water, advected);
  };
}

const alongEdges: Scheme = (context, advected) => withWater(context, advected, context.transfer());

const byEria: Scheme = (context, advected) => {
  const {
    subdomain,
    clock,
    model: { settings },
  } = context;
  return withWater(context, advected, createTriangleTransfer(subdomain, clock, settings, settings[OPTION]));
};

/**
 * As in TELEMAC no inflow brings a velocity, as the momentum equation prescribes that, and the flux through the walls
 * that their nodes' velocity implies limits the sub-step.
 */
const distribute: Scheme = (context, advected) => {
  const { model, subdomain, clock, flowDepth, advecting, open } = context;
  const { settings } = model;
  const scheme = settings['SCHEME FOR ADVECTION OF VELOCITIES'];
  const choice = { scheme, option: settings[OPTION], accuracy: settings['SOLVER ACCURACY'] };
  const { update, ...depths } = createMassDepths(context);
  const { flows, cargo, prepare } = createFlows(context, flowDepth, advected);
  const distribution = createDistribution(subdomain, clock, settings, choice, { ...flows, ...depths }, cargo);
  const walls = listWalls(subdomain, open);
  const bothWays = countsInflow(settings, choice);
  return (tiles, increment) => {
    update?.(tiles, increment);
    for (const tile of tiles) {
      prepare(tile);
      const { address, count } = walls[tile.index];
      // prettier-ignore
      subdomain.kernels.wallFluxes(
        tile.address, address, count, bothWays, flowDepth.at(tile), advecting.at(tile), flows.outflow.at(tile),
      );
    }
    distribution.advect(tiles);
  };
};

/** Scheme 6 moves a unit depth, and knows no boundary. */
const withoutDepth: Scheme = (context, advected) => {
  const { subdomain, clock } = context;
  const unitDepth = subdomain.nodeField(1);
  unitDepth.values.fill(1);
  const { flows, cargo, prepare } = createFlows(context, unitDepth, advected);
  const movement = { ...flows, startDepth: unitDepth, endDepth: unitDepth };
  const distributive = new Distributive(subdomain, clock, 'advectivePsi', movement, cargo);
  return (tiles) => {
    tiles.forEach(prepare);
    distributive.advect(tiles);
  };
};

function createFlows(
  { subdomain, velocity, advecting }: ElementContext,
  flowDepth: Field,
  advected: Field,
): { flows: Omit<Movement, 'startDepth' | 'endDepth'>; cargo: Cargo; prepare: (tile: Tile) => void } {
  const { kernels } = subdomain;
  const fluxes = fluxField(subdomain);
  const [inflow, outflow, load] = [1, 1, 2].map((width) => subdomain.nodeField(width));
  const prepare = (tile: Tile): void => {
    kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
    kernels.advectiveFluxes(tile.address, flowDepth.at(tile), advecting.at(tile), fluxes.at(tile));
  };
  return { flows: { fluxes, inflow, outflow }, cargo: { values: advected, load }, prepare };
}

/** For a scheme that bounds a node by its neighbours, and so must read the same from an idle tile on any worker. */
function inWorkField(scheme: Scheme): Scheme {
  return (context, advected) => {
    const { subdomain } = context;
    const carried = subdomain.workField(2);
    const advect = scheme(context, carried);
    return (tiles, increment) => {
      advect(tiles, increment);
      for (const tile of tiles) subdomain.kernels.copyScalars(2 * tile.ownedCount, carried.at(tile), advected.at(tile));
    };
  };
}

/** On linear triangles schemes 3 and 4 have the same fluxes, and so have 13 and 14. */
const SCHEMES: Readonly<Record<number, Scheme>> = {
  1: alongCharacteristics,
  3: inWorkField(distribute),
  4: inWorkField(distribute),
  5: inWorkField(distribute),
  6: withoutDepth,
  13: alongEdges,
  14: alongEdges,
  15: inWorkField(byEria),
};

export function createAdvection(context: ElementContext, advected: Field): Advection {
  const { settings } = context.model;
  const advects = settings['ADVECTION'] && settings['ADVECTION OF U AND V'];
  return (advects ? SCHEMES[settings['SCHEME FOR ADVECTION OF VELOCITIES']] : none)(context, advected);
}
