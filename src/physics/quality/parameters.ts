// From keywords to the classes of kernels/quality/, whose members are in the order of those here.
import type { Air } from '../../model/forcing/weather.js';
import { EXTINCTION_METHOD, type QualitySettings } from '../../steering/quality/keywords.js';

export type Parameters = Readonly<Record<string, number>>;

export const aeration = (settings: QualitySettings): Parameters => ({
  rateFormula: settings['FORMULA FOR COMPUTING K2'],
  rate: settings['K2 REAERATION COEFFICIENT'],
  saturationFormula: settings['FORMULA FOR COMPUTING CS'],
  saturation: settings['O2 SATURATION DENSITY OF WATER (CS)'],
  benthicDemand: settings['BENTHIC DEMAND'],
});

export const oxygenBalance = (settings: QualitySettings): Parameters => ({
  oxidation: settings['CONSTANT OF DEGRADATION OF ORGANIC LOAD K1'],
  nitrification: settings['CONSTANT OF NITRIFICATION KINETIC K4'],
  netPhotosynthesis: settings['PHOTOSYNTHESIS P'] - settings['VEGETAL RESPIRATION R'],
});

export function algae(settings: QualitySettings): Parameters {
  const [vigour, poisoning] = settings['ALGAL TOXICITY COEFFICIENTS'];
  const [mortality, crowding] = settings['COEFFICIENTS OF ALGAL MORTALITY AT 20C'];
  const [extinction, shading] = [
    [1.7 / settings['SECCHI DEPTH'], 0],
    [settings['VEGETAL TURBIDITY COEFFICIENT WITHOUT PHYTO'], settings['VEGETAL TURBIDITY COEFFICIENT']],
    [settings['LIGHT EXTINCTION COEFFICIENT'], 0],
  ][settings[EXTINCTION_METHOD] - 1];
  return {
    growth: vigour * settings['MAXIMUM ALGAL GROWTH RATE AT 20C'],
    respiration: settings['RESPIRATION RATE OF ALGAL BIOMASS'],
    mortality: mortality + poisoning,
    crowding,
    extinction,
    shading,
    saturatingLight: settings['PARAMETER OF CALIBRATION OF SMITH FORMULA'],
  };
}

export const phosphorus = (settings: QualitySettings): Parameters => ({
  halfSaturation: settings['CONSTANT OF HALF-SATURATION WITH PHOSPHATE'],
  inCells: settings['PROPORTION OF PHOSPHORUS WITHIN PHYTO CELLS'],
  recycled: settings['PERCENTAGE OF PHOSPHORUS ASSIMILABLE IN DEAD PHYTO'] / 100,
  mineralisation: settings['RATE OF TRANSFORMATION OF POR TO PO4'],
  settling: settings['SEDIMENTATION VELOCITY OF ORGANIC PHOSPHORUS'],
});

export const nitrogen = (settings: QualitySettings): Parameters => ({
  halfSaturation: settings['CONSTANT OF HALF-SATURATION WITH NITROGEN'],
  inCells: settings['PROPORTION OF NITROGEN WITHIN PHYTO CELLS'],
  recycled: settings['PERCENTAGE OF NITROGEN ASSIMILABLE IN DEAD PHYTO'] / 100,
  mineralisation: settings['RATE OF TRANSFORMATION OF NOR TO NO3'],
  settling: settings['SEDIMENTATION VELOCITY OF NON ALGAL NITROGEN'],
});

export const eutrophication = (settings: QualitySettings): Parameters => ({
  oxidation: settings['CONSTANT OF DEGRADATION OF ORGANIC LOAD K120'],
  nitrification: settings['CONSTANT FOR THE NITRIFICATION KINETIC K520'],
  oxygenPerAlgae: settings['OXYGEN PRODUCED BY PHOTOSYNTHESIS'],
  oxygenPerAmmonia: settings['CONSUMED OXYGEN BY NITRIFICATION'],
  settling: settings['SEDIMENTATION VELOCITY OF ORGANIC LOAD'],
});

export const micropollutant = (settings: QualitySettings): Parameters => ({
  density: settings['WATER DENSITY'],
  settling: settings['SEDIMENT SETTLING VELOCITY'],
  depositionStress: settings['SEDIMENTATION CRITICAL STRESS'],
  erosion: settings['EROSION RATE'],
  erosionStress: settings['CRITICAL STRESS OF RESUSPENSION'],
  decay: settings['EXPONENTIAL DESINTEGRATION CONSTANT'],
  desorption: settings['CONSTANT OF DESORPTION KINETIC'],
  distribution: settings['COEFFICIENT OF DISTRIBUTION'],
  release: settings['CONSTANT OF DESORPTION KINETIC 2'],
  binding: settings['COEFFICIENT OF DISTRIBUTION 2'],
});

export const heatExchange = (settings: QualitySettings, { pressureUnits }: Air): Parameters => ({
  heatCapacity: settings['WATER DENSITY'] * settings['WATER SPECIFIC HEAT'],
  airSpecificHeat: settings['AIR SPECIFIC HEAT'],
  calm: settings['COEFFICIENTS OF AERATION FORMULA'][0],
  windy: settings['COEFFICIENTS OF AERATION FORMULA'][1],
  airEmissivity: settings['COEFFICIENTS FOR CALIBRATING ATMOSPHERIC RADIATION'],
  clouding: settings['COEFFICIENT OF CLOUDING RATE'],
  waterEmissivity: settings['COEFFICIENTS FOR CALIBRATING SURFACE WATER RADIATION'],
  pressureUnit: pressureUnits[0],
  vapourUnit: pressureUnits[1],
});
