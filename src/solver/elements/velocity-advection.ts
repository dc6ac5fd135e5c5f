import type { Case } from '../../model/case.js';
import { createMapVelocity } from '../../physics/forcing/map-velocity.js';
import type { Field, Tile } from '../../tiles/field.js';
import { Characteristics } from '../advection/characteristics.js';
import { type Distribution, Distributive } from '../advection/distributive.js';
import { fluxField } from '../advection/movement.js';
import { listWalls } from '../advection/walls.js';
import { WeakCharacteristics } from '../advection/weak-characteristics.js';
import type { ElementContext } from './context.js';
import { createMassDepths, type MassDepths } from './mass-depths.js';

/** Collective. Sets the owned slots of the advected velocity. A later sub-iteration knows an `increment` of depth. */
export type Advection = (tiles: readonly Tile[], increment?: Field) => void;

type Scheme = (context: ElementContext, advected: Field) => Advection;

/** Whether characteristics are weak, and whether PSI has its predictor-corrector. */
function hasSecondOption({ settings }: Case): boolean {
  return settings['SCHEME OPTION FOR ADVECTION OF VELOCITIES'] === 2;
}

const none: Scheme = ({ subdomain, velocity }, advected) => {
  return (tiles) => {
    for (const tile of tiles) subdomain.kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
  };
};

const alongCharacteristics: Scheme = ({ model, subdomain, clock, velocity, advecting, flats }, advected) => {
  const onMap = createMapVelocity(subdomain);
  if (hasSecondOption(model)) {
    const weak = new WeakCharacteristics(model, subdomain, 2);
    return () => weak.advect(clock.timeStep, onMap(advecting), advected, velocity);
  }
  const characteristics = new Characteristics(model, subdomain);
  flats?.confine?.(characteristics);
  return (tiles) => characteristics.advect(tiles, clock.timeStep, onMap(advecting), advected, velocity);
};

/** The N scheme on edges: the old discharges move a copy of the water, which carries its velocity with it. */
const alongEdges: Scheme = (context, advected) => {
  const { subdomain, depth, velocity, flowDepth, advecting, boundaries } = context;
  const { kernels } = subdomain;
  const transfer = context.transfer();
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
};

/**
 * As in TELEMAC no inflow brings a velocity, as the momentum equation prescribes that, and the flux through the walls
 * that their nodes' velocity implies limits the sub-step. Scheme 6 moves a unit depth, and knows no boundary.
 */
function distribute(scheme: Distribution, context: ElementContext, advected: Field): Advection {
  const { subdomain, clock, velocity, advecting, open } = context;
  const { kernels } = subdomain;
  const unitDepth = scheme === 'advectivePsi' ? subdomain.nodeField(1) : undefined;
  unitDepth?.values.fill(1);
  const flowDepth = unitDepth ?? context.flowDepth;
  const { update, ...depths }: MassDepths = unitDepth
    ? { startDepth: unitDepth, endDepth: unitDepth }
    : createMassDepths(context);
  const walls = unitDepth ? undefined : listWalls(subdomain, open);
  const fluxes = fluxField(subdomain);
  const [inflow, outflow, load] = [1, 1, 2].map((width) => subdomain.nodeField(width));
  const movement = { fluxes, ...depths, inflow, outflow };
  const distributive = new Distributive(subdomain, clock, scheme, movement, { values: advected, load });
  return (tiles, increment) => {
    update?.(tiles, increment);
    for (const tile of tiles) {
      kernels.copyScalars(2 * tile.ownedCount, velocity.at(tile), advected.at(tile));
      kernels.advectiveFluxes(tile.address, flowDepth.at(tile), advecting.at(tile), fluxes.at(tile));
      if (!walls) continue;
      const { address, count } = walls[tile.index];
      const bothWays = scheme === 'correctedPsi';
      kernels.wallFluxes(
        tile.address,
        address,
        count,
        bothWays,
        flowDepth.at(tile),
        advecting.at(tile),
        outflow.at(tile),
      );
    }
    distributive.advect(tiles);
  };
}

const byN: Scheme = (context, advected) => distribute('n', context, advected);

const byPsi: Scheme = (context, advected) =>
  distribute(hasSecondOption(context.model) ? 'correctedPsi' : 'psi', context, advected);

/** On linear triangles schemes 3 and 4 have the same fluxes, and so have 13 and 14. */
const SCHEMES: Readonly<Record<number, Scheme>> = {
  1: alongCharacteristics,
  3: byN,
  4: byN,
  5: byPsi,
  6: (context, advected) => distribute('advectivePsi', context, advected),
  13: alongEdges,
  14: alongEdges,
};

export function createAdvection(context: ElementContext, advected: Field): Advection {
  const { settings } = context.model;
  const advects = settings['ADVECTION'] && settings['ADVECTION OF U AND V'];
  return (advects ? SCHEMES[settings['SCHEME FOR ADVECTION OF VELOCITIES']] : none)(context, advected);
}
