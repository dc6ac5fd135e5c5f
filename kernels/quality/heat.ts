// Heat exchange with the air. Fluxes are in W/m2, pressures in hPa, and the formulae are in docs/water-quality.md.
import { both, choose, greater, root } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { exponential } from './functions';
import { Species, Water } from './water';

@final
@unmanaged
export class HeatExchange {
  /** Of a cubic metre of water. */
  heatCapacity: f64;
  airSpecificHeat: f64;
  /** The wind function is calm + windy |W|, in m/s. */
  calm: f64;
  windy: f64;
  airEmissivity: f64;
  clouding: f64;
  waterEmissivity: f64;
  pressureUnit: f64;
  vapourUnit: f64;
}

const STEFAN_BOLTZMANN: f64 = 5.67e-8;
const KELVIN: f64 = 273.15;

function blackBody(temperature: v128): v128 {
  const square = (temperature + both(KELVIN)) * (temperature + both(KELVIN));
  return both(STEFAN_BOLTZMANN) * square * square;
}

function specificHumidity(vapour: v128, pressure: v128): v128 {
  return (both(0.622) * vapour) / greater(pressure - both(0.378) * vapour, both(1e-3));
}

/** THERMIC: rho Cp h dT/dt = sun + radiation of the air - radiation of the water - convection - evaporation */
export function addHeatExchange(
  water: Water,
  heat: HeatExchange,
  wind: Vectors,
  airTemperature: Scalars,
  cloudCover: Scalars,
  sunshine: Scalars,
  airPressure: Scalars,
  vapourPressure: Scalars,
): void {
  for (let i = 0, count = water.count; i < count; i += 2) {
    const t = water.temperature(i), air = airTemperature.pair(i), pressure = both(heat.pressureUnit) * airPressure.pair(i);
    const x = wind.xs(i, i + 1), y = wind.ys(i, i + 1), cloud = cloudCover.pair(i) / both(8);
    const airDensity = (both(100.0 / 287) * pressure) / (air + both(KELVIN));
    const airFlow = airDensity * (both(heat.calm) + both(heat.windy) * root(x * x + y * y));
    const saturated = specificHumidity(both(6.11) * exponential((both(17.27) * t) / (t + both(237.3))), pressure);
    const humidity = specificHumidity(both(heat.vapourUnit) * vapourPressure.pair(i), pressure);

    const sky = both(heat.airEmissivity) * blackBody(air) * (both(1) + both(heat.clouding) * cloud * cloud);
    // TELEMAC's allowance for the mist over water that is colder than the dew point.
    const received = sunshine.pair(i) + choose(saturated < humidity, both(1.8) * sky, sky);
    const emitted = both(heat.waterEmissivity) * blackBody(t);
    const sensible = airFlow * both(heat.airSpecificHeat), latent = airFlow * (both(2500900) - both(2365) * t);
    const flux = received - emitted - sensible * (t - air) - latent * (saturated - humidity);

    // A film would overshoot its balance within a step, so it is given the inertia dt |dflux/dT|.
    const stiffness = (both(4) * emitted) / (t + both(KELVIN)) + sensible + both(0.07) * latent * saturated;
    const inertia = greater(both(heat.heatCapacity) * water.depth(i), both(water.step) * stiffness);
    water.gain(i, Species.temperature, (flux / inertia) & water.isWet(i));
  }
}
