// Operations on scalars that JavaScript lacks, or does differently.
import { fault } from '../fault.js';
import { FortranArray } from './arrays.js';

export function divide(a: number, b: number): number {
  return b === 0 ? fault('an integer is divided by zero.') : Math.trunc(a / b) + 0;
}

export function remainder(a: number, b: number): number {
  return a - b * divide(a, b);
}

export function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

/** INTEGER*8 is held in a double. */
export function long(value: number): number {
  return Number.isSafeInteger(value) ? value : fault('an INTEGER*8 exceeds 2**53, beyond which it is not supported.');
}

const unrounded = (value: number): number => value;

/** By repeated squaring, as compilers do, so that the last bits are theirs. */
export function power(base: number, exponent: number, round = unrounded): number {
  let result = 1;
  for (let rest = Math.abs(exponent), square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = round(result * square);
    square = round(square * square);
  }
  return exponent < 0 ? round(1 / result) : result;
}

export function square(value: number): number {
  return value * value;
}

/** Halves go away from zero. */
export function nearest(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function sign(size: number, of: number): number {
  return of < 0 || Object.is(of, -0) ? -Math.abs(size) : Math.abs(size);
}

export function shift(bits: number, left: number): number {
  if (Math.abs(left) >= 32) return 0;
  return left >= 0 ? bits << left : (bits >>> -left) | 0;
}

/** The error function, by the series of positive terms of Abramowitz and Stegun 7.1.6. */
export function erf(x: number): number {
  if (Math.abs(x) >= 2) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let term = x, n = 1; n < 50; term *= (2 * x * x) / (2 * n++ + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** Its complement, by the continued fraction 7.1.14. */
export function erfc(x: number): number {
  if (!(x >= 2)) return Number.isNaN(x) ? x : 1 - erf(x);
  let tail = x;
  for (let n = 100; n > 0; n--) tail = x + n / 2 / tail;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / tail;
}

const LONGEST_STRING = 2 ** 24;

/** A string variable always holds as many characters as it was declared with. */
export function fit(text: string, length: number): string {
  if (length > LONGEST_STRING) fault(`a string of ${length} characters is too long.`);
  return text.length >= length ? text.slice(0, Math.max(length, 0)) : text.padEnd(length);
}

/** The text, for a variable that holds `old`. */
export function refit(text: string, old: string): string {
  return fit(text, old.length);
}

export function trim(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

export function substring(text: string, from: number, to = text.length): string {
  if (to < from) return '';
  if (from < 1 || to > text.length)
    fault(`the substring (${from}:${to}) is outside a string of ${text.length} characters.`);
  return text.slice(from - 1, to);
}

export function replaceSubstring(text: string, part: string, from: number, to = text.length): string {
  return to < from ? text : text.slice(0, from - 1) + refit(part, substring(text, from, to)) + text.slice(to);
}

/** The shorter string counts as padded with blanks. */
export function compare(a: string, b: string): number {
  const [left, right] = [a.padEnd(b.length), b.padEnd(a.length)];
  return left < right ? -1 : left > right ? 1 : 0;
}

export function adjustLeft(text: string): string {
  return refit(text.replace(/^ +/, ''), text);
}

export function adjustRight(text: string): string {
  return trim(text).padStart(text.length);
}

export function position(text: string, part: string, back = false): number {
  return (back ? text.lastIndexOf(part) : text.indexOf(part)) + 1;
}

/** The position of the first character that is in the set, or that is not. */
export function scan(text: string, set: string, inside: boolean, back = false): number {
  const hits = text.split('').map((character) => set.includes(character) === inside);
  return (back ? hits.lastIndexOf(true) : hits.indexOf(true)) + 1;
}

/** An optional argument, or the target of a pointer. */
export function present<T>(value: T | undefined | null, name: string): T {
  return value ?? fault(value === null ? `${name} has no target.` : `the argument ${name} was not passed.`);
}

/** The key of a structure's list of the components that are pointers, and so are not copied in depth. */
export const POINTERS = Symbol('pointers');

type Fields = Record<string, unknown> & { [POINTERS]?: readonly string[] };

function clone(value: unknown): unknown {
  if (value instanceof FortranArray) {
    if (!value.allocated) return FortranArray.unallocated(value.extents.length);
    const copy = value.copy();
    if (Array.isArray(copy.data)) copy.data = copy.data.map(clone);
    return copy;
  }
  return typeof value === 'object' && value !== null ? copyStructure(value as Fields, { ...value }) : value;
}

/** Assigns to a structure in place, as others may refer to it. */
export function copyStructure(source: Fields, target: Fields): Fields {
  const pointers = source[POINTERS] ?? fault("TELEMAC's structures cannot be assigned as a whole.");
  for (const [name, value] of Object.entries(source)) {
    if (!pointers.includes(name)) target[name] = clone(value);
    else target[name] = value instanceof FortranArray ? new FortranArray<unknown>([]).associate(value) : value;
  }
  return target;
}
