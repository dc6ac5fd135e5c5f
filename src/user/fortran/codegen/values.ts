// Typed pieces of code, their conversions, and operations on the elements of arrays.
import { fault } from '../fault.js';
import { type Type, typeName } from '../host.js';
import type { Context } from './emitter.js';

/** What an expression on arrays is made of. It is evaluated once, before the loop over the elements. */
interface Operand {
  readonly name: string;
  readonly code: string;
  readonly array: boolean;
}

/** With operands, the code is that of element `k`, so that a whole expression becomes one loop. */
export interface Value {
  readonly type: Type;
  readonly rank: number;
  readonly code: string;
  readonly operands?: readonly Operand[];
}

const NUMBERS: readonly Type[] = ['integer', 'long', 'real', 'double'];

export const isInteger = (type: Type): boolean => type === 'integer' || type === 'long';

export function scalar(type: Type, code: string): Value {
  return { type, rank: 0, code };
}

export function sequence(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `(${parts.join(', ')})`;
}

export function expectType(value: Value, wanted: Type | 'a number'): Value {
  const suits = wanted === 'a number' ? NUMBERS.includes(value.type) : wanted === value.type;
  if (suits || (wanted === 'integer' && value.type === 'long')) return value;
  return fault(
    `a value is ${typeName(value.type)} where it must be ${wanted === 'a number' ? wanted : typeName(wanted)}.`,
  );
}

export function scalarCode(value: Value): string {
  return value.rank === 0 ? value.code : fault('an array stands where a single value is needed.');
}

/** The type in which an operation on these numbers is done. */
export function widest(values: readonly Value[]): Type {
  return NUMBERS[Math.max(...values.map((value) => NUMBERS.indexOf(expectType(value, 'a number').type)))];
}

/** Brings the result of an operation, done in double precision, to its type. */
export function narrow(type: Type, code: string): string {
  if (type === 'integer') return `((${code}) | 0)`;
  if (type === 'long') return `rt.long(Math.trunc(${code}))`;
  return type === 'real' ? `Math.fround(${code})` : `(${code})`;
}

export function convert(context: Context, value: Value, type: Type): Value {
  if (value.type === type) return value;
  if (!NUMBERS.includes(type)) return expectType(value, type);
  expectType(value, 'a number');
  return type === 'double' ? { ...value, type } : elemental(context, [value], type, (code) => narrow(type, code));
}

/** Applies a formula to scalars, or to each element of arrays. It may use only its arguments and `rt`. */
export function elemental(
  { emitter }: Context,
  values: readonly Value[],
  type: Type,
  formula: (...codes: string[]) => string,
): Value {
  const rank = Math.max(0, ...values.map((value) => value.rank));
  if (rank === 0) return scalar(type, formula(...values.map(({ code }) => code)));
  const operands: Operand[] = [];
  const elements = values.map((value) => {
    if (value.rank > 0 && value.rank !== rank) fault(`arrays of rank ${value.rank} and ${rank} are combined.`);
    const name = emitter.unique('o');
    operands.push(...(value.operands ?? [{ name, code: value.code, array: value.rank > 0 }]));
    return value.operands ? value.code : value.rank > 0 ? `${name}.data[${name}.offset + k]` : name;
  });
  return { type, rank, code: formula(...elements), operands };
}

/** Code that gives a scalar or a FortranArray. */
export function materialise({ emitter }: Context, { type, code, operands }: Value): string {
  if (!operands) return code;
  const name = emitter.unique('each');
  const arrays = operands.filter(({ array }) => array).map((operand) => operand.name);
  const allocator =
    typeof type === 'string' && type !== 'character' ? `rt.allocators.${type}` : '(size) => new Array(size)';
  emitter.globals.push(
    `function ${name}(${operands.map((operand) => operand.name)}) {`,
    `const result = rt.like(${allocator}, ${arrays[0]}), values = result.data;`,
    ...arrays.map((array) => `${array} = ${array}.conforming(result.extents);`),
    `for (let k = 0; k < values.length; k++) values[k] = ${code};`,
    'return result; }',
  );
  return `${name}(${operands.map((operand) => operand.code).join(', ')})`;
}
