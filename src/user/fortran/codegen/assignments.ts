// Assignments, pointers and the allocation of memory.
import { fault, unsupported } from '../fault.js';
import type { Type } from '../host.js';
import type { Argument, DataSet, Expression } from '../syntax/tree.js';
import { designate, type Designator } from './designators.js';
import type { Context } from './emitter.js';
import { evaluate, impliedLoop, integerCode } from './expressions.js';
import { convert, elemental, materialise, narrow, scalar, scalarCode, sequence, type Value } from './values.js';
import { allocator, blank } from './variables.js';

/** The last argument of `assign` and `fill`: strings keep their length, and structures their identity. */
function merger(type: Type): string {
  return type === 'character' ? ', rt.refit' : typeof type === 'string' ? '' : ', rt.copyStructure';
}

/** Assigns to a scalar whose setup has run. */
export function put({ type, name, read, slot, write, readOnly }: Designator, code: string): string {
  if (readOnly) return fault(`${name} cannot be changed here.`);
  if (write) return write(code);
  if (typeof type !== 'string') return `rt.copyStructure(${code}, ${read})`;
  return `${slot} = ${type === 'character' ? `rt.refit(${code}, ${slot})` : code}`;
}

function putArray(context: Context, target: Designator, value: Value): string {
  const { type, rank, name, read, local } = target;
  if (target.readOnly) fault(`${name} cannot be changed here.`);
  if (value.rank === 0) return `${read}.whole('${name}').fill(${value.code}${merger(type)})`;
  if (value.rank !== rank) fault(`an array of rank ${value.rank} is assigned to one of rank ${rank}.`);
  const source = materialise(context, value);
  if (!local?.attributes.has('ALLOCATABLE')) return `${read}.whole('${name}').assign(${source}${merger(type)})`;
  const kept = context.frame.temporary();
  return `rt.reallocate(${read}, ${kept} = ${source}, ${allocator(context, type, local)}).assign(${kept}${merger(type)})`;
}

export function store(context: Context, target: Designator, value: Value): string {
  const converted = convert(context, value, target.type);
  return sequence([
    ...target.setup,
    target.rank > 0 ? putArray(context, target, converted) : put(target, scalarCode(converted)),
  ]);
}

/** Under WHERE, an element that the mask leaves out is not even computed. */
export function storeWhere(context: Context, target: Designator, value: Value, mask: Value): string {
  const old = { type: target.type, rank: target.rank, code: target.read };
  const choices = [mask, convert(context, value, target.type), old];
  return store(
    context,
    target,
    elemental(context, choices, target.type, (test, yes, no) => `(${test} ? ${yes} : ${no})`),
  );
}

function dynamicVariable(context: Context, expression: Expression): Designator {
  const target = designate(context, expression);
  return target.dynamic && !target.readOnly ? target : fault(`${target.name} is neither a pointer nor allocatable.`);
}

function emptied({ rank, slot }: Designator): string {
  return rank > 0 ? `${slot}.associate(rt.FortranArray.unallocated(${rank}))` : `${slot} = null`;
}

export function point(context: Context, pointer: Expression, value: Expression): string {
  const from = dynamicVariable(context, pointer);
  if (value.kind === 'apply' && value.base.kind === 'name' && value.base.name === 'NULL')
    return sequence([...from.setup, emptied(from)]);
  const to = designate(context, value);
  if (to.type !== from.type || to.rank !== from.rank) fault(`${from.name} and ${to.name} differ in type or rank.`);
  const link =
    from.rank > 0 ? `rt.point(${from.slot}, ${to.read})` : `${from.slot} = ${to.dynamic ? to.slot : to.read}`;
  return sequence([...from.setup, ...to.setup, link]);
}

function allocate(context: Context, expression: Expression): string {
  const shaped = expression.kind === 'apply';
  const target = dynamicVariable(context, shaped ? expression.base : expression);
  const { type, rank, name, slot, local } = target;
  const axes = shaped
    ? expression.args.map(({ value }) => (value.kind === 'range' ? [value.from, value.to] : [undefined, value]))
    : [];
  if (axes.length !== rank) fault(`${name} has rank ${rank}, but is given ${axes.length} bounds.`);
  if (rank === 0) return sequence([...target.setup, `${slot} = ${blank(context, type, local)}`]);
  const bounds = [0, 1].map((end) => axes.map((axis) => (axis[end] ? integerCode(context, axis[end]) : '1')));
  const twice = `${slot}.allocated && rt.fault('${name} is allocated already.')`;
  const made = `${slot}.associate(rt.newArray(${allocator(context, type, local)}, [${bounds[0]}], [${bounds[1]}]))`;
  return sequence([...target.setup, ...(local?.attributes.has('ALLOCATABLE') ? [twice] : []), made]);
}

/** ALLOCATE, DEALLOCATE and NULLIFY. A failure stops the run even with STAT=, which is then always zero. */
export function manage(context: Context, action: string, args: readonly Argument[]): string {
  const steps = args.map(({ keyword, value }) => {
    if (keyword === 'STAT') return store(context, designate(context, value), scalar('integer', '0'));
    if (keyword) return unsupported(`${keyword}= in ${action.toUpperCase()}`);
    if (action === 'allocate') return allocate(context, value);
    const target = dynamicVariable(context, value);
    return sequence([...target.setup, emptied(target)]);
  });
  return steps.join(', ');
}

function dataTarget(context: Context, expression: Expression, next: string): string {
  if (expression.kind === 'loop') {
    const [head, inner] = impliedLoop(context, expression.counter);
    return `rt.loop(${head} => [${expression.items.map((item) => dataTarget(inner, item, next))}])`;
  }
  const target = designate(context, expression);
  const { type, rank, read } = target;
  const value =
    type === 'character' || type === 'logical' || typeof type !== 'string' ? `${next}()` : narrow(type, `${next}()`);
  if (rank === 0) return store(context, target, scalar(type, value));
  const element = type === 'character' ? `(_, old) => rt.refit(${value}, old)` : `() => ${value}`;
  return sequence([...target.setup, `${read}.fill(undefined, ${element})`]);
}

export function data(context: Context, { targets, values }: DataSet): string {
  const next = context.emitter.unique('next');
  const pairs = values.map(
    ({ repeat, value }) => `[${repeat ? integerCode(context, repeat) : 1}, ${scalarCode(evaluate(context, value))}]`,
  );
  const steps = targets.map((target) => dataTarget(context, target, next));
  return `{ const ${next} = rt.dataValues([${pairs}]); ${steps.join('; ')}; }`;
}
