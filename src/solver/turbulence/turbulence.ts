import { elder, mixingLength, smagorinsky } from '../../physics/turbulence/algebraic.js';
import type { Closure, ClosureContext } from '../../physics/turbulence/closure.js';
import { TurbulenceModel } from '../../steering/keywords/turbulence.js';
import type { Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';

/** Both calls are collective, and need fresh halos of depth and velocity. */
export interface Turbulence {
  /** Sets the viscosity: before each step, and for the first frame. */
  beginStep(tiles: readonly Tile[]): void;
  /** Advances what the model transports, on the tiles and with the mask that the flow's step had. */
  endStep(tiles: readonly Tile[], step: number): void;
}

type Maker = (context: ElementContext & ClosureContext) => Closure;

const CLOSURES: Readonly<Record<number, Maker | undefined>> = {
  [TurbulenceModel.elder]: elder,
  [TurbulenceModel.smagorinsky]: smagorinsky,
  [TurbulenceModel.mixingLength]: mixingLength,
};

/** Nothing, for a constant viscosity. */
export function createTurbulence(context: ElementContext & Partial<ClosureContext>): Turbulence | undefined {
  const { model, subdomain, mixing } = context;
  if (!mixing) return undefined;
  const { eddy, viscosity } = mixing;
  const constant = model.settings['VELOCITY DIFFUSIVITY'];
  subdomain.outputs.set('viscosity', () => viscosity);
  const closure = CLOSURES[model.settings['TURBULENCE MODEL']]?.({ ...context, mixing });
  return {
    beginStep(tiles) {
      subdomain.profiler.enter('turbulence');
      closure?.measure(tiles);
      subdomain.kernels.addConstant(eddy.values.length, constant, eddy.address, viscosity.address);
    },
    endStep: () => undefined,
  };
}
