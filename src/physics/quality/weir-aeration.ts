import type { QualitySettings } from '../../steering/quality/keywords.js';
import type { WeirEffect } from '../tracers/reaction.js';

/** The laws of the Water Research Laboratory peak at this fall, in metres, and would take oxygen out at twice it. */
const BEST_FALL = 1 / 0.22;

/** A weir divides the deficit of oxygen by RS: Cs - O2 below = (Cs - O2 above) / RS. */
export const weirAeration: WeirEffect = ({ quality }) => {
  const oxygen = quality?.places.oxygen;
  if (!quality || oxygen === undefined) return undefined;
  const { settings, places } = quality;
  if (settings['FORMULA FOR COMPUTING RS'] === 0 && settings['WEIR REAERATION COEFFICIENT RS'] === 1) return undefined;
  return ({ upstream, downstream }, values) => {
    const temperature = places.temperature === undefined ? settings['WATER TEMPERATURE'] : values[places.temperature];
    const saturation = saturationAt(settings, temperature);
    const ratio = deficitRatio(settings, Math.max(0, upstream.level - downstream.level), temperature);
    values[oxygen] = saturation + (values[oxygen] - saturation) / ratio;
  };
};

/** Given, by Gameson's two laws, or by the Water Research Laboratory's two. */
function deficitRatio(settings: QualitySettings, fall: number, temperature: number): number {
  const [a, b] = settings['COEFFICIENTS A AND B FOR RS FORMULA'];
  const warmth = 1 + 0.046 * temperature;
  const useful = Math.min(fall, BEST_FALL) * (1 - 0.11 * Math.min(fall, BEST_FALL));
  return [
    settings['WEIR REAERATION COEFFICIENT RS'],
    1 + 0.5 * a * b * fall,
    1 + 0.36 * a * b * warmth * fall,
    1 + 0.69 * warmth * useful,
    1 + 0.38 * a * b * warmth * useful,
  ][settings['FORMULA FOR COMPUTING RS']];
}

/** As in kernels/quality/oxygen.ts, which the rules of structures cannot call. */
function saturationAt(settings: QualitySettings, t: number): number {
  return [
    settings['O2 SATURATION DENSITY OF WATER (CS)'],
    14.652 + t * (-0.41022 + t * (0.007991 - t * 7.7774e-5)),
    468 / (31.6 + t),
  ][settings['FORMULA FOR COMPUTING CS']];
}
