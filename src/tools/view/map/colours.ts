import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRdBu,
  interpolateSinebow,
  interpolateViridis,
  interpolateYlGnBu,
} from 'd3-scale-chromatic';

export type Rgb = readonly [number, number, number];

/** Sandy grey, which no scale of water has. */
export const DRY_LAND: Rgb = [221, 212, 196];
export const NOT_A_NUMBER: Rgb = [255, 0, 200];
export const PALETTE_SIZE = 256;

/** Lightness runs one way in each, or from the middle outwards. The darkest ends would hide arrows and edges. */
const SCALES = {
  viridis: interpolateViridis,
  water: (share: number) => interpolateYlGnBu(0.3 + 0.65 * share),
  heat: (share: number) => interpolateInferno(1 - 0.85 * share),
  cividis: (share: number) => interpolateCividis(0.12 + 0.88 * share),
  balance: (share: number) => interpolateRdBu(0.95 - 0.9 * share),
  grey: (share: number) => interpolateGreys(0.55 - 0.5 * share),
} as const;

export type ScaleName = keyof typeof SCALES;
export const SCALE_NAMES = Object.keys(SCALES) as ScaleName[];

/** `parts` is for whole numbers that name things. */
export type Colours = ScaleName | 'parts';

export function colourAt(colours: Colours, share: number): Rgb {
  const css = colours === 'parts' ? interpolateSinebow(share) : SCALES[colours](share);
  const parts = css.startsWith('#') ? css.match(/\w\w/g)?.map((hex) => parseInt(hex, 16)) : css.match(/\d+/g);
  const [red, green, blue] = (parts ?? []).map((part) => (colours === 'parts' ? 165 + Number(part) / 3 : Number(part)));
  return [red, green, blue];
}

/** Red, green, blue and opacity, from the least value to the greatest. */
export function paletteOf(colours: Colours): Uint8Array {
  const entries = Array.from({ length: PALETTE_SIZE }, (_, k) => [...colourAt(colours, k / (PALETTE_SIZE - 1)), 255]);
  return Uint8Array.from(entries.flat());
}
