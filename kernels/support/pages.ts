// Two pages of scratch at fixed addresses. A 16-bit byte offset into one is then a whole address, which saves an
// instruction on each value gathered. The first page holds constant tables, such as those of Math.pow.
import { Indices } from './views';

export const FIRST_PAGE: usize = 1 << 16;
export const SECOND_PAGE: usize = 2 << 16;

/** The first free address. */
export function heapBase(): usize {
  return 3 << 16;
}

/** The singles at four offsets into the first page. */
export function gatherSingles(offsets: Indices): v128 {
  let values = v128.load32_zero(offsets.i0, FIRST_PAGE);
  values = v128.load32_lane(offsets.i1, values, 1, FIRST_PAGE);
  values = v128.load32_lane(offsets.i2, values, 2, FIRST_PAGE);
  return v128.load32_lane(offsets.i3, values, 3, FIRST_PAGE);
}
