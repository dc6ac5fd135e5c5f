// The helical flow in bends (docs/turbulence.md). Its vorticity is the last tracer.
import type { Field, Tile } from '../../tiles/field.js';
import type { MomentumTerm } from '../momentum-term.js';
import type { Reaction } from '../tracers/reaction.js';
import { createFrictionMeter, createGradientMeter, type MeanFlow } from './closure.js';

/** Makes and dissipates the vorticity. */
export const secondaryReaction: Reaction = (context) => {
  const { model, subdomain, depth, startDepth, velocity, gain, loss } = context;
  const { settings } = model;
  if (!settings['SECONDARY CURRENTS']) return undefined;
  const production = settings['PRODUCTION COEFFICIENT FOR SECONDARY CURRENTS'];
  const dissipation = settings['DISSIPATION COEFFICIENT FOR SECONDARY CURRENTS'];
  const friction = createFrictionMeter({ ...context, depth: startDepth });
  const curvatureOf = createCurvatureMeter(context);
  const curvature = subdomain.nodeField(1);
  subdomain.outputs.set('curvature', () => {
    for (const tile of subdomain.tiles) curvatureOf(tile, curvature.at(tile));
    return curvature;
  });
  const offset = omegaOffset(context);
  return {
    add(tile) {
      friction.measure(tile);
      curvatureOf(tile, curvature.at(tile));
      // prettier-ignore
      subdomain.kernels.addSecondaryReaction(
        tile.ownedCount, production, dissipation, friction.halves.at(tile), depth.at(tile), velocity.at(tile),
        curvature.at(tile), gain.width, gain.at(tile) + offset, loss.at(tile) + offset,
      );
    },
  };
};

/** Returns what sets the stress from the tracers, halos included. That is collective. */
export function createStressMeter(flow: MeanFlow, tracers: Field, stress: Field): (tiles: readonly Tile[]) => void {
  const { model, subdomain, depth, velocity } = flow;
  const friction = createFrictionMeter(flow);
  subdomain.outputs.set('secondaryStress', () => stress);
  return (tiles) => {
    for (const tile of tiles) {
      friction.measure(tile);
      // prettier-ignore
      subdomain.kernels.secondaryStresses(
        tile.ownedCount, model.settings['WATER DENSITY'], friction.halves.at(tile), depth.at(tile), velocity.at(tile),
        tracers.width, tracers.at(tile) + omegaOffset(flow), stress.at(tile),
      );
    }
    subdomain.exchange([stress], tiles);
  };
}

/** The stress speeds the flow up towards the outer bank of a bend, and slows it towards the inner one. */
export const secondaryForce: MomentumTerm = (context) => {
  const { model, subdomain, depth, velocity, mixing, force } = context;
  const stress = mixing?.secondaryStress;
  if (!stress) return undefined;
  const curvatureOf = createCurvatureMeter(context);
  const curvature = subdomain.scratch((tile) => tile.ownedCount);
  const integrals = subdomain.scratch((tile) => 2 * tile.slotCount);
  return (tile) => {
    curvatureOf(tile, curvature);
    // prettier-ignore
    subdomain.kernels.addSecondaryForce(
      tile.address, model.settings['WATER DENSITY'], subdomain.area.at(tile), depth.at(tile), velocity.at(tile),
      curvature, stress.at(tile), integrals, force,
    );
  };
};

function createCurvatureMeter({ subdomain, depth, velocity }: MeanFlow): (tile: Tile, curvature: number) => void {
  const gradients = createGradientMeter(subdomain, velocity);
  return (tile, curvature) =>
    // prettier-ignore
    subdomain.kernels.streamlineCurvatures(
      tile.ownedCount, subdomain.area.at(tile), depth.at(tile), velocity.at(tile), ...gradients(tile), curvature,
    );
}

/** In bytes, within a node's tracers. */
function omegaOffset({ model }: MeanFlow): number {
  return 8 * (model.settings['NUMBER OF TRACERS'] - 1);
}
