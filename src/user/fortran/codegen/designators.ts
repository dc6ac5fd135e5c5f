// Variables and their parts: elements, sections, substrings and components.
import { constantOf } from '../analysis/constants.js';
import type { Local, UserType } from '../analysis/scope.js';
import { fault, unsupported } from '../fault.js';
import type { Component, HostVariable } from '../host.js';
import type { Application, Expression, Range } from '../syntax/tree.js';
import type { Context } from './emitter.js';
import { evaluate, integerCode } from './expressions.js';
import { elemental, expectType, materialise, scalar, scalarCode, sequence, type Value } from './values.js';
import { lengthOf, parameterName, use } from './variables.js';

export interface Designator extends Component {
  /** For messages. */
  readonly name: string;
  /** Expressions to evaluate first. After them, the others may be repeated at no cost and with no effect. */
  readonly setup: readonly string[];
  readonly read: string;
  /** What to assign to, for a scalar or for a pointer to a structure. */
  readonly slot?: string;
  /** How to assign to a part of a string. */
  readonly write?: (text: string) => string;
  /** The Reference, for a scalar that has one, or the array of an argument that may be absent. */
  readonly reference?: string;
  /** Whether the elements of an array may be apart. */
  readonly scattered?: boolean;
  /** The declaration, for a whole variable or component of the user's. */
  readonly local?: Local;
}

export function valueOf({ type, rank, setup, read, dynamic, name }: Designator): Value {
  return { type, rank, code: sequence([...setup, dynamic && rank > 0 ? `${read}.whole('${name}')` : read]) };
}

/** Names the result of some code, so that it is evaluated once. */
function pinned({ frame }: Context, setup: string[], code: string): string {
  if (/^[\w$]+$/.test(code)) return code;
  const temporary = frame.temporary();
  setup.push(`${temporary} = ${code}`);
  return temporary;
}

function held(shape: Component, name: string, setup: readonly string[], slot: string): Designator {
  const pointer = shape.dynamic && shape.rank === 0;
  return {
    ...shape,
    name,
    setup,
    slot,
    read: pointer ? `rt.present(${slot}, '${name}')` : slot,
    scattered: shape.dynamic,
  };
}

function dummyScalar(context: Context, local: Local, shape: Component): Designator {
  const reference = parameterName(context.emitter, local);
  const checked = local.attributes.has('OPTIONAL') ? `rt.present(${reference}, '${local.name}')` : reference;
  const slot = `${checked}.data[${reference}.offset]`;
  const whole = { ...held(shape, local.name, [], slot), reference, local };
  const length = shape.type === 'character' ? lengthOf(context, local) : undefined;
  if (!length) return whole;
  // A dummy string may be shorter than the one that is passed.
  const write = (text: string): string =>
    `${slot} = rt.replaceSubstring(${slot}, ${text}, 1, Math.min(${length}, ${slot}.length))`;
  return { ...whole, read: `rt.fit(${slot}, ${length})`, write };
}

export function localVariable(context: Context, local: Local): Designator {
  const { name, attributes, scope, initial } = local;
  const shape = { ...scope.describe(local), readOnly: attributes.has('PARAMETER') };
  const known =
    shape.readOnly && shape.type === 'integer' && shape.rank === 0 && initial ? constantOf(initial, scope) : undefined;
  if (known !== undefined) return held(shape, name, [], `(${known})`);
  const identifier = use(context.emitter, local);
  if (shape.rank === 0 && attributes.has('DUMMY')) return dummyScalar(context, local, shape);
  if (shape.rank === 0 && local.common !== undefined)
    return { ...held(shape, name, [], `${identifier}.data[0]`), reference: identifier };
  const whole = { ...held(shape, name, [], identifier), local, scattered: local.bounds?.some(({ upper }) => !upper) };
  return attributes.has('OPTIONAL')
    ? { ...whole, reference: identifier, read: `rt.present(${identifier}, '${name}')` }
    : whole;
}

function hostVariable({ emitter, frame }: Context, name: string, variable: HostVariable): Designator {
  const { type, rank } = variable;
  const copy = frame.hostCopy(variable);
  emitter.referenced.add(name);
  const setup = [`${copy} ??= ${emitter.constant(variable)}.storage()`];
  return rank > 0
    ? held({ type, rank }, name, setup, copy)
    : { ...held({ type, rank }, name, setup, `${copy}.data[0]`), reference: copy };
}

function variable(context: Context, name: string): Designator {
  const counter = context.counters?.get(name);
  if (counter) return held({ type: 'integer', rank: 0, readOnly: true }, name, [], counter);
  const meaning = context.scope.resolve(name);
  if (meaning.kind === 'local') return localVariable(context, meaning);
  if (meaning.kind === 'host') return hostVariable(context, meaning.name, meaning.variable);
  if (meaning.kind === 'imported')
    return fault(`${meaning.name} is not one of TELEMAC's variables that user Fortran can reach.`);
  return fault(`${name} is not a variable.`);
}

function member(context: Context, base: Designator, component: string): Designator {
  const { type } = base;
  const name = `${base.name}%${component}`;
  const shape = typeof type === 'string' ? undefined : type.components.get(component);
  if (!shape) return fault(`${base.name} has no component ${component} that user Fortran can reach.`);
  const setup = [...base.setup];
  const parent = pinned(context, setup, base.read);
  if (base.rank === 0) {
    const local = (type as UserType).members?.find((candidate) => candidate.name === component);
    return { ...held(shape, name, setup, `${parent}.${component}`), local };
  }
  if (shape.rank > 0) return unsupported(`${name}, an array within an array of structures,`);
  return {
    ...shape,
    rank: base.rank,
    name,
    setup,
    read: pinned(context, setup, `rt.component(${parent}, '${component}')`),
    scattered: true,
  };
}

function substring(context: Context, base: Designator, { from, to }: Range): Designator {
  const setup = [...base.setup];
  const limits = [from ? integerCode(context, from) : '1', ...(to ? [integerCode(context, to)] : [])];
  const span = limits.map((limit) => pinned(context, setup, limit)).join(', ');
  const write = (text: string): string => {
    const whole = `rt.replaceSubstring(${base.read}, ${text}, ${span})`;
    return base.write?.(whole) ?? `${base.slot} = ${whole}`;
  };
  const { type, name, readOnly } = base;
  return { type, rank: 0, name, setup, readOnly, read: `rt.substring(${base.read}, ${span})`, write };
}

/** A(LIST) can be read, but not assigned to. */
function gathered(context: Context, base: Designator, subscripts: readonly Value[]): Designator {
  if (subscripts.filter(({ rank }) => rank > 0).length > 1) unsupported('More than one vector subscript');
  const { type, name } = base;
  const source = scalar(type, valueOf(base).code);
  const pick = (array: string, ...indices: string[]): string =>
    `${array}.data[${array}.index([${indices}], '${name}')]`;
  const setup: string[] = [];
  const read = pinned(context, setup, materialise(context, elemental(context, [source, ...subscripts], type, pick)));
  return { type, rank: 1, name, setup, read, readOnly: true };
}

function subscripted(context: Context, base: Designator, { args }: Application): Designator {
  const { type, rank, name, readOnly } = base;
  const first = args[0]?.value;
  if (rank === 0 && type === 'character' && args.length === 1 && first.kind === 'range')
    return substring(context, base, first);
  if (rank !== args.length || rank === 0) {
    fault(
      rank === 0
        ? `${name} is not an array.`
        : `${name} has ${rank} subscript${rank > 1 ? 's' : ''}, not ${args.length}.`,
    );
  }
  const subscripts = args.map(({ value }) =>
    value.kind === 'range' ? value : expectType(evaluate(context, value), 'integer'),
  );
  const indices = subscripts.filter((subscript) => 'code' in subscript);
  if (indices.length === rank && indices.some((index) => index.rank > 0)) return gathered(context, base, indices);
  const setup = [...base.setup];
  const array = pinned(context, setup, base.read);
  const optional = (part: Expression | undefined): string => (part ? integerCode(context, part) : 'undefined');
  const list = subscripts.map((part) =>
    'code' in part ? scalarCode(part) : `[${[part.from, part.to, part.step].map(optional)}]`,
  );
  if (indices.length < rank) {
    const read = pinned(context, setup, `${array}.section([${list}], '${name}')`);
    return { type, rank: rank - indices.length, name, setup, read, readOnly, scattered: true };
  }
  const index = pinned(
    context,
    setup,
    rank > 2 ? `${array}.index([${list}], '${name}')` : `${array}.index${rank}(${list}, '${name}')`,
  );
  return {
    ...held({ type, rank: 0, readOnly }, name, setup, `${array}.data[${index}]`),
    reference: `new rt.Reference(${array}.data, ${index})`,
  };
}

/** Whether NAME(...) calls a function. */
export function isCall({ scope }: Context, { base, args }: Application): boolean {
  if (base.kind !== 'name') return false;
  const meaning = scope.find(base.name);
  if (args.some(({ value }) => value.kind === 'range')) return false;
  return meaning?.kind === 'local' ? !meaning.bounds : meaning?.kind !== 'host';
}

export function isVariable(context: Context, expression: Expression): boolean {
  const { kind } = expression;
  return kind === 'name' || kind === 'member' || (kind === 'apply' && !isCall(context, expression));
}

export function designate(context: Context, expression: Expression): Designator {
  switch (expression.kind) {
    case 'name':
      return variable(context, expression.name);
    case 'member':
      return member(context, designate(context, expression.base), expression.name);
    case 'apply':
      return subscripted(context, designate(context, expression.base), expression);
    case 'string':
      return held({ type: 'character', rank: 0, readOnly: true }, 'a constant', [], evaluate(context, expression).code);
    default:
      return fault('a variable is needed here.');
  }
}
