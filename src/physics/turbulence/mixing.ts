import type { Case } from '../../model/case.js';
import { hasHook } from '../../model/user-code.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { TurbulenceModel } from '../../steering/keywords/turbulence.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';

/** Elder's viscosity has this many floats a node: xx, yy, xy and a spare. */
const TENSOR = 4;

/** Integrates over a tile: adds those of p d(u, v)/dx and p d(u, v)/dy at each node. Takes addresses. */
export type GradientIntegrator = (tile: Tile, alongX: number, alongY: number) => void;

/**
 * A viscosity that varies in space. Both fields hold it for the start of the step, halos included, as a scalar or a
 * tensor. As in TELEMAC, a constant that is added to a tensor is added to each of its components.
 */
export interface Mixing {
  /** What the turbulence model gives. A tracer diffuses by this plus its own diffusivity. */
  readonly eddy: Field;
  /** The eddy viscosity plus the VELOCITY DIFFUSIVITY, written afresh in each step. It alone diffuses the velocity. */
  readonly viscosity: Field;
  /** Only where user code may change them: the whole diffusivity of each tracer. */
  readonly diffusivities?: readonly Field[];
  /** Of the secondary currents, in pascals, with fresh halos. */
  readonly secondaryStress?: Field;
  /** Set by an element whose velocity is not linear. `share` is collective, and comes first. */
  gradients?: { share(): void; readonly integrate: GradientIntegrator };
}

/** Whether the viscous term is div(h viscosity grad u) / h. */
export function weighsByDepth(settings: Settings): boolean {
  return settings['DIFFUSION OF VELOCITY'] && settings['OPTION FOR THE DIFFUSION OF VELOCITIES'] === 2;
}

/** Nothing, for a constant viscosity and nothing else. */
export function createMixing(model: Case, subdomain: Subdomain): Mixing | undefined {
  const { settings, tracers = [] } = model;
  const closure = settings['TURBULENCE MODEL'];
  const isHooked = hasHook(model, 'viscosity');
  const secondaryStress = settings['SECONDARY CURRENTS'] ? subdomain.workField(1) : undefined;
  if (closure === TurbulenceModel.constant && !weighsByDepth(settings) && !secondaryStress && !isHooked)
    return undefined;
  const width = closure === TurbulenceModel.elder ? TENSOR : 1;
  const diffusivities = isHooked ? tracers.map(() => subdomain.nodeField(width)) : undefined;
  return { eddy: subdomain.workField(width), viscosity: subdomain.nodeField(width), diffusivities, secondaryStress };
}
