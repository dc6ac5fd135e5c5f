import { elder, mixingLength, smagorinsky } from '../../physics/turbulence/algebraic.js';
import type { Closure, ClosureContext } from '../../physics/turbulence/closure.js';
import { kEpsilon } from '../../physics/turbulence/k-epsilon.js';
import { createStressMeter } from '../../physics/turbulence/secondary-currents.js';
import { spalartAllmaras } from '../../physics/turbulence/spalart-allmaras.js';
import { createUserViscosity } from '../../physics/turbulence/user-viscosity.js';
import { TurbulenceModel } from '../../steering/keywords/turbulence.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { Outcome } from '../elements/propagation.js';
import { SolverWatch } from '../transport/watch.js';
import { createVariableTransport } from './variable-transport.js';
import { wallDistance } from './wall-distance.js';

/** The calls are collective, and need fresh halos of depth and velocity. */
export interface Turbulence {
  /** Sets the viscosity: before each step, and for the first frame. */
  beginStep(tiles: readonly Tile[]): void;
  /** Lets user code change it, before a step. */
  askUser?(): void;
  /** Advances the model's variables, on the tiles and with the mask that the flow's step had. */
  endStep(tiles: readonly Tile[], step: number): Outcome | undefined;
}

const CLOSURES: Readonly<Record<number, ((context: ClosureContext) => Closure) | undefined>> = {
  [TurbulenceModel.elder]: elder,
  [TurbulenceModel.kEpsilon]: kEpsilon,
  [TurbulenceModel.smagorinsky]: smagorinsky,
  [TurbulenceModel.mixingLength]: mixingLength,
  [TurbulenceModel.spalartAllmaras]: (context) => spalartAllmaras(context, wallDistance(context)),
};

/** Nothing, for a constant viscosity without secondary currents. */
export function createTurbulence(context: ElementContext, tracers?: Field): Turbulence | undefined {
  const { model, subdomain, mixing } = context;
  if (!mixing) return undefined;
  const { eddy, viscosity, secondaryStress } = mixing;
  const constant = model.settings['VELOCITY DIFFUSIVITY'];
  subdomain.outputs.set('viscosity', () => viscosity);
  const closure = CLOSURES[model.settings['TURBULENCE MODEL']]?.({ ...context, mixing });
  const advance = closure?.equations && createVariableTransport(context, closure.equations);
  const measureStress = secondaryStress && tracers && createStressMeter(context, tracers, secondaryStress);
  return {
    beginStep(tiles) {
      subdomain.profiler.enter('turbulence');
      closure?.measure(tiles);
      subdomain.kernels.addConstant(eddy.values.length, constant, eddy.address, viscosity.address);
      measureStress?.(tiles);
    },
    askUser: createUserViscosity(model, subdomain, mixing),
    endStep(tiles, step) {
      subdomain.profiler.enter('turbulence');
      return advance?.(tiles, step);
    },
  };
}

export function watchTurbulenceSolver(settings: Settings, warn: (text: string) => void): SolverWatch {
  const isKEpsilon = settings['TURBULENCE MODEL'] === TurbulenceModel.kEpsilon;
  const remedy =
    'Raise MAXIMUM NUMBER OF ITERATIONS FOR K AND EPSILON. With advection scheme 2 the system is not symmetric: ' +
    'use SOLVER FOR K-EPSILON MODEL = 7.';
  return new SolverWatch(warn, isKEpsilon ? 'ACCURACY OF K or of EPSILON' : 'ACCURACY OF SPALART-ALLMARAS', remedy);
}
