import { Scalars } from '../support/views';

/** Copies `length` neighbouring columns of `count` slots between fields of any width. */
export function copyColumns(count: i32, length: i32, source: Scalars, sourceWidth: i32, target: Scalars, targetWidth: i32): void {
  let k = 0;
  for (; k + 1 < length; k += 2) {
    for (let i = 0; i < count; i++) target.setPair(i * targetWidth + k, source.pair(i * sourceWidth + k));
  }
  if (k < length) for (let i = 0; i < count; i++) target[i * targetWidth + k] = source[i * sourceWidth + k];
}
