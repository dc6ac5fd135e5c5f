import { positivePart } from '../support/simd';
import { Scalars } from '../support/views';

/** Moves the negative part of each depth to `deficit`. */
export function splitNegativeDepths(count: i32, depth: Scalars, deficit: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    const h = depth.pair(i);
    deficit.setPair(i, h - positivePart(h));
    depth.setPair(i, positivePart(h));
  }
}
