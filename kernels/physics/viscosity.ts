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
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    let force0 = force[i];
    let force1 = force[i + 1];
    let diagonal = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      const entries = matrix.pair(e);
      diagonal = diagonal - entries;
      force0 = force0 - firsts(entries, entries) * velocity[columns.i0];
      force1 = force1 - seconds(entries, entries) * velocity[columns.i1];
    }
    const explicit = both(1 - implicit) * diagonal;
    force[i] = force0 - firsts(explicit, explicit) * velocity[i];
    force[i + 1] = force1 - seconds(explicit, explicit) * velocity[i + 1];
    drag.setPair(i, drag.pair(i) + both(implicit) * diagonal);
  }
}
