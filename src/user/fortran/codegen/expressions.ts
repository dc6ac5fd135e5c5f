// Constants and operators. Each operation is rounded to its Fortran type, so 1/2 is 0 and 0.1 is not 0.1D0.
import { constantOf } from '../analysis/constants.js';
import { numberType } from '../analysis/scope.js';
import { fault, unsupported } from '../fault.js';
import type { Counter, Expression } from '../syntax/tree.js';
import { callFunction } from './calls.js';
import { designate, isCall, valueOf } from './designators.js';
import type { Context } from './emitter.js';
import {
  convert,
  elemental,
  expectType,
  isInteger,
  materialise,
  narrow,
  scalar,
  scalarCode,
  type Value,
  widest,
} from './values.js';

const COMPARISONS: Readonly<Record<string, string>> = {
  '==': '===',
  '/=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

const LOGIC: Readonly<Record<string, (a: string, b: string) => string>> = {
  '.AND.': (a, b) => `(${a} && ${b})`,
  '.OR.': (a, b) => `(${a} || ${b})`,
  '.EQV.': (a, b) => `(!${a} === !${b})`,
  '.NEQV.': (a, b) => `(!${a} !== !${b})`,
};

function literal({ scope }: Context, text: string, bytes?: Expression): Value {
  const size = bytes ? constantOf(bytes, scope) : text.includes('D') ? 8 : 4;
  const type = numberType(/^\d+$/.test(text) ? 'INTEGER' : 'REAL', size);
  const exact = Number(text.replace('D', 'E'));
  const value = type === 'real' ? Math.fround(exact) : exact;
  const limit = type === 'integer' ? 2 ** 31 : type === 'long' ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  return value <= limit ? scalar(type, String(value)) : fault(`${text} is too large for its type.`);
}

function raise(context: Context, base: Value, exponent: Value): Value {
  const type = widest([base, exponent]);
  if (!isInteger(exponent.type)) {
    const operands = [base, exponent].map((value) => convert(context, value, type));
    return elemental(context, operands, type, (a, b) => narrow(type, `Math.pow(${a}, ${b})`));
  }
  const rounding = type === 'real' ? ', Math.fround' : '';
  const formula = (a: string, b: string): string =>
    exponent.code === '2' ? `rt.square(${a})` : `rt.power(${a}, ${b}${rounding})`;
  return elemental(context, [base, exponent], type, (a, b) => narrow(type, formula(a, b)));
}

export function operate(context: Context, operator: string, left: Value, right: Value): Value {
  const both = [left, right];
  if (operator in LOGIC)
    return elemental(
      context,
      both.map((value) => expectType(value, 'logical')),
      'logical',
      LOGIC[operator],
    );
  if (operator === '**') return raise(context, left, right);
  const comparison = COMPARISONS[operator];
  if (operator === '//' || (comparison && left.type === 'character')) {
    const strings = both.map((value) => expectType(value, 'character'));
    if (!comparison) return elemental(context, strings, 'character', (a, b) => `(${a} + ${b})`);
    return elemental(context, strings, 'logical', (a, b) => `(rt.compare(${a}, ${b}) ${comparison} 0)`);
  }
  const type = widest(both);
  const numbers = both.map((value) => convert(context, value, type));
  if (comparison) return elemental(context, numbers, 'logical', (a, b) => `(${a} ${comparison} ${b})`);
  return elemental(context, numbers, type, (a, b) => {
    if (operator === '*' && type === 'integer') return `Math.imul(${a}, ${b})`;
    return narrow(type, operator === '/' && isInteger(type) ? `rt.divide(${a}, ${b})` : `${a} ${operator} ${b}`);
  });
}

function unary(context: Context, operator: string, value: Value): Value {
  if (operator === '.NOT.') return elemental(context, [expectType(value, 'logical')], 'logical', (a) => `(!${a})`);
  if (operator !== '()') expectType(value, 'a number');
  return elemental(context, [value], value.type, (a) => (operator === '-' ? narrow(value.type, `-${a}`) : a));
}

/** The limits of an implied loop that has a counter of its own, and the context of what it repeats. */
export function impliedLoop(context: Context, { variable, from, to, step }: Counter): [string, Context] {
  const counter = context.emitter.unique('i');
  const limits = [from, to, step].map((limit) => (limit ? integerCode(context, limit) : '1'));
  return [`${limits}, (${counter})`, { ...context, counters: new Map(context.counters).set(variable, counter) }];
}

function constructorItems(context: Context, items: readonly Expression[]): Value {
  const values = items.map((item) => {
    if (item.kind !== 'loop') return evaluate(context, item);
    const [head, inner] = impliedLoop(context, item.counter);
    const { type, code } = constructorItems(inner, item.items);
    return scalar(type, `rt.loop(${head} => ${code})`);
  });
  const { type } = values[0];
  return scalar(type, `[${values.map((value) => materialise(context, expectType(value, type))).join(', ')}]`);
}

export function evaluate(context: Context, expression: Expression): Value {
  switch (expression.kind) {
    case 'number':
      return literal(context, expression.text, expression.bytes);
    case 'string':
      return scalar('character', context.emitter.constant(expression.text));
    case 'logical':
      return scalar('logical', String(expression.value));
    case 'unary':
      return unary(context, expression.operator, evaluate(context, expression.operand));
    case 'binary':
      return operate(
        context,
        expression.operator,
        evaluate(context, expression.left),
        evaluate(context, expression.right),
      );
    case 'array': {
      const { type, code } = constructorItems(context, expression.items);
      return { type, rank: 1, code: `rt.construct(${code})` };
    }
    case 'apply':
      if (expression.base.kind === 'name' && isCall(context, expression)) {
        return callFunction(context, expression.base.name, expression.args);
      }
      return valueOf(designate(context, expression));
    case 'name':
    case 'member':
      return valueOf(designate(context, expression));
    case 'unsupported':
      return unsupported(expression.what);
    default:
      return fault('a value is needed here.');
  }
}

export function integerCode(context: Context, expression: Expression): string {
  return scalarCode(expectType(evaluate(context, expression), 'integer'));
}

export function conditionCode(context: Context, expression: Expression): string {
  return scalarCode(expectType(evaluate(context, expression), 'logical'));
}
