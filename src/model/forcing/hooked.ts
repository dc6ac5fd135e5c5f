// The forcings that the hooks `weather`, `waves` and `drag` may change.
import { hasHook } from '../user-code.js';
import { constantSeries } from '../series.js';
import type { Stage } from '../stage.js';
import { rainSeries } from '../structures/rainfall.js';
import type { Forcing, Hooked, Uniform } from './forcing.js';

export interface HookedInputs {
  /** In m/s, where user code may change it. */
  readonly rainfall?: Hooked;
  /** Of vertical structures, in 1/s along x and y. */
  readonly drag?: Hooked;
}

export const NO_VECTOR: Uniform = { series: [0, 0].map((zero) => constantSeries(zero, 'user code')) };

const hooked = (usual: Forcing): Hooked => ('usual' in usual ? usual : { usual });

export const withHookedForcing: Stage = (model) => {
  const { settings, waveForce, air } = model;
  const extended = {
    ...model,
    waveForce: waveForce && hasHook(model, 'waves') ? hooked(waveForce) : waveForce,
    drag: hasHook(model, 'drag') ? hooked(NO_VECTOR) : undefined,
  };
  if (!hasHook(model, 'weather')) return extended;
  const [wind, airPressure] = [model.wind, model.airPressure].map((usual) => usual && hooked(usual));
  return {
    ...extended,
    wind,
    airPressure,
    rainfall: settings['RAIN OR EVAPORATION'] ? hooked({ series: [rainSeries(settings)] }) : undefined,
    air: air && { ...air, wind: wind ?? air.wind, pressure: airPressure ?? air.pressure },
  };
};
