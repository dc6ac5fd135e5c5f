// Algae and their nutrients. Rates are per day, and the formulae are in docs/water-quality.md.
import { logarithm } from '../support/functions';
import { both, greater, lesser, positivePart, root } from '../support/simd';
import { Scalars } from '../support/views';
import { exponential, warmed } from './functions';
import { Species, Water } from './water';

@final
@unmanaged
export class Algae {
  growth: f64;
  respiration: f64;
  /** MP = mortality + crowding PHY */
  mortality: f64;
  crowding: f64;
  /** ke = extinction + shading PHY */
  extinction: f64;
  shading: f64;
  saturatingLight: f64;
}

/** Phosphorus or nitrogen. */
@final
@unmanaged
export class Nutrient {
  halfSaturation: f64;
  inCells: f64;
  /** The share of that in dead algae which others can take up at once. */
  recycled: f64;
  mineralisation: f64;
  settling: f64;
}

@final
@unmanaged
export class Eutrophication {
  oxidation: f64;
  nitrification: f64;
  oxygenPerAlgae: f64;
  oxygenPerAmmonia: f64;
  settling: f64;
}

/** part / (part + rest), and zero without any. */
function shareOf(part: v128, rest: v128): v128 {
  return positivePart(part) / greater(positivePart(part) + positivePart(rest), both(1e-300));
}

/** Smith's I / sqrt(IK^2 + I^2), averaged over the depth, with I = I0 exp(-ke z). */
function lightEffect(water: Water, i: i32, algae: Algae, light: v128): v128 {
  const extinction = both(algae.extinction) + both(algae.shading) * water.value(i, Species.algae);
  const thickness = greater(extinction * water.depth(i), both(1e-6));
  const top = positivePart(light), bottom = top * exponential(both(-1) * thickness);
  const squared = both(algae.saturatingLight * algae.saturatingLight);
  return logarithm((top + root(squared + top * top)) / (bottom + root(squared + bottom * bottom))) / thickness;
}

/** CP / g = Cmax RAY min(PO4 / (KP + PO4), N / (KN + N)) */
function growthRate(water: Water, i: i32, algae: Algae, p: Nutrient, n: Nutrient, light: v128, nitrogen: v128): v128 {
  const phosphate = water.value(i, Species.phosphate);
  const fed = lesser(shareOf(phosphate, both(p.halfSaturation)), shareOf(nitrogen, both(n.halfSaturation)));
  return both(algae.growth) * lightEffect(water, i, algae, light) * fed;
}

/**
 * Dead algae feed the organic form of a nutrient, which settles or is mineralised:
 *   dORG/dt = f (1 - d) DP PHY - k g ORG - w ORG / h.   Returns f d DP PHY + k g ORG, for the mineral form.
 */
function recycle(water: Water, i: i32, nutrient: Nutrient, organic: Species, lost: v128, g: v128): v128 {
  const released = both(nutrient.inCells) * lost, amount = water.value(i, organic);
  const mineral = both(nutrient.recycled) * released + both(nutrient.mineralisation) * g * amount;
  water.gain(i, organic, released - mineral - water.settling(i, both(nutrient.settling)) * amount);
  return mineral;
}

/**
 * BIOMASS, with g = T / 20 and the loss DP = g (RP + MP):
 *   dPHY/dt = (CP - DP) PHY,   dPO4/dt = recycled P - fp CP PHY,   dNO3/dt = recycled N - fn CP PHY
 */
export function addBiomass(water: Water, algae: Algae, p: Nutrient, n: Nutrient, light: Scalars): void {
  for (let i = 0, count = water.count; i < count; i += 2) {
    const g = water.temperature(i) / both(20), mass = water.value(i, Species.algae);
    const grown = g * growthRate(water, i, algae, p, n, light.pair(i), water.value(i, Species.nitrate)) * mass;
    const lost = g * (both(algae.respiration + algae.mortality) + both(algae.crowding) * mass) * mass;
    water.gain(i, Species.algae, grown - lost);
    water.gain(i, Species.phosphate, recycle(water, i, p, Species.organicPhosphorus, lost, g) - both(p.inCells) * grown);
    water.gain(i, Species.nitrate, recycle(water, i, n, Species.organicNitrogen, lost, g) - both(n.inCells) * grown);
  }
}

/**
 * EUTRO, without the air and the bed. PHY and PO4 are as in BIOMASS, with g = 1.05^(T - 20). With r = NH4 / (NH4 + NO3):
 *   dNH4/dt = recycled N - fn r CP PHY - k520 g NH4,   dNO3/dt = k520 g NH4 - fn (1 - r) CP PHY
 *   dL/dt = f MP PHY - k120 1.047^(T - 20) L - w L / h
 *   dO2/dt = f (CP - RP T / 20) PHY - n k520 g NH4 - k120 1.047^(T - 20) L
 */
export function addEutrophication(
  water: Water,
  algae: Algae,
  p: Nutrient,
  n: Nutrient,
  rates: Eutrophication,
  light: Scalars,
): void {
  const logAlgal = Math.log(1.05), logOxidation = Math.log(1.047), oxygenPerAlgae = both(rates.oxygenPerAlgae);
  for (let i = 0, count = water.count; i < count; i += 2) {
    const t = water.temperature(i), g = warmed(logAlgal, t), mass = water.value(i, Species.algae);
    const ammonia = water.value(i, Species.ammonia), nitrate = water.value(i, Species.nitrate);
    const grown = g * growthRate(water, i, algae, p, n, light.pair(i), ammonia + nitrate) * mass;
    const dead = (both(algae.mortality) + both(algae.crowding) * mass) * mass, respired = both(algae.respiration) * mass;
    const lost = g * (dead + respired);
    water.gain(i, Species.algae, grown - lost);
    water.gain(i, Species.phosphate, recycle(water, i, p, Species.organicPhosphorus, lost, g) - both(p.inCells) * grown);

    const taken = both(n.inCells) * grown, asAmmonia = shareOf(ammonia, nitrate) * taken;
    const nitrification = both(rates.nitrification) * g;
    water.gain(i, Species.ammonia, recycle(water, i, n, Species.organicNitrogen, lost, g) - asAmmonia);
    water.decay(i, Species.ammonia, nitrification);
    water.gain(i, Species.nitrate, nitrification * ammonia - (taken - asAmmonia));

    const load = water.value(i, Species.organicLoad), oxidation = both(rates.oxidation) * warmed(logOxidation, t);
    water.gain(i, Species.organicLoad, oxygenPerAlgae * dead - water.settling(i, both(rates.settling)) * load);
    water.decay(i, Species.organicLoad, oxidation);
    const consumed = both(rates.oxygenPerAmmonia) * nitrification * ammonia + oxidation * load;
    water.gain(i, Species.oxygen, oxygenPerAlgae * (grown - (respired * t) / both(20)) - consumed);
  }
}
