import { both, total, zero } from '../support/simd';
import { SLICE, Tile } from '../support/tile';
import { Scalars } from '../support/views';

/**
 * One iteration of the conjugate gradient on (1 + matrix) x = b, a system already divided by its diagonal, which
 * `weight` holds for the inner product. With z the residual and p the direction:
 *   x += alpha p,  z -= alpha q,  p = z + beta p,  q = (1 + matrix) p.
 * The halo of q comes in; x, z and p are updated on the halo too, so that only q travels.
 * `products` gets (z, z), (p, q), (z, q) and (q, q).
 */
export function conjugateGradientSweep(
  tile: Tile,
  matrix: Scalars,
  weight: Scalars,
  alpha: f64,
  beta: f64,
  x: Scalars,
  z: Scalars,
  p: Scalars,
  q: Scalars,
  products: Scalars,
): void {
  const alphas = both(alpha);
  const betas = both(beta);
  for (let i = 0, count = tile.slotCount; i < count; i += 4) {
    const p01 = p.pair(i);
    const p23 = p.nextPair(i);
    const z01 = z.pair(i) - alphas * q.pair(i);
    const z23 = z.nextPair(i) - alphas * q.nextPair(i);
    x.setPair(i, x.pair(i) + alphas * p01);
    x.setNextPair(i, x.nextPair(i) + alphas * p23);
    z.setPair(i, z01);
    z.setNextPair(i, z23);
    p.setPair(i, z01 + betas * p01);
    p.setNextPair(i, z23 + betas * p23);
  }

  let zz = zero();
  let pq = zero();
  let zq = zero();
  let qq = zero();
  let columns = tile.neighbours;
  let entries = matrix;
  for (let i = 0, count = tile.ownedCount; i < count; i += SLICE) {
    const p01 = p.pair(i);
    const p23 = p.nextPair(i);
    let q01 = p01;
    let q23 = p23;
    for (const end = matrix.address(tile.endEntry(i)); entries.address(0) < end; entries = entries.from(SLICE)) {
      q01 = q01 + entries.pair(0) * p.gather(columns.i0, columns.i1);
      q23 = q23 + entries.nextPair(0) * p.gather(columns.i2, columns.i3);
      columns = columns.from(SLICE);
    }
    q.setPair(i, q01);
    q.setNextPair(i, q23);
    const z01 = z.pair(i);
    const z23 = z.nextPair(i);
    const w01 = weight.pair(i);
    const w23 = weight.nextPair(i);
    const wq01 = w01 * q01;
    const wq23 = w23 * q23;
    zz = zz + (w01 * z01 * z01 + w23 * z23 * z23);
    pq = pq + (wq01 * p01 + wq23 * p23);
    zq = zq + (wq01 * z01 + wq23 * z23);
    qq = qq + (wq01 * q01 + wq23 * q23);
  }
  products[0] = total(zz);
  products[1] = total(pq);
  products[2] = total(zq);
  products[3] = total(qq);
}
