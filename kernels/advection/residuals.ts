// What the schemes that distribute a triangle's residual among its corners share. The lanes hold two advected fields.
import { both, greater, lesser, positivePart, zero } from '../support/simd';
import { Tile } from '../support/tile';

/** Where side ab of triangle t is in a list of sides, and corner a in the list of corners. The others follow, 2 apart. */
export function firstSide(t: i32): i32 {
  return 3 * t - 2 * (t & 1);
}

export function cornerAt(tile: Tile, side: i32): i32 {
  return load<u16>(changetype<usize>(tile.corners) + (<usize>side << 1));
}

/** What comes to a corner, from the fluxes on the side that arrives at it and on the side that leaves it. */
export function intakeOf(arriving: v128, leaving: v128): v128 {
  return positivePart(arriving) + positivePart(-leaving);
}

/** A corner's residual by the N scheme. */
export function cornerResidual(arriving: v128, leaving: v128, previous: v128, own: v128, next: v128): v128 {
  return positivePart(arriving) * (own - previous) + positivePart(-leaving) * (own - next);
}

/** A side's flux times one share if it runs from the side's start to its end, and another if it runs back. */
export function scaleByDirection(flux: v128, forwards: v128, backwards: v128): v128 {
  return positivePart(flux) * forwards - positivePart(-flux) * backwards;
}

export function clamp(value: v128, least: v128, most: v128): v128 {
  return lesser(greater(value, least), most);
}

/** The PSI limiter where at most two corners have a residual: none against the total, and no more than it. */
export function limit(residual: v128, total: v128): v128 {
  return clamp(residual, lesser(total, zero()), positivePart(total));
}

/** The size of a residual that has the sign of the total, or else zero. */
export function alongside(residual: v128, total: v128): v128 {
  return positivePart(v128.xor(residual, total & both(-0.0)));
}

/** The PSI limiter for any three residuals: each corner gets this factor times its `alongside`. */
export function proportion(total: v128, sumAlongside: v128): v128 {
  return total / greater(sumAlongside, both(1e-300));
}
