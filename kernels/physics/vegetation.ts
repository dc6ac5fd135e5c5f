// The drag of rigid stems that stand above the water, by Lindner's model of their wakes (docs/friction.md).
import { Scalars, Vectors } from '../support/views';
import { WATER_VISCOSITY } from './friction';

/** The model's own precision is far coarser. */
const PRECISION = 1e-3;
const MOST_ITERATIONS = 100;
/** The drag coefficient of a stem where the model has no solution. */
const USUAL_DRAG = 1.5;
const LOG_30 = 3.4011973816621555;
/** ln 0.24: a wake is 0.24 length^0.59 (drag d)^0.41 wide. */
const LOG_WIDTH_FACTOR = -1.4271163556401458;

/** Of a cylinder that stands alone. */
function cylinderDrag(reynolds: f64): f64 {
  if (reynolds <= 800) return 3.07 * Math.pow(reynolds, -0.168);
  return 1 + 0.2 * max(0.0, min(1.0, (reynolds - 6000) / 5000));
}

/** Solves length = drag d (30 / (1 + decay length)^1.5)^1.429 by Newton's method on the logarithm, in which it is convex. */
function logWakeLength(logDragWidth: f64, decay: f64, guess: f64): f64 {
  const POWER = 1.5 * 1.429;
  const undamped = logDragWidth + 1.429 * LOG_30;
  for (let k = 0, step = 1.0; k < MOST_ITERATIONS && abs(step) > 10 * PRECISION; k++) {
    const damping = decay * Math.exp(guess);
    step = (guess + POWER * Math.log(1 + damping) - undamped) / (1 + (POWER * damping) / (1 + damping));
    guess -= step;
  }
  return guess;
}

/**
 * The depth behind a row of stems over that before it: the root r below 1 of the balance of momentum
 *   Fr^2 (1 - blockage drag / 2) r^3 - (Fr^2 + open) r^2 + open = 0,   open = (1 - blockage) / 2.
 * The cubic is positive at 0 and negative at 1, so Newton's method is kept between the two.
 */
function depthRatio(froudeSquared: f64, blockage: f64, drag: f64): f64 {
  const open = (1 - blockage) / 2;
  const cubic = froudeSquared * (1 - (blockage * drag) / 2), square = froudeSquared + open;
  let low = 0.0, high = 1.0, ratio = 1.0;
  for (let k = 0; k < MOST_ITERATIONS; k++) {
    const excess = (cubic * ratio - square) * ratio * ratio + open;
    if (excess > 0) low = ratio;
    else high = ratio;
    const step = excess / ((3 * cubic * ratio - 2 * square) * ratio);
    if (abs(step) <= 1e-2 * PRECISION * (1 - ratio) + 1e-15) return ratio - step;
    ratio = ratio - step > low && ratio - step < high ? ratio - step : (low + high) / 2;
  }
  return ratio;
}

/** The drag coefficient of a stem among others: the fixed point of its wakes and its surface waves, by the secant method. */
function stemDrag(diameter: f64, spacing: f64, depth: f64, speed: f64, bedHalf: f64, gravity: f64): f64 {
  const single = cylinderDrag((speed * diameter) / WATER_VISCOSITY);
  const froudeSquared = (speed * speed) / (gravity * depth);
  const logDragWidth = Math.log(single * diameter), logSpacing = Math.log(spacing);
  let logLength = logSpacing, drag = 1.0, lastDrag = 0.0, lastMisfit = 0.0;
  for (let k = 0; k < MOST_ITERATIONS; k++) {
    logLength = logWakeLength(logDragWidth, (4 * bedHalf) / depth + (drag * diameter) / (spacing * spacing), logLength);
    const logWidth = LOG_WIDTH_FACTOR + 0.59 * logLength + 0.41 * logDragWidth;
    const approach = 1.151 * Math.exp(-0.483 * (logLength - logSpacing)) + 0.5 * Math.exp(1.1 * (logWidth - logSpacing));
    const waves = (2 * (1 - depthRatio(froudeSquared, diameter / spacing, drag))) / froudeSquared;
    const misfit = 1.3124 * single * approach + waves - drag;
    if (abs(misfit) < PRECISION * drag) return drag + misfit;
    const secant = drag - (misfit * (drag - lastDrag)) / (misfit - lastMisfit);
    lastDrag = drag;
    lastMisfit = misfit;
    drag = k > 0 && secant > 0 && secant < 10 * (drag + misfit) ? secant : drag + misfit;
  }
  return USUAL_DRAG;
}

/** Cf / 2 += drag h d / (2 s^2), for stems of diameter d and spacing s. */
export function addStemFriction(
  count: i32,
  gravity: f64,
  stems: Vectors,
  depth: Scalars,
  velocity: Vectors,
  halves: Scalars,
): void {
  for (let i = 0; i < count; i++) {
    const diameter = stems.x(i), spacing = stems.y(i), h = depth[i];
    if (diameter < 1e-3 || spacing < 1e-2 || h < 1e-3) continue;
    const speed = sqrt(velocity.x(i) * velocity.x(i) + velocity.y(i) * velocity.y(i));
    if (!(speed >= 1e-3)) continue;
    halves[i] += (stemDrag(diameter, spacing, h, speed, halves[i], gravity) * h * diameter) / (2 * spacing * spacing);
  }
}
