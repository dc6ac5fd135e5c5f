// Dissolved oxygen. Rates are per day, and the formulae are in docs/water-quality.md.
import { both, choose, greater, positivePart, root } from '../support/simd';
import { powers, warmed } from './functions';
import { Species, Water } from './water';

/** Like the other classes of parameters, it is filled in this order by src/physics/quality/parameters.ts. */
@final
@unmanaged
export class Aeration {
  rateFormula: f64;
  rate: f64;
  saturationFormula: f64;
  saturation: f64;
  benthicDemand: f64;
}

@final
@unmanaged
export class OxygenBalance {
  oxidation: f64;
  nitrification: f64;
  netPhotosynthesis: f64;
}

/** Cs in mg/l: given, by Elmore and Hayes, or by Montgomery. */
function saturationAt(formula: f64, given: f64, t: v128): v128 {
  if (formula === 1) return both(14.652) + t * (both(-0.41022) + t * (both(0.007991) - t * both(7.7774e-5)));
  return formula === 2 ? both(468) / (both(31.6) + t) : both(given);
}

function owens(speed: v128, depth: v128): v128 {
  return both(5.33) * powers(speed, 0.67, depth, -1.85);
}

/** TELEMAC puts the depth where Churchill has the slope of the energy line, with its exponent of -0.823. */
function churchill(speed: v128, depth: v128): v128 {
  return both(0.746) * powers(speed, 2.695, depth, -3.085 - 0.823);
}

function oConnorDobbins(speed: v128, depth: v128): v128 {
  return (both(3.9) * root(speed / depth)) / depth;
}

/** k2 at 20 degrees. */
function reaerationRate(water: Water, i: i32, aeration: Aeration): v128 {
  const formula = aeration.rateFormula;
  if (formula === 0) return both(aeration.rate);
  const speed = greater(water.speed(i), both(1e-100)), depth = water.depth(i);
  if (formula === 1) return both(5.23) * powers(speed, 1, depth, -1.67);
  if (formula === 2) return owens(speed, depth);
  if (formula === 3) return churchill(speed, depth);
  if (formula === 4) return oConnorDobbins(speed, depth);
  const deep = choose(depth < both(12) * speed - both(6.6), churchill(speed, depth), oConnorDobbins(speed, depth));
  return choose(depth > both(0.6), deep, owens(speed, depth));
}

/** dO2/dt += k2 theta^(T - 20) (Cs - O2) - BEN 1.065^(T - 20) / h. Unless it `degasses`, no oxygen leaves for the air. */
export function addAeration(water: Water, aeration: Aeration, theta: f64, degasses: bool): void {
  const logTheta = Math.log(theta), logBenthic = Math.log(1.065);
  for (let i = 0, count = water.count; i < count; i += 2) {
    const t = water.temperature(i);
    const rate = water.stable(reaerationRate(water, i, aeration) * warmed(logTheta, t));
    const deficit = saturationAt(aeration.saturationFormula, aeration.saturation, t) - water.value(i, Species.oxygen);
    const benthic = both(aeration.benthicDemand) * warmed(logBenthic, t) * water.perDepth(i);
    water.gain(i, Species.oxygen, rate * (degasses ? deficit : positivePart(deficit)) - benthic);
  }
}

/**
 * O2, without the air and the bed:
 *   dL/dt = -k1 L,   dNH4/dt = -k4 NH4,   dO2/dt = P - R - k1 L - k4 NH4
 */
export function addOxygenBalance(water: Water, rates: OxygenBalance, isImplicit: bool): void {
  const k1 = both(rates.oxidation), k4 = both(rates.nitrification);
  for (let i = 0, count = water.count; i < count; i += 2) {
    const oxidised = k1 * water.value(i, Species.organicLoad), nitrified = k4 * water.value(i, Species.ammonia);
    water.gain(i, Species.oxygen, both(rates.netPhotosynthesis) - oxidised - nitrified);
    if (isImplicit) {
      water.decay(i, Species.organicLoad, k1);
      water.decay(i, Species.ammonia, k4);
    } else {
      water.gain(i, Species.organicLoad, both(-1) * oxidised);
      water.gain(i, Species.ammonia, both(-1) * nitrified);
    }
  }
}
