import { both, zero } from '../support/simd';
import { Scalars } from '../support/views';

/** y += factor x */
export function addScaled(count: i32, factor: f64, x: Scalars, y: Scalars): void {
  const scale = both(factor);
  for (let i = 0; i < count; i += 2) y.setPair(i, y.pair(i) + scale * x.pair(i));
}

export function copyScalars(count: i32, source: Scalars, target: Scalars): void {
  memory.copy(target.address(0), source.address(0), <usize>count << 3);
}

export function clearWhereZero(count: i32, mask: Scalars, x: Scalars): void {
  for (let i = 0; i < count; i += 2) x.setPair(i, x.pair(i) & f64x2.ne(mask.pair(i), zero()));
}
