// The intrinsic procedures.
import { constantOf } from '../analysis/constants.js';
import { numberType } from '../analysis/scope.js';
import { fault, unsupported } from '../fault.js';
import type { Type } from '../host.js';
import type { Argument, Expression } from '../syntax/tree.js';
import { store } from './assignments.js';
import { arrange } from './calls.js';
import { designate } from './designators.js';
import type { Context } from './emitter.js';
import { evaluate, operate } from './expressions.js';
import {
  convert,
  elemental,
  expectType,
  isInteger,
  materialise,
  narrow,
  scalar,
  scalarCode,
  sequence,
  type Value,
  widest,
} from './values.js';
import { parameterName } from './variables.js';

type Intrinsic<Result = Value> = (context: Context, name: string, args: readonly Argument[]) => Result;
type Formula = (...codes: string[]) => string;

/** A signature lists the parameters, with "?" after those that may be left out. */
function withExpressions<Result>(
  signature: string,
  translate: (context: Context, ...args: Expression[]) => Result,
): Intrinsic<Result> {
  return (context, name, args) => {
    const parameters = signature.split(' ');
    const ordered = arrange(
      name,
      args,
      parameters.map((parameter) => parameter.replace('?', '')),
    );
    const missing = parameters.find((parameter, at) => !ordered[at] && !parameter.endsWith('?'));
    return missing
      ? fault(`${name} is not given its argument ${missing}.`)
      : translate(context, ...(ordered as Expression[]));
  };
}

function withValues(signature: string, translate: (context: Context, ...values: Value[]) => Value): Intrinsic {
  return withExpressions(signature, (context, ...args) =>
    translate(context, ...args.map((arg) => arg && evaluate(context, arg))),
  );
}

/** The result has the type of the arguments. */
function numeric(context: Context, values: readonly Value[], formula: Formula, forIntegers?: Formula): Value {
  const type = widest(values);
  const chosen = isInteger(type)
    ? (forIntegers ?? fault('this function takes a real number, not an integer.'))
    : formula;
  return elemental(
    context,
    values.map((value) => convert(context, value, type)),
    type,
    (...codes) => narrow(type, chosen(...codes)),
  );
}

const call =
  (name: string): Formula =>
  (...codes) =>
    `${name}(${codes.join(', ')})`;

const ofReals = (signature: string, formula: Formula): Intrinsic =>
  withValues(signature, (context, ...values) => numeric(context, values, formula));

const ofNumbers = (signature: string, formula: Formula, forIntegers = formula): Intrinsic =>
  withValues(signature, (context, ...values) => numeric(context, values, formula, forIntegers));

const ofMany =
  (formula: Formula): Intrinsic =>
  (context, name, args) =>
    args.length < 2
      ? fault(`${name} takes two arguments or more.`)
      : numeric(
          context,
          args.map(({ value }) => evaluate(context, value)),
          formula,
          formula,
        );

/** Takes arguments of the given types, element by element. */
const typed = (signature: string, types: readonly Type[], result: Type, formula: Formula): Intrinsic =>
  withValues(signature, (context, ...values) =>
    elemental(
      context,
      values.filter(Boolean).map((value, at) => expectType(value, types[at])),
      result,
      formula,
    ),
  );

const conversion = (base: 'INTEGER' | 'REAL', bytes: number, formula: Formula = (code) => code): Intrinsic =>
  withExpressions('A KIND?', (context, argument, kind) => {
    const type = numberType(base, kind ? constantOf(kind, context.scope) : bytes);
    return elemental(context, [expectType(evaluate(context, argument), 'a number')], type, (code) =>
      narrow(type, formula(code)),
    );
  });

const LIMITS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  HUGE: { integer: 2 ** 31 - 1, long: Number.MAX_SAFE_INTEGER, real: 2 ** 128 - 2 ** 104, double: Number.MAX_VALUE },
  TINY: { real: 2 ** -126, double: 2 ** -1022 },
  EPSILON: { real: 2 ** -23, double: 2 ** -52 },
};

const limit: Intrinsic = (context, name, args) =>
  withValues('X', (_, { type }) =>
    scalar(type, String(LIMITS[name][type as string] ?? fault(`${name} takes a real number.`))),
  )(context, name, args);

const kindInquiry: Intrinsic = ({ scope }, name, args) =>
  scalar(
    'integer',
    String(
      constantOf({ kind: 'apply', base: { kind: 'name', name }, args }, scope) ?? unsupported(`This use of ${name}`),
    ),
  );

function arrayCode(context: Context, value: Value): string {
  return value.rank > 0 ? materialise(context, value) : fault('a single value stands where an array is needed.');
}

const optionalCode = (context: Context, value?: Value): string => (value ? materialise(context, value) : 'undefined');
const rounding = (type: Type): string => `(x) => ${narrow(type, 'x')}`;

/** The second argument is the dimension or the mask, by its type. */
function reduce(context: Context, fold: string, type: Type, array: Value, second?: Value, third?: Value): Value {
  const [dimension, mask] = second?.type === 'logical' ? [undefined, second] : [second, third];
  const code = `rt.reduce(rt.folds.${fold}, ${arrayCode(context, array)}, ${optionalCode(context, mask)}, ${optionalCode(context, dimension)})`;
  return { type, rank: dimension ? array.rank - 1 : 0, code };
}

const reduction = (fold: (type: Type) => string): Intrinsic =>
  withValues('ARRAY DIM? MASK?', (context, array, ...rest) =>
    reduce(context, fold(widest([array])), array.type, array, ...rest),
  );

const tally = (fold: string, type: Type): Intrinsic =>
  withValues('MASK DIM?', (context, mask, dimension) =>
    reduce(context, `${fold}()`, type, expectType(mask, 'logical'), dimension),
  );

const location = (sign: number): Intrinsic =>
  withValues('ARRAY DIM? MASK?', (context, array, second, third) => {
    const kept = context.frame.temporary();
    const named = { type: array.type, rank: array.rank, code: `(${kept} = ${arrayCode(context, array)})` };
    const found = reduce(context, `location(${sign})`, 'integer', named, second, third);
    return second && second.type !== 'logical'
      ? found
      : { type: 'integer', rank: 1, code: `rt.subscriptsAt(${found.code}, ${kept})` };
  });

const inquiry = (what: string): Intrinsic =>
  withValues('ARRAY DIM?', (context, array, dimension) => ({
    type: 'integer',
    rank: dimension ? 0 : 1,
    code: `rt.inquire(${arrayCode(context, array)}, '${what}', ${optionalCode(context, dimension)})`,
  }));

const hasTarget = withExpressions('ARRAY', (context, expression) => {
  const { setup, rank, read, slot } = designate(context, expression);
  return scalar('logical', sequence([...setup, rank > 0 ? `${read}.allocated` : `(${slot} !== null)`]));
});

const MATHEMATICS = 'sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh'.split(' ');
const [TEXT, TWO_TEXTS, TWO_INTEGERS]: Type[][] = [
  ['character'],
  ['character', 'character', 'logical'],
  ['integer', 'integer'],
];

const GENERIC: Readonly<Record<string, Intrinsic>> = {
  ...Object.fromEntries(MATHEMATICS.map((name) => [name.toUpperCase(), ofReals('X', call(`Math.${name}`))])),
  ATAN2: ofReals('Y X', call('Math.atan2')),
  HYPOT: ofReals('X Y', call('Math.hypot')),
  ERF: ofReals('X', call('rt.erf')),
  ERFC: ofReals('X', call('rt.erfc')),
  AINT: ofReals('A', call('Math.trunc')),
  ANINT: ofReals('A', call('rt.nearest')),
  ABS: ofNumbers('A', call('Math.abs')),
  SIGN: ofNumbers('A B', call('rt.sign')),
  DIM: ofNumbers('X Y', (a, b) => `Math.max(${a} - ${b}, 0)`),
  MOD: ofNumbers('A P', (a, b) => `${a} % ${b}`, call('rt.remainder')),
  MODULO: ofNumbers('A P', call('rt.modulo')),
  MAX: ofMany(call('Math.max')),
  MIN: ofMany(call('Math.min')),
  INT: conversion('INTEGER', 4),
  NINT: conversion('INTEGER', 4, call('rt.nearest')),
  FLOOR: conversion('INTEGER', 4, call('Math.floor')),
  CEILING: conversion('INTEGER', 4, call('Math.ceil')),
  REAL: conversion('REAL', 4),
  DBLE: conversion('REAL', 8),
  ISNAN: withValues('X', (context, value) => elemental(context, [value], 'logical', call('Number.isNaN'))),
  ...Object.fromEntries(Object.keys(LIMITS).map((name) => [name, limit])),
  KIND: kindInquiry,
  SELECTED_REAL_KIND: kindInquiry,
  SELECTED_INT_KIND: kindInquiry,
  IAND: typed('I J', TWO_INTEGERS, 'integer', (a, b) => `(${a} & ${b})`),
  IOR: typed('I J', TWO_INTEGERS, 'integer', (a, b) => `(${a} | ${b})`),
  IEOR: typed('I J', TWO_INTEGERS, 'integer', (a, b) => `(${a} ^ ${b})`),
  ISHFT: typed('I SHIFT', TWO_INTEGERS, 'integer', call('rt.shift')),
  BTEST: typed('I POS', TWO_INTEGERS, 'logical', (a, b) => `((${a} >> ${b} & 1) === 1)`),

  LEN: withValues('STRING', (context, text) => {
    const code = materialise(context, expectType(text, 'character'));
    return scalar('integer', `${code}${text.rank > 0 ? '.value' : ''}.length`);
  }),
  LEN_TRIM: typed('STRING', TEXT, 'integer', (text) => `rt.trim(${text}).length`),
  TRIM: typed('STRING', TEXT, 'character', call('rt.trim')),
  ADJUSTL: typed('STRING', TEXT, 'character', call('rt.adjustLeft')),
  ADJUSTR: typed('STRING', TEXT, 'character', call('rt.adjustRight')),
  INDEX: typed('STRING SUBSTRING BACK?', TWO_TEXTS, 'integer', call('rt.position')),
  SCAN: typed('STRING SET BACK?', TWO_TEXTS, 'integer', (text, set, back) => `rt.scan(${text}, ${set}, true, ${back})`),
  VERIFY: typed(
    'STRING SET BACK?',
    TWO_TEXTS,
    'integer',
    (text, set, back) => `rt.scan(${text}, ${set}, false, ${back})`,
  ),
  REPEAT: typed('STRING NCOPIES', ['character', 'integer'], 'character', (text, count) => `${text}.repeat(${count})`),
  CHAR: typed('I', ['integer'], 'character', call('String.fromCharCode')),
  ICHAR: typed('C', TEXT, 'integer', (text) => `${text}.charCodeAt(0)`),

  MERGE: withValues('TSOURCE FSOURCE MASK', (context, yes, no, mask) =>
    elemental(
      context,
      [expectType(mask, 'logical'), yes, expectType(no, yes.type)],
      yes.type,
      (test, a, b) => `(${test} ? ${a} : ${b})`,
    ),
  ),
  SUM: reduction((type) => `sum(${rounding(type)})`),
  PRODUCT: reduction((type) => `product(${rounding(type)})`),
  MAXVAL: reduction((type) => `extreme(1, ${-LIMITS.HUGE[type as string] - Number(type === 'integer')})`),
  MINVAL: reduction((type) => `extreme(-1, ${LIMITS.HUGE[type as string]})`),
  MAXLOC: location(1),
  MINLOC: location(-1),
  COUNT: tally('count', 'integer'),
  ANY: tally('any', 'logical'),
  ALL: tally('all', 'logical'),
  DOT_PRODUCT: withValues('VECTOR_A VECTOR_B', (context, a, b) => {
    const products = operate(context, '*', a, b);
    return reduce(context, `sum(${rounding(products.type)})`, products.type, products);
  }),
  MATMUL: withValues('MATRIX_A MATRIX_B', (context, a, b) => {
    const type = widest([a, b]);
    return {
      type,
      rank: a.rank + b.rank - 2,
      code: `rt.multiply(${arrayCode(context, a)}, ${arrayCode(context, b)}, ${rounding(type)})`,
    };
  }),
  TRANSPOSE: withValues('MATRIX', (context, matrix) => ({
    type: matrix.type,
    rank: 2,
    code: `rt.transpose(${arrayCode(context, matrix)})`,
  })),
  PACK: withValues('ARRAY MASK', (context, array, mask) => ({
    type: array.type,
    rank: 1,
    code: `rt.pack(${arrayCode(context, array)}, ${materialise(context, mask)})`,
  })),
  RESHAPE: withExpressions('SOURCE SHAPE', (context, from, shape) => {
    const [source, extents] = [evaluate(context, from), evaluate(context, shape)];
    const like =
      shape.kind === 'apply' && shape.base.kind === 'name' && shape.base.name === 'SHAPE'
        ? shape.args[0].value
        : undefined;
    const rank =
      shape.kind === 'array'
        ? shape.items.length
        : like
          ? evaluate(context, like).rank
          : unsupported('RESHAPE to the shape in a variable');
    return {
      type: source.type,
      rank,
      code: `rt.reshape(${arrayCode(context, source)}, ${arrayCode(context, extents)})`,
    };
  }),
  SIZE: withValues('ARRAY DIM?', (context, array, dimension) => {
    const code = arrayCode(context, array);
    return scalar('integer', dimension ? `rt.inquire(${code}, 'extent', ${scalarCode(dimension)})` : `${code}.size`);
  }),
  SHAPE: inquiry('extent'),
  LBOUND: inquiry('lower'),
  UBOUND: inquiry('upper'),
  ALLOCATED: hasTarget,
  ASSOCIATED: hasTarget,
  PRESENT: withExpressions('A', ({ scope, emitter }, argument) => {
    const dummy = argument.kind === 'name' ? scope.find(argument.name) : undefined;
    if (dummy?.kind !== 'local' || !dummy.attributes.has('DUMMY'))
      return fault('PRESENT takes the name of an argument.');
    return scalar('logical', `(${parameterName(emitter, dummy)} !== undefined)`);
  }),
};

/** The names that Fortran 77 gave to each function for one type. */
const SPECIFIC: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    [...MATHEMATICS, 'atan2', 'erf', 'erfc'].map((name) => [name.toUpperCase(), `D${name.toUpperCase()}`]),
  ),
  LOG: 'DLOG ALOG',
  LOG10: 'DLOG10 ALOG10',
  ABS: 'DABS IABS',
  SIGN: 'DSIGN ISIGN',
  DIM: 'DDIM IDIM',
  MOD: 'DMOD AMOD',
  MAX: 'DMAX1 AMAX1 MAX0',
  MIN: 'DMIN1 AMIN1 MIN0',
  AINT: 'DINT',
  ANINT: 'DNINT',
  INT: 'IFIX IDINT',
  NINT: 'IDNINT',
  REAL: 'FLOAT SNGL',
  DBLE: 'DFLOAT',
  CHAR: 'ACHAR',
  ICHAR: 'IACHAR',
};

export const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  ...GENERIC,
  ...Object.fromEntries(
    Object.entries(SPECIFIC).flatMap(([generic, names]) => names.split(' ').map((name) => [name, GENERIC[generic]])),
  ),
};

export const INTRINSIC_SUBROUTINES: Readonly<Record<string, Intrinsic<string>>> = {
  RANDOM_NUMBER: withExpressions('HARVEST', (context, harvest) => {
    const target = designate(context, harvest);
    if (target.rank === 0) return store(context, target, scalar('double', 'rt.random()'));
    return sequence([...target.setup, `${target.read}.fill(0, rt.random)`]);
  }),
  CPU_TIME: withExpressions('TIME', (context, time) =>
    store(context, designate(context, time), scalar('double', '(performance.now() / 1000)')),
  ),
  FLUSH: () => 'rt.files.flush()',
};
