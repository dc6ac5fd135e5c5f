import { both } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars } from '../support/views';

/**
 * discharges += (M - diag(area)) rises on the own slots, where M has these couplings on the sides of each triangle and
 * its rows sum to the area. The discharges' total is unchanged. `sums` is scratch for every slot.
 */
export function spreadRises(tile: Tile, couplings: Scalars, rises: Scalars, sums: Scalars, discharges: Scalars): void {
  sums.clear(tile.slotCount);
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), coupling = couplings.pair(t), three = both(3);
    const a = rises.gather(at.a0, at.a1), b = rises.gather(at.b0, at.b1), c = rises.gather(at.c0, at.c1);
    const sum = a + b + c;
    sums.scatter(at.a0, at.a1, coupling * (sum - three * a));
    sums.scatter(at.b0, at.b1, coupling * (sum - three * b));
    sums.scatter(at.c0, at.c1, coupling * (sum - three * c));
  }
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) discharges.setPair(i, discharges.pair(i) + sums.pair(i));
}
