// The intrinsic functions that take whole arrays. The generated code fills in the arguments that were left out.
import { fault } from '../fault.js';
import { type Allocator, allocateData, type Data, FortranArray, tripCount } from './arrays.js';

type Mask = FortranArray | boolean | undefined;

/** Folds the values of a line, and is told the position of each along it. */
type Fold = (values: readonly number[], positions: readonly number[]) => number;

const extreme = (values: readonly number[], sign: number): number =>
  values.reduce((best, value, k) => (best < 0 || sign * value > sign * values[best] ? k : best), -1);

export const folds = {
  sum: (round: (value: number) => number) => (values) => values.reduce((sum, value) => round(sum + value), 0),
  product: (round: (value: number) => number) => (values) => values.reduce((all, value) => round(all * value), 1),
  /** The largest value for a sign of 1 and the smallest for -1, or `none` if there is no value. */
  extreme: (sign: number, none: number) => (values) => values[extreme(values, sign)] ?? none,
  location: (sign: number) => (values, positions) => (positions[extreme(values, sign)] ?? -1) + 1,
  count: () => (values) => values.filter(Boolean).length,
  any: () => (values) => Number(values.some(Boolean)),
  all: () => (values) => Number(values.every(Boolean)),
} satisfies Record<string, (...args: never[]) => Fold>;

function selection(array: FortranArray, mask: Mask): (position: number) => boolean {
  if (!(mask instanceof FortranArray)) return () => mask === undefined || Boolean(mask);
  const { data, offset } = mask.conforming(array.extents);
  return (position) => Boolean(data[offset + position]);
}

function axisOf(array: FortranArray, dimension: number): number {
  const rank = array.extents.length;
  return dimension >= 1 && dimension <= rank ? dimension - 1 : fault(`DIM=${dimension}, for an array of rank ${rank}.`);
}

/** Folds all the elements, or each line along one dimension. */
export function reduce(fold: Fold, array: FortranArray<number>, mask: Mask, dimension?: number): unknown {
  const { data, offset } = array.conforming(array.extents);
  const chosen = selection(array, mask);
  const line = (start: number, stride: number, count: number): number => {
    const [values, positions]: number[][] = [[], []];
    for (let k = 0; k < count; k++) {
      if (!chosen(start + k * stride)) continue;
      values.push(data[offset + start + k * stride]);
      positions.push(k);
    }
    return fold(values, positions);
  };
  if (dimension === undefined || array.extents.length === 1) return line(0, 1, array.size);
  const axis = axisOf(array, dimension);
  const [stride, count] = [array.packed().strides[axis], array.extents[axis]];
  const extents = array.extents.toSpliced(axis, 1);
  const length = extents.reduce((size, extent) => size * extent);
  const starts = Array.from({ length }, (_, k) => (k % stride) + Math.floor(k / stride) * stride * count);
  return new FortranArray(
    starts.map((start) => line(start, stride, count)),
    extents,
  );
}

/** The subscripts of the element at a position in Fortran's order, which counts from 1. Zeros for 0. */
export function subscriptsAt(position: number, { extents }: FortranArray): FortranArray<number> {
  let rest = position - 1;
  const subscripts = extents.map((extent) => {
    const subscript = rest % extent;
    rest = Math.floor(rest / extent);
    return position > 0 ? subscript + 1 : 0;
  });
  return new FortranArray(subscripts);
}

/** SHAPE, LBOUND and UBOUND, or one element of them. */
export function inquire(array: FortranArray, what: 'extent' | 'lower' | 'upper', dimension?: number): unknown {
  const { extents, lower } = array;
  const upper = lower.map((first, axis) => first + extents[axis] - 1);
  const values = { extent: extents, lower, upper }[what];
  return dimension === undefined ? new FortranArray([...values]) : values[axisOf(array, dimension)];
}

export function reshape(source: FortranArray, shape: FortranArray<number>): FortranArray {
  const result = new FortranArray(source.values(), shape.values());
  return result.size <= source.size ? result : fault('RESHAPE is given too few values for its shape.');
}

export function transpose(matrix: FortranArray): FortranArray {
  const [rows, columns] = matrix.extents;
  const values = matrix.values();
  return new FortranArray(
    values.map((_, k) => values[Math.floor(k / columns) + (k % columns) * rows]),
    [columns, rows],
  );
}

export function multiply(
  a: FortranArray<number>,
  b: FortranArray<number>,
  round: (value: number) => number,
): FortranArray {
  const [rows, inner] = a.extents.length === 2 ? a.extents : [1, a.extents[0]];
  const columns = b.extents[1] ?? 1;
  if (b.extents[0] !== inner) fault(`MATMUL is given the shapes (${a.extents}) and (${b.extents}).`);
  const [left, right] = [a.values(), b.values()];
  const values = Array.from({ length: rows * columns }, (_, at) => {
    const [row, column] = [at % rows, Math.floor(at / rows)];
    let sum = 0;
    for (let k = 0; k < inner; k++) sum = round(sum + round(left[row + k * rows] * right[k + column * inner]));
    return sum;
  });
  return new FortranArray(values, [...a.extents.slice(0, -1), ...b.extents.slice(1)]);
}

export function pack(array: FortranArray, mask: Mask): FortranArray {
  const chosen = selection(array, mask);
  return new FortranArray(array.values().filter((_, k) => chosen(k)));
}

/** An array constructor. Its implied loops come as nested lists. */
export function construct(items: readonly unknown[]): FortranArray {
  const flatten = (item: unknown): unknown[] =>
    item instanceof FortranArray ? item.values() : Array.isArray(item) ? item.flatMap(flatten) : [item];
  return new FortranArray(flatten(items));
}

/** Hands out the values of a DATA statement, which come as pairs of a count and a value. */
export function dataValues(pairs: readonly (readonly [number, unknown])[]): () => unknown {
  let [pair, used] = [0, 0];
  return () => {
    for (; pair < pairs.length && used >= pairs[pair][0]; used = 0) pair++;
    used++;
    return pairs[pair]?.[1] ?? fault('DATA gives fewer values than it has variables.');
  };
}

export function generate<T>(size: number, element: () => T): Data<T> {
  return Array.from({ length: size }, element);
}

export function loop<T>(from: number, to: number, step: number, items: (counter: number) => T): Data<T> {
  return Array.from({ length: tripCount(from, to, step) }, (_, k) => items(from + k * step));
}

/** An array for the result of an operation on the elements of `model`. */
export function like<T>(allocator: Allocator<T>, model: FortranArray): FortranArray<T> {
  return new FortranArray(allocateData(allocator, model.extents), model.extents);
}

/** An allocatable array takes the shape of what is assigned to it. */
export function reallocate<T>(
  target: FortranArray<T>,
  source: FortranArray<T>,
  allocator: Allocator<T>,
): FortranArray<T> {
  const fits = target.allocated && source.extents.every((extent, axis) => extent === target.extents[axis]);
  return fits ? target : target.associate(like(allocator, source), source.lower);
}

/** One component of every structure of an array, as an array that can be read and written. */
export function component(array: FortranArray<Record<string, unknown>>, name: string): FortranArray {
  const element = (key: string | symbol): Record<string, unknown> | undefined =>
    typeof key === 'string' && /^\d/.test(key) ? array.data[Number(key)] : undefined;
  const view = new FortranArray<unknown>([]).associate(array);
  view.data = new Proxy(array.data, {
    get: (data, key) => (element(key) ? element(key)?.[name] : Reflect.get(data, key)),
    set: (_, key, value) => Reflect.set(element(key) ?? {}, name, value),
  });
  return view;
}
