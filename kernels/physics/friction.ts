// Bed friction: the stress is rho (Cf / 2) |u| u (manual, chapter 6).
import { inverseCubeRoot, logarithm, power } from '../support/functions';
import { both, greater, lesser, root } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

const HAALAND = 1;
const CHEZY = 2;
const NIKURADSE = 5;
export const KARMAN = 0.4;
export const WATER_VISCOSITY = 1e-6;

/** 1 / sqrt(4 Cf) = -0.6 log10((6.9 / Re)^3 + (k / 14.8 h)^3.33), Re = 4 h |u| / viscosity (Haaland 1983). */
function haaland(roughness: v128, depth: v128, speed: v128): v128 {
  const smooth = both((6.9 * WATER_VISCOSITY) / 4) / (depth * greater(speed, both(1e-6)));
  const sum = smooth * smooth * smooth + power(roughness / (both(14.8) * depth), 3.33);
  const inverseRoot = both(0.6 / Math.LN10) * logarithm(lesser(sum, both(1 - 1e-6)));
  return both(0.125) / (inverseRoot * inverseRoot);
}

/** Cf / 2 = (karman / ln(30 h / e k))^2: the mean of a logarithmic profile over the depth. */
function nikuradse(roughness: v128, depth: v128): v128 {
  const profile = logarithm(greater((both(11.036) * depth) / roughness, both(1.001)));
  return both(KARMAN * KARMAN) / (profile * profile);
}

/** Cf / 2. `roughness` is a length for Haaland and Nikuradse, g / C^2 for Chezy, and g / K^2 or g n^2 otherwise. */
export function halfFrictionCoefficient(law: i32, roughness: v128, depth: v128, speed: v128): v128 {
  if (law === CHEZY) return roughness;
  if (law === NIKURADSE) return nikuradse(roughness, depth);
  if (law === HAALAND) return haaland(roughness, depth, speed);
  return roughness * inverseCubeRoot(depth);
}

const SHALLOW = 0.03;

/**
 * drag += (Cf / 2) |u| / h x slopeFactor, with h the `dividingDepth` and the factor the bed's area over its plan area.
 * In water shallower than 3 cm the speed has a floor, so that a film at rest is not accelerated freely for one step.
 */
export function addBedFriction(
  count: i32,
  law: i32,
  roughness: Scalars,
  slopeFactor: Scalars,
  depth: Scalars,
  dividingDepth: Scalars,
  velocity: Vectors,
  drag: Scalars,
): void {
  const leastDepth = both(law === NIKURADSE ? 0 : 1e-4);
  for (let i = 0; i < count; i += 2) {
    const u = velocity.xs(i, i + 1);
    const v = velocity.ys(i, i + 1);
    const squared = u * u + v * v;
    const h = greater(dividingDepth.pair(i), both(1e-9));
    const speed = root(greater(squared, both(9.81 / SHALLOW) * (both(SHALLOW) - h) * h));
    const rate = (speed * slopeFactor.pair(i)) / h;
    const trueSpeed = law === HAALAND ? root(squared) : speed;
    const half = halfFrictionCoefficient(law, roughness.pair(i), greater(depth.pair(i), leastDepth), trueSpeed);
    drag.setPair(i, drag.pair(i) + half * rate);
  }
}

/** Without friction nothing else would hold back the velocity of a dry node. */
export function addDryDrag(count: i32, rate: f64, depth: Scalars, drag: Scalars): void {
  for (let i = 0; i < count; i += 2) drag.setPair(i, drag.pair(i) + (both(rate) & (depth.pair(i) < both(1e-3))));
}
