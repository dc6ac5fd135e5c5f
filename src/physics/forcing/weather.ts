import type { MomentumTerm } from '../momentum-term.js';
import { createForcingField, forcingTime, offerForcing } from './forcing-field.js';

/** force = a |W| W / h, where the coefficient a holds the ratio of the densities of air and water. */
export const windStress: MomentumTerm = (context) => {
  const { model, subdomain, depth, force } = context;
  if (!model.wind) return undefined;
  const wind = createForcingField(subdomain, model.wind);
  offerForcing(context, 'wind', wind);
  const coefficient = model.settings['COEFFICIENT OF WIND INFLUENCE'];
  const threshold = model.settings['THRESHOLD DEPTH FOR WIND'];
  return (tile) => {
    const velocity = wind.at(tile, forcingTime(context));
    subdomain.kernels.addWindStress(tile.ownedCount, coefficient, threshold, velocity, depth.at(tile), force);
  };
};

/** force = -grad(pressure) / density */
export const airPressure: MomentumTerm = (context) => {
  const { model, subdomain, depth, bottom, force } = context;
  if (!model.airPressure) return undefined;
  const pressure = createForcingField(subdomain, model.airPressure);
  offerForcing(context, 'airPressure', pressure);
  const isUniform = 'series' in model.airPressure;
  if (isUniform) return undefined;
  const shores = model.method === 'volumes' || model.settings['TIDAL FLATS'];
  const density = model.settings['WATER DENSITY'];
  const integrals = subdomain.scratch((tile) => 2 * tile.slotCount);
  return (tile) =>
    // prettier-ignore
    subdomain.kernels.addPressureGradient(
      tile.address, density, shores, pressure.at(tile, forcingTime(context)), depth.at(tile), bottom.at(tile),
      subdomain.area.at(tile), integrals, force,
    );
};

/** force = that of the waves' radiation stress, as a wave model gives it. */
export const waveForce: MomentumTerm = (context) => {
  const { model, subdomain, force } = context;
  if (!model.waveForce) return undefined;
  const waves = createForcingField(subdomain, model.waveForce);
  return (tile) => subdomain.kernels.addVectors(tile.ownedCount, waves.at(tile, forcingTime(context)), force);
};
