// Integer constants that must be known before the code runs: kinds, and the sizes of arrays that last.
import type { Expression } from '../syntax/tree.js';
import type { Local, Scope } from './scope.js';

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '**': (a, b) => Math.trunc(a ** b),
};

const ENVIRONMENT_KINDS: Readonly<Record<string, number>> = { INT32: 4, INT64: 8, REAL32: 4, REAL64: 8 };

const parameters = new WeakMap<Local, number | undefined>();

function parameterValue(local: Local): number | undefined {
  if (!parameters.has(local)) {
    // A constant that is defined by itself finds no value.
    parameters.set(local, undefined);
    const { attributes, initial, bounds, scope, name, type = scope.implicit.get(name[0]) } = local;
    const constant = attributes.has('PARAMETER') && !bounds && type?.base === 'INTEGER';
    if (constant && initial) parameters.set(local, constantOf(initial, scope));
  }
  return parameters.get(local);
}

function kindOf(expression: Expression, scope: Scope): number | undefined {
  if (expression.kind === 'number') {
    return expression.bytes ? constantOf(expression.bytes, scope) : expression.text.includes('D') ? 8 : 4;
  }
  const meaning = expression.kind === 'name' ? scope.find(expression.name) : undefined;
  if (meaning?.kind !== 'local') return undefined;
  return ['double', 'long'].includes(meaning.scope.typeOf(meaning) as string) ? 8 : 4;
}

function inquiry(name: string, argument: Expression, scope: Scope): number | undefined {
  if (name === 'KIND') return kindOf(argument, scope);
  const digits = constantOf(argument, scope) ?? NaN;
  if (name === 'SELECTED_REAL_KIND') return digits <= 6 ? 4 : digits <= 15 ? 8 : undefined;
  if (name === 'SELECTED_INT_KIND') return digits <= 9 ? 4 : digits <= 18 ? 8 : undefined;
  return undefined;
}

function evaluate(expression: Expression, scope: Scope): number | undefined {
  const value = (part: Expression): number => evaluate(part, scope) ?? NaN;
  switch (expression.kind) {
    case 'number':
      return /^\d+$/.test(expression.text) ? Number(expression.text) : undefined;
    case 'unary':
      return expression.operator === '-' ? 0 - value(expression.operand) : value(expression.operand);
    case 'binary':
      return OPERATIONS[expression.operator]?.(value(expression.left), value(expression.right));
    case 'name': {
      const meaning = scope.find(expression.name);
      if (meaning?.kind === 'local') return parameterValue(meaning);
      return ENVIRONMENT_KINDS[meaning?.kind === 'imported' ? meaning.name : expression.name];
    }
    case 'apply': {
      const { base, args } = expression;
      return base.kind === 'name' && args.length > 0 ? inquiry(base.name, args[0].value, scope) : undefined;
    }
    default:
      return undefined;
  }
}

/** Undefined unless the expression is an integer constant. */
export function constantOf(expression: Expression, scope: Scope): number | undefined {
  const value = evaluate(expression, scope);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** The number of elements, if every bound is a constant. */
export function constantSize({ bounds = [], scope }: Local): number | undefined {
  let size = 1;
  for (const { lower, upper } of bounds) {
    const [first, last] = [lower ? constantOf(lower, scope) : 1, upper && constantOf(upper, scope)];
    if (first === undefined || last === undefined) return undefined;
    size *= Math.max(last - first + 1, 0);
  }
  return size;
}
