// The parts of the weak forms that only some settings have. Each maker returns nothing when its part is switched off.
import { TidalFlats, tidalFlatsOption } from '../../steering/rules/elements.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';

/** Works out a tile's values in scratch, and returns their address. */
export type Part = (tile: Tile) => number;

const COURANT_UPWINDING = 2;

/** Whether a half-dry triangle has its surface corrected and its mass lumped. */
export function correctsHalfDry(settings: Settings): boolean {
  const option = tidalFlatsOption(settings);
  return option === TidalFlats.corrected || option === TidalFlats.porous;
}

/** The entries of M / dt off its diagonal, one a triangle. */
export function massCouplings(context: ElementContext, lumping: number, mindsFlats = true): Part | undefined {
  if (lumping === 1) return undefined;
  const { model, subdomain, clock, depth, bottom } = context;
  const lumpsHalfDry = mindsFlats && correctsHalfDry(model.settings);
  const couplings = subdomain.scratch((tile) => tile.triangleCount);
  return (tile) => {
    const factor = (1 - lumping) / clock.timeStep;
    subdomain.kernels.massCouplings(tile.address, factor, lumpsHalfDry, depth.at(tile), bottom.at(tile), couplings);
    return couplings;
  };
}

/** The SUPG part of the test functions, for a value of SUPG OPTION: `Upwinding` in kernels/elements/upwinding.ts. */
export function upwinding(context: ElementContext, option: number, along?: Field): Part | undefined {
  if (option === 0) return undefined;
  const { subdomain, clock } = context;
  const flow = along ?? upwindFlow(context);
  const leans = subdomain.scratch((tile) => 6 * tile.triangleCount);
  return (tile) => {
    subdomain.kernels.leanUpwind(tile.address, option === COURANT_UPWINDING ? clock.timeStep : 0, flow.at(tile), leans);
    return leans;
  };
}

/** The discharge in each triangle that SUPG on the depth amounts to, when `transport` carries the water. */
export function upwindDischarges(context: ElementContext, transport: Field): Part | undefined {
  const { model, subdomain, clock, flowDepth } = context;
  const option = model.settings['SUPG OPTION'][1];
  if (option === 0) return undefined;
  const flow = upwindFlow(context);
  const discharges = subdomain.scratch((tile) => 2 * tile.triangleCount);
  return (tile) => {
    const timeStep = option === COURANT_UPWINDING ? clock.timeStep : 0;
    // prettier-ignore
    subdomain.kernels.upwindDepth(
      tile.address, timeStep, flowDepth.at(tile), flow.at(tile), transport.at(tile), discharges,
    );
    return discharges;
  };
}

/** Without advection TELEMAC never updates the velocity that it upwinds along. */
function upwindFlow({ model: { settings, initial }, subdomain, advecting }: ElementContext): Field {
  return settings['ADVECTION'] ? advecting : subdomain.keep(subdomain.load(initial.u, initial.v));
}
