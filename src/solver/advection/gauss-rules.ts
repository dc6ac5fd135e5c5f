// The symmetric quadrature rules of a triangle that are exact to degrees 1 to 6. Their weights sum to one.
import type { Barycentric } from './characteristics.js';

export interface GaussPoint {
  readonly weight: number;
  readonly at: Barycentric;
}

const centre = (weight: number): GaussPoint[] => [{ weight, at: [1 / 3, 1 / 3, 1 / 3] }];

/** The three turns of the point (1 - b - c, b, c). */
function turns(weight: number, b: number, c = b): GaussPoint[] {
  const a = 1 - b - c;
  // prettier-ignore
  return [{ weight, at: [a, b, c] }, { weight, at: [c, a, b] }, { weight, at: [b, c, a] }];
}

const ROOT_15 = Math.sqrt(15);

/** By the number of points. */
export const GAUSS_RULES: Readonly<Record<number, readonly GaussPoint[]>> = {
  1: centre(1),
  3: turns(1 / 3, 1 / 6),
  4: [...centre(-27 / 48), ...turns(25 / 48, 1 / 5)],
  6: [...turns(0.223381589678011, 0.445948490915965), ...turns(1 / 3 - 0.223381589678011, 0.091576213509771)],
  7: [
    ...centre(9 / 40),
    ...turns((155 + ROOT_15) / 1200, (6 + ROOT_15) / 21),
    ...turns((155 - ROOT_15) / 1200, (6 - ROOT_15) / 21),
  ],
  12: [
    ...turns(0.050844906370207, 0.063089014491502),
    ...turns(1 / 3 - 0.050844906370207 - 2 * 0.082851075618374, 0.24928674517091),
    ...turns(0.082851075618374, 0.310352451033785, 0.053145049844816),
    ...turns(0.082851075618374, 0.053145049844816, 0.310352451033785),
  ],
};
