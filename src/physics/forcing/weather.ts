import { hasVaryingDrag } from '../../steering/rules/weather.js';
import { givenTime } from '../given-time.js';
import type { MomentumTerm } from '../momentum-term.js';
import { forcingField, offerForcing } from './forcing-field.js';

/** In kg/m3, as TELEMAC has it in the drag. */
const AIR_DENSITY = 1.3;

/** force = a |W| W / h, where the coefficient a holds the ratio of the densities of air and water. */
export const windStress: MomentumTerm = (context) => {
  const { model, subdomain, depth, force } = context;
  if (!model.wind) return undefined;
  const wind = forcingField(subdomain, model.wind);
  offerForcing(context, 'wind', wind);
  const { settings } = model;
  const varies = hasVaryingDrag(settings);
  const coefficient = varies ? AIR_DENSITY / settings['WATER DENSITY'] : settings['COEFFICIENT OF WIND INFLUENCE'];
  const threshold = settings['THRESHOLD DEPTH FOR WIND'];
  return (tile) => {
    const velocity = wind.at(tile, givenTime(model, context.clock));
    subdomain.kernels.addWindStress(tile.ownedCount, coefficient, varies, threshold, velocity, depth.at(tile), force);
  };
};

/** force = -grad(pressure) / density */
export const airPressure: MomentumTerm = (context) => {
  const { model, subdomain, depth, bottom, force } = context;
  if (!model.airPressure) return undefined;
  const pressure = forcingField(subdomain, model.airPressure);
  offerForcing(context, 'airPressure', pressure);
  const isUniform = 'series' in model.airPressure;
  if (isUniform) return undefined;
  const shores = model.method === 'volumes' || model.settings['TIDAL FLATS'];
  const density = model.settings['WATER DENSITY'];
  const integrals = subdomain.scratch((tile) => 2 * tile.slotCount);
  return (tile) =>
    // prettier-ignore
    subdomain.kernels.addPressureGradient(
      tile.address, density, shores, pressure.at(tile, givenTime(model, context.clock)), depth.at(tile), bottom.at(tile),
      subdomain.area.at(tile), integrals, force,
    );
};

/** force = that of the waves' radiation stress, as a wave model gives it. */
export const waveForce: MomentumTerm = (context) => {
  const { model, subdomain, force } = context;
  if (!model.waveForce) return undefined;
  const waves = forcingField(subdomain, model.waveForce);
  return (tile) =>
    subdomain.kernels.addVectors(tile.ownedCount, waves.at(tile, givenTime(model, context.clock)), force);
};
