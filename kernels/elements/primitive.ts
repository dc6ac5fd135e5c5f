// The work at the nodes of a step of the primitive equations, whose unknowns are dh, u and v in separate fields.
import { both, firsts, greater, magnitude, root, seconds, total, unless, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { NEGLIGIBLE_SPEED } from './momentum';

/** pushed = advected + dt force, and resistance = area x drag. Leaves force and drag at zero, for the next tile. */
export function pushVelocity(
  count: i32,
  timeStep: f64,
  area: Scalars,
  force: Vectors,
  drag: Scalars,
  advected: Vectors,
  pushed: Vectors,
  resistance: Scalars,
): void {
  for (let i = 0; i < count; i++) pushed[i] = advected[i] + both(timeStep) * force[i];
  for (let i = 0; i < count; i += 2) resistance.setPair(i, area.pair(i) * drag.pair(i));
  force.clear(count);
  drag.clear(count);
}

/** (x, y) = factor x vectors */
export function splitVectors(count: i32, factor: f64, vectors: Vectors, x: Scalars, y: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    x.setPair(i, both(factor) * firsts(vectors[i], vectors[i + 1]));
    y.setPair(i, both(factor) * seconds(vectors[i], vectors[i + 1]));
  }
}

/** velocity = (u, v), with negligible components made zero in both. Returns zero, or NaN when one is not finite. */
export function joinVelocity(count: i32, u: Scalars, v: Scalars, velocity: Vectors): f64 {
  const negligible = both(NEGLIGIBLE_SPEED);
  let check = zero();
  for (let i = 0; i < count; i += 2) {
    const x = unless(u.pair(i), magnitude(u.pair(i)) < negligible), y = unless(v.pair(i), magnitude(v.pair(i)) < negligible);
    u.setPair(i, x);
    v.setPair(i, y);
    velocity.setPair(i, x, y);
    check = check + (x + y);
  }
  return total(check) * 0;
}

/** scales = factor x max(sqrt(h / g), 1 / g): the depth that a unit of velocity stands for in a wave. */
export function celerityScales(count: i32, factor: f64, gravity: f64, depth: Scalars, scales: Scalars): void {
  const least = both(1 / gravity);
  for (let i = 0; i < count; i += 2) scales.setPair(i, both(factor) * root(least * greater(depth.pair(i), least)));
}

/** Divides a block's rows by `rows` and multiplies its columns by `columns`. Either may be null. */
export function scaleBlock(tile: Tile, rows: Scalars, columns: Scalars, diagonal: Scalars, entries: Scalars): void {
  const neighbours = tile.neighbours;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const down = changetype<usize>(rows) ? both(1) / rows.pair(i) : both(1);
    if (rows !== columns) diagonal.setPair(i, diagonal.pair(i) * (changetype<usize>(columns) ? down * columns.pair(i) : down));
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const at = neighbours.from(e);
      entries.setPair(e, entries.pair(e) * (changetype<usize>(columns) ? down * columns.gather(at.i0, at.i1) : down));
    }
  }
}

/** x /= divisors */
export function divideEach(count: i32, divisors: Scalars, x: Scalars): void {
  for (let i = 0; i < count; i += 2) x.setPair(i, x.pair(i) / divisors.pair(i));
}

/** Turns a solution into a guess at the next, 2 x - last, and remembers it as the last. */
export function extrapolateLinearly(count: i32, last: Scalars, x: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const value = x.pair(i);
    x.setPair(i, value + value - last.pair(i));
    last.setPair(i, value);
  }
}
