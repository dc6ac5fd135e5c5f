import { both, firsts, seconds, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';

/**
 * The force -(K u) / area, where `matrix` holds K / area off the diagonal and its rows sum to zero. A share `implicit`
 * of the diagonal acts on the new velocity, as a drag; the rest is explicit.
 */
export function addViscosity(
  tile: Tile,
  implicit: f64,
  matrix: Scalars,
  velocity: Vectors,
  force: Vectors,
  drag: Scalars,
): void {
  const neighbours = tile.neighbours;
  const drags = both(implicit), explicit = both(1 - implicit);
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    let sum0 = zero(), sum1 = zero(), sum2 = zero(), sum3 = zero(), diagonal01 = zero(), diagonal23 = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      const entries01 = matrix.pair(e), entries23 = matrix.nextPair(e);
      diagonal01 = diagonal01 - entries01;
      diagonal23 = diagonal23 - entries23;
      sum0 = sum0 + firsts(entries01, entries01) * velocity[columns.i0];
      sum1 = sum1 + seconds(entries01, entries01) * velocity[columns.i1];
      sum2 = sum2 + firsts(entries23, entries23) * velocity[columns.i2];
      sum3 = sum3 + seconds(entries23, entries23) * velocity[columns.i3];
    }
    subtractRows(i, explicit * diagonal01, sum0, sum1, velocity, force);
    subtractRows(i + 2, explicit * diagonal23, sum2, sum3, velocity, force);
    drag.setPair(i, drag.pair(i) + drags * diagonal01);
    drag.setNextPair(i, drag.nextPair(i) + drags * diagonal23);
  }
}

/** force -= sum + diagonal x velocity, at nodes i and i + 1. */
function subtractRows(i: i32, diagonals: v128, sum0: v128, sum1: v128, velocity: Vectors, force: Vectors): void {
  force[i] = force[i] - (sum0 + firsts(diagonals, diagonals) * velocity[i]);
  force[i + 1] = force[i + 1] - (sum1 + seconds(diagonals, diagonals) * velocity[i + 1]);
}
