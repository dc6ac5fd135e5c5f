// How Fortran's variables are held: flat data, with descriptors over it.
import { fault } from '../fault.js';

/** Typed arrays for numbers and logicals; plain ones for strings, structures and lone values. */
export interface Data<T = unknown> {
  readonly length: number;
  [index: number]: T;
}

/** Makes the data of so many elements. */
export type Allocator<T = unknown> = (size: number) => Data<T>;

/** Where an argument lies. An array may start there, and run on to the end of the data. */
export class Reference<T = unknown> {
  constructor(
    public data: Data<T>,
    public offset = 0,
  ) {}

  get value(): T {
    return this.data[this.offset];
  }

  set value(value: T) {
    this.data[this.offset] = value;
  }
}

export function cell<T>(value: T): Reference<T> {
  return new Reference([value]);
}

/** One subscript of a section: an index, or the first, the last and the step of a range. */
export type Subscript = number | readonly [number | undefined, number | undefined, number];

const MOST_ELEMENTS = 2 ** 30;

function product(extents: readonly number[]): number {
  return extents.reduce((size, extent) => size * extent, 1);
}

/** Data for the elements of an array. */
export function allocateData<T>(allocator: Allocator<T>, extents: readonly number[]): Data<T> {
  const size = product(extents);
  return size <= MOST_ELEMENTS ? allocator(size) : fault(`an array of ${size} elements is too large.`);
}

function columnStrides(extents: readonly number[]): number[] {
  return extents.map((_, axis) => product(extents.slice(0, axis)));
}

export class FortranArray<T = unknown> extends Reference<T> {
  lower: readonly number[] = [];
  extents: readonly number[] = [];
  strides: readonly number[] = [];
  /** False for an allocatable or a pointer that has no data. */
  allocated = true;
  /** The scattered array of which this one is a packed copy. */
  original?: FortranArray<T> = undefined;
  // The first axis again, where `index1` finds it soonest. `reach` also stops at the end of the data.
  private first = 1;
  private reach = 0;
  private stride = 1;

  constructor(data: Data<T>, extents: readonly number[] = [data.length], lower?: readonly number[], offset = 0) {
    super(data, offset);
    this.shape(extents, lower, columnStrides(extents));
  }

  static unallocated<T>(rank: number): FortranArray<T> {
    const array = new FortranArray<T>([], new Array<number>(rank).fill(0));
    array.allocated = false;
    return array;
  }

  get size(): number {
    return product(this.extents);
  }

  get contiguous(): boolean {
    const strides = columnStrides(this.extents);
    return this.strides.every((stride, axis) => stride === strides[axis] || this.extents[axis] <= 1);
  }

  private shape(extents: readonly number[], lower: readonly number[] | undefined, strides: readonly number[]): this {
    this.extents = extents;
    this.lower = lower ?? extents.map(() => 1);
    this.strides = strides;
    this.first = this.lower[0];
    this.stride = strides[0];
    this.reach = this.stride === 1 ? Math.min(extents[0], this.data.length - this.offset) : extents[0];
    return this;
  }

  /** The place in `data` of an element of a vector. */
  index1(index: number, name: string): number {
    const step = index - this.first;
    if (step < 0 || step >= this.reach) this.outside([index], name);
    return this.offset + step * this.stride;
  }

  index2(row: number, column: number, name: string): number {
    const down = row - this.first;
    const across = column - this.lower[1];
    const at = this.offset + down * this.stride + across * this.strides[1];
    if (down < 0 || down >= this.reach || across < 0 || across >= this.extents[1] || at >= this.data.length) {
      this.outside([row, column], name);
    }
    return at;
  }

  index(indices: readonly number[], name: string): number {
    let at = this.offset;
    for (let axis = 0; axis < indices.length; axis++) {
      const step = indices[axis] - this.lower[axis];
      if (step < 0 || step >= this.extents[axis]) this.outside(indices, name);
      at += step * this.strides[axis];
    }
    return at < this.data.length ? at : this.outside(indices, name);
  }

  private outside(indices: readonly number[], name: string): never {
    this.whole(name);
    const inside = indices.every(
      (index, axis) => index >= this.lower[axis] && index < this.lower[axis] + this.extents[axis],
    );
    const bounds = this.lower.map((lower, axis) => `${lower}:${lower + this.extents[axis] - 1}`);
    const limit = inside ? `the ${this.data.length - this.offset} values that were passed` : `its bounds (${bounds})`;
    return fault(`${name}(${indices}) is outside ${limit}.`);
  }

  /** The array, for a use of all of it. */
  whole(name: string): this {
    return this.allocated ? this : fault(`${name} is not allocated.`);
  }

  section(subscripts: readonly Subscript[], name: string): FortranArray<T> {
    this.whole(name);
    const [starts, ends, extents, strides]: number[][] = [[], [], [], []];
    subscripts.forEach((subscript, axis) => {
      const range = typeof subscript === 'number' ? [subscript, subscript] : subscript;
      const [from = this.lower[axis], to = this.lower[axis] + this.extents[axis] - 1, step = 1] = range;
      const extent = tripCount(from, to, step);
      starts.push(from);
      ends.push(from + (extent - 1) * step);
      if (range !== subscript) return;
      extents.push(extent);
      strides.push(step * this.strides[axis]);
    });
    if (extents.includes(0)) return new FortranArray([], extents);
    this.index(ends, name);
    return new FortranArray(this.data, extents, undefined, this.index(starts, name)).shape(extents, undefined, strides);
  }

  /** Makes this array another name for the elements of `target`. */
  associate(target: FortranArray<T>, lower = target.lower): this {
    this.data = target.data;
    this.offset = target.offset;
    this.allocated = target.allocated;
    return this.shape(target.extents, lower, target.strides);
  }

  /** The places in `data` of the elements, in Fortran's order. */
  places(): Int32Array {
    const places = new Int32Array(this.checkedSize()).fill(this.offset, 0, 1);
    let filled = Math.min(places.length, 1);
    this.extents.forEach((extent, axis) => {
      const stride = this.strides[axis];
      for (let k = filled; k < filled * extent; k++) places[k] = places[k - filled] + stride;
      filled *= extent;
    });
    return places;
  }

  /** A dummy array may be declared larger than what was passed to it. */
  private checkedSize(): number {
    const { size } = this;
    const room = this.data.length - this.offset;
    if (size > room && this.contiguous) fault(`an array of ${size} elements is used, but only ${room} were passed.`);
    return size;
  }

  values(): T[] {
    return Array.from(this.places(), (place) => this.data[place]);
  }

  copy(): FortranArray<T> {
    const size = this.checkedSize();
    const data = new (this.data.constructor as new (size: number) => Data<T>)(size);
    const places = this.places();
    for (let k = 0; k < size; k++) data[k] = this.data[places[k]];
    return new FortranArray(data, this.extents, this.lower);
  }

  /** The same elements, side by side. After a change to them, `unpack` must follow. */
  packed(): FortranArray<T> {
    if (this.contiguous) return this;
    const copy = this.copy();
    copy.original = this;
    return copy;
  }

  unpack(): void {
    this.original?.assign(this);
  }

  /** As `packed`, for an operand that must have these extents. */
  conforming(extents: readonly number[]): FortranArray<T> {
    if (extents.some((extent, axis) => extent !== this.extents[axis])) {
      fault(`arrays of different shapes, (${extents}) and (${this.extents}), are combined.`);
    }
    this.checkedSize();
    return this.packed();
  }

  /** `merge` gives an element's new value from the value assigned and the old one. */
  assign(source: FortranArray<T>, merge?: (value: T, old: T) => T): void {
    const { data, offset } = (source.data === this.data ? source.copy() : source).conforming(this.extents);
    const [target, size] = [this.data, this.checkedSize()];
    if (!merge && this.contiguous && target instanceof Float64Array && data instanceof Float64Array) {
      return target.set(data.subarray(offset, offset + size), this.offset);
    }
    this.places().forEach(
      (place, k) => (target[place] = merge ? merge(data[offset + k], target[place]) : data[offset + k]),
    );
  }

  fill(value: T, merge?: (value: T, old: T) => T): void {
    const { data, offset } = this;
    if (!merge && this.contiguous) (data as T[]).fill(value, offset, offset + this.checkedSize());
    else for (const place of this.places()) data[place] = merge ? merge(value, data[place]) : value;
  }
}

/** How many times a DO loop runs. */
export function tripCount(from: number, to: number, step: number): number {
  return step === 0 ? fault('a step is zero.') : Math.max(Math.trunc((to - from + step) / step), 0);
}

function extentsOf(lower: readonly number[], upper: readonly number[]): number[] {
  return upper.map((last, axis) => Math.max(last - lower[axis] + 1, 0));
}

export function newArray<T>(
  allocator: Allocator<T>,
  lower: readonly number[],
  upper: readonly number[],
): FortranArray<T> {
  const extents = extentsOf(lower, upper);
  return new FortranArray(allocateData(allocator, extents), extents, lower);
}

/** A dummy array, laid over the elements from `actual` on. With one upper bound too few, it takes all that there are. */
export function overlay<T>(actual: Reference<T>, lower: readonly number[], upper: readonly number[]): FortranArray<T> {
  if (actual instanceof FortranArray && !actual.allocated) return FortranArray.unallocated(lower.length);
  const extents = extentsOf(lower, upper);
  if (upper.length < lower.length)
    extents.push(Math.ceil((actual.data.length - actual.offset) / (product(extents) || 1)));
  return new FortranArray(actual.data, extents, lower, actual.offset);
}

export function assumeShape<T>(actual: Reference<T>, lower: readonly number[]): FortranArray<T> {
  if (actual instanceof FortranArray && actual.extents.length === lower.length)
    return new FortranArray<T>([]).associate(actual, lower);
  return fault(`the argument that is passed is not an array of rank ${lower.length}.`);
}

/** Strings are held one by one, so a dummy array cannot divide them anew. */
export function ofLength(actual: Reference<string>, length: number, name: string): Reference<string> {
  const passed = actual.value?.length ?? length;
  return passed === length ? actual : fault(`${name} is declared with ${length} characters, but is passed ${passed}.`);
}
