// A single-precision copy of a tile's rows and of the conjugate gradient's vectors, in two streams that a sweep reads in
// order. src/solver/linear/conjugate-gradient.ts knows their sizes.
import { any, both, positivePart, zero } from '../support/simd';
import { flushed, four, narrowed, times } from '../support/singles';
import { SLICE, Tile } from '../support/tile';
import { Indices, Scalars } from '../support/views';
import { Aggregates, PAIR_BYTES, addToLeaves, clearSums, setGains } from './aggregates';

/** Of four slots: the correction, and the direction. A halo has nothing more. */
@unmanaged
export class Search {
  x: v128;
  p: v128;

  get following(): Search {
    return changetype<Search>(changetype<usize>(this) + offsetof<Search>());
  }
}

/** Four rows. After the last come the halo's searches. */
@final
@unmanaged
export class Slice {
  x: v128;
  p: v128;
  /** The residual, and the matrix times the direction. */
  s: v128;
  q: v128;
  weight: v128;
  leafOffsets: u64;
  entriesEnd: usize;
  spare: i32;

  at(slot: i32): Slice {
    return changetype<Slice>(changetype<usize>(this) + <usize>slot * (offsetof<Slice>() / SLICE));
  }
  get search(): Search {
    return changetype<Search>(this);
  }
  get leaves(): Indices {
    return changetype<Indices>(changetype<usize>(this) + offsetof<Slice>('leafOffsets'));
  }
}

/** One entry of each of four rows. */
@final
@unmanaged
export class Entries {
  values: v128;
  /** Four byte offsets into the direction. */
  offsets: u64;

  get next(): Entries {
    return changetype<Entries>(changetype<usize>(this) + offsetof<Entries>());
  }
  get columns(): Indices {
    return changetype<Indices>(changetype<usize>(this) + offsetof<Entries>('offsets'));
  }
}

/** A row whose couplings make less of its diagonal than this is left to the diagonal: dry and fixed nodes above all. */
const LEAST_STIFFNESS = 0.1;
/** In a stiffer row than this, rounding the couplings could outweigh the mass. */
const MOST_STIFFNESS = 1 - 1e-5;

/** Shrinks couplings by more than they were rounded, so that the copy is positive definite however stiff. */
function shrink(entries: Entries, end: Entries): void {
  for (; entries !== end; entries = entries.next) entries.values = times(entries.values, four(1 - 2.4e-7));
}

/** Copies the system (1 + matrix), whose diagonal was `weight`, and fits the aggregates to it. */
export function packSystem(tile: Tile, aggregates: Aggregates, matrix: Scalars, weight: Scalars, slices: Slice, entries: Entries): void {
  const neighbours = tile.neighbours, meshLeaves = aggregates.leaves;
  let idle = i16x8(0, PAIR_BYTES, 2 * PAIR_BYTES, 3 * PAIR_BYTES, 0, 0, 0, 0);
  clearSums(aggregates);
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    const first = entries;
    let low = zero(), high = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE, entries = entries.next) {
      low = low - matrix.pair(e);
      high = high - matrix.nextPair(e);
      entries.values = flushed(narrowed(matrix.pair(e), matrix.nextPair(e)));
      entries.offsets = load<u64>(changetype<usize>(neighbours.from(e))) << 2;
    }
    const slice = slices.at(i);
    const stiffness = narrowed(low, high);
    if (any(f32x4.gt(stiffness, four(MOST_STIFFNESS)))) shrink(first, entries);
    const w = narrowed(weight.pair(i), weight.nextPair(i));
    const stiff = f32x4.gt(stiffness, four(LEAST_STIFFNESS));
    const leaves = v128.load64_zero(changetype<usize>(meshLeaves.from(i)));
    idle = v128.xor(idle, i16x8.splat(4 * PAIR_BYTES));
    slice.leafOffsets = i64x2.extract_lane(v128.bitselect(leaves, idle, i16x8.narrow_i32x4_s(stiff, stiff)), 0);
    slice.weight = w;
    slice.entriesEnd = changetype<usize>(entries);
    const mass = narrowed(positivePart(both(1) - low), positivePart(both(1) - high));
    addToLeaves(slice.leaves, times(w, mass), times(w, stiffness));
  }
  setGains(aggregates);
}
