// Typed pointers into memory that the host owns. Kernels allocate nothing.
import { firsts, seconds } from './simd';

@final
@unmanaged
export class Ints {
  @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (<usize>i << 2));
  }
  @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (<usize>i << 2), value);
  }
}

/** Indices within one tile. */
@final
@unmanaged
export class Indices {
  from(i: i32): Indices {
    return changetype<Indices>(changetype<usize>(this) + (<usize>i << 1));
  }
  // A constant offset is free in an address; one added to the index is not.
  get i0(): i32 {
    return load<u16>(changetype<usize>(this));
  }
  get i1(): i32 {
    return load<u16>(changetype<usize>(this), 2);
  }
  get i2(): i32 {
    return load<u16>(changetype<usize>(this), 4);
  }
  get i3(): i32 {
    return load<u16>(changetype<usize>(this), 6);
  }
  @operator('[]') get(i: i32): i32 {
    return this.from(i).i0;
  }
  @operator('[]=') set(i: i32, value: i32): void {
    store<u16>(changetype<usize>(this.from(i)), <u16>value);
  }
}

@final
@unmanaged
export class Scalars {
  from(i: i32): Scalars {
    return changetype<Scalars>(this.address(i));
  }
  address(i: i32): usize {
    return changetype<usize>(this) + (<usize>i << 3);
  }
  @operator('[]') get(i: i32): f64 {
    return load<f64>(this.address(i));
  }
  @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(this.address(i), value);
  }
  /** Values i and i + 1. */
  pair(i: i32): v128 {
    return v128.load(this.address(i));
  }
  /** Values i + 2 and i + 3. */
  nextPair(i: i32): v128 {
    return v128.load(this.address(i), 16);
  }
  setPair(i: i32, values: v128): void {
    v128.store(this.address(i), values);
  }
  setNextPair(i: i32, values: v128): void {
    v128.store(this.address(i), values, 16);
  }
  twice(i: i32): v128 {
    return v128.load64_splat(this.address(i));
  }
  gather(i: i32, j: i32): v128 {
    return v128.load64_lane(this.address(j), v128.load64_zero(this.address(i)), 1);
  }
  /** Adds the first value to i and the second to j. */
  scatter(i: i32, j: i32, values: v128): void {
    this[i] += f64x2.extract_lane(values, 0);
    this[j] += f64x2.extract_lane(values, 1);
  }
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, <usize>count << 3);
  }
}

/** Two values an item, side by side: x and y. */
@final
@unmanaged
export class Vectors {
  address(i: i32): usize {
    return changetype<usize>(this) + (<usize>i << 4);
  }
  @operator('[]') get(i: i32): v128 {
    return v128.load(this.address(i));
  }
  @operator('[]=') set(i: i32, value: v128): void {
    v128.store(this.address(i), value);
  }
  x(i: i32): f64 {
    return load<f64>(this.address(i));
  }
  y(i: i32): f64 {
    return load<f64>(this.address(i), 8);
  }
  /** The x of items i and j. */
  xs(i: i32, j: i32): v128 {
    return firsts(this[i], this[j]);
  }
  ys(i: i32, j: i32): v128 {
    return seconds(this[i], this[j]);
  }
  /** Sets items i and i + 1 from their two x and two y. */
  setPair(i: i32, xs: v128, ys: v128): void {
    v128.store(this.address(i), firsts(xs, ys));
    v128.store(this.address(i), seconds(xs, ys), 16);
  }
  add(i: i32, value: v128): void {
    this[i] = this[i] + value;
  }
  /** Adds the first (x, y) to item i and the second to item j. */
  scatter(i: i32, j: i32, xs: v128, ys: v128): void {
    this.add(i, firsts(xs, ys));
    this.add(j, seconds(xs, ys));
  }
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, <usize>count << 4);
  }
}
