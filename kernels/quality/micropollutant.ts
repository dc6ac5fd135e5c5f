// A pollutant that clings to sediment. Rates are per second, and the formulae are in docs/water-quality.md.
import { both, positivePart } from '../support/simd';
import { Scalars } from '../support/views';
import { Species, Water } from './water';

@final
@unmanaged
export class Micropollutant {
  density: f64;
  settling: f64;
  depositionStress: f64;
  erosion: f64;
  erosionStress: f64;
  decay: f64;
  desorption: f64;
  distribution: f64;
  /** Of the second, slower step. */
  release: f64;
  binding: f64;
}

/** The flux from the water to the bed is h deposition SUSPENDED - erosion BED. */
function exchangeWithBed(water: Water, i: i32, suspended: Species, bed: Species, deposition: v128, erosion: v128): void {
  const flux = water.depth(i) * deposition * water.value(i, suspended) - erosion * water.value(i, bed);
  water.gain(i, bed, flux);
  water.gain(i, suspended, both(-1) * flux * water.perDepth(i));
}

/** dHELD/dt = -dFREE/dt = rate (ratio FREE - HELD), and what is held decays. */
function sorb(water: Water, i: i32, free: Species, held: Species, rate: f64, ratio: v128, decay: f64): void {
  const pace = water.stable(both(rate) * (both(1) + ratio)) / (both(1) + ratio);
  const flux = pace * (ratio * water.value(i, free) - water.value(i, held));
  water.gain(i, held, flux);
  water.gain(i, free, both(-1) * flux);
  water.decay(i, held, both(decay));
}

/**
 * MICROPOL. With the stress tau = rho u*^2, sediment and the pollutant on it settle at w (1 - tau / tau_d)+, and
 * leave the bed at the rate e (tau / tau_e - 1)+. The pollutant sorbs at k (Kd SS C - Css), and decays in every form.
 */
export function addMicropollutant(water: Water, rates: Micropollutant, frictionVelocity: Scalars): void {
  const hasTwoSteps = water.has(Species.boundToBed);
  for (let i = 0, count = water.count; i < count; i += 2) {
    const stress = both(rates.density) * frictionVelocity.pair(i) * frictionVelocity.pair(i);
    const sinking = both(rates.settling) * positivePart(both(1) - stress / both(rates.depositionStress));
    const scour = both(rates.erosion) * positivePart(stress / both(rates.erosionStress) - both(1));
    const deposition = water.settling(i, sinking & water.isWet(i)), erosion = water.stable(scour) & water.isWet(i);
    exchangeWithBed(water, i, Species.suspendedSediment, Species.bedSediment, deposition, erosion);
    exchangeWithBed(water, i, Species.onSuspended, Species.onBed, deposition, erosion);
    const affinity = both(rates.distribution) * positivePart(water.value(i, Species.suspendedSediment));
    sorb(water, i, Species.dissolved, Species.onSuspended, rates.desorption, affinity, rates.decay);
    water.decay(i, Species.dissolved, both(rates.decay));
    water.decay(i, Species.onBed, both(rates.decay));
    if (!hasTwoSteps) continue;
    exchangeWithBed(water, i, Species.boundToSuspended, Species.boundToBed, deposition, erosion);
    sorb(water, i, Species.onSuspended, Species.boundToSuspended, rates.release, both(rates.binding), rates.decay);
    sorb(water, i, Species.onBed, Species.boundToBed, rates.release, both(rates.binding), rates.decay);
  }
}
