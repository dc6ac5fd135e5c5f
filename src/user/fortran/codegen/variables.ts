// Where each variable lives, and how it is set up. A variable is declared only once a statement uses it.
import { constantOf, constantSize } from '../analysis/constants.js';
import type { Local, UserType } from '../analysis/scope.js';
import { Fault, fault, unsupported } from '../fault.js';
import type { DerivedType, Type } from '../host.js';
import { BYTES } from '../runtime/io/writers.js';
import type { Expression } from '../syntax/tree.js';
import { store } from './assignments.js';
import type { Designator } from './designators.js';
import type { Context, Emitter } from './emitter.js';
import { evaluate, integerCode } from './expressions.js';

export function parameterName(emitter: Emitter, dummy: Local): string {
  return `a${emitter.identifier(dummy, dummy.name)}`;
}

/** The declared length of a string, or undefined for one that takes the length of what it is given. */
export function lengthOf(context: Context, local: Local): string | undefined {
  const { size } = local.type ?? local.scope.implicit.get(local.name[0]) ?? {};
  if (size?.kind === 'range') return unsupported('A string of deferred length');
  return size?.kind === 'star' ? undefined : size ? integerCode({ ...context, scope: local.scope }, size) : '1';
}

/** The name of a function that makes a value of the type. */
function maker({ emitter, scope }: Context, type: DerivedType): string {
  const create = scope.program.host.create(type);
  if (create) return emitter.constant(create);
  const { members } = type as UserType;
  if (!members) return unsupported(`A variable of TYPE(${type.name})`);
  return emitter.identifier(type, 'make', (name) => {
    const steps = members.map((member) => {
      const context = { emitter, scope: member.scope, frame: emitter.startUp };
      const slot = `made.${member.name}`;
      return `${slot} = ${fresh(context, member)}; ${initialise(context, member, slot)}`;
    });
    const pointers = members.filter(({ attributes }) => attributes.has('POINTER')).map((member) => member.name);
    emitter.globals.push(
      `function ${name}() { const made = { [rt.POINTERS]: ${emitter.constant(pointers)} }; ${steps.join(' ')} return made; }`,
    );
  });
}

/** Numbers start at zero, and strings blank. */
export function blank(context: Context, type: Type, local?: Local): string {
  if (typeof type !== 'string') return `${maker(context, type)}()`;
  if (type !== 'character') return type === 'logical' ? 'false' : '0';
  return `rt.fit('', ${(local && lengthOf(context, local)) ?? fault(`${local?.name ?? 'a string'} has no length.`)})`;
}

export function allocator(context: Context, type: Type, local?: Local): string {
  if (typeof type === 'string' && type !== 'character') return `rt.allocators.${type}`;
  return `((size) => rt.generate(size, () => ${blank(context, type, local)}))`;
}

/** The lower and the upper bounds, as two lists. That of an assumed size is left out. */
function boundsCode(context: Context, { bounds = [] }: Local): string {
  const lower = bounds.map((axis) => (axis.lower ? integerCode(context, axis.lower) : 1));
  const upper = bounds.flatMap((axis) =>
    axis.upper && axis.upper.kind !== 'star' ? integerCode(context, axis.upper) : [],
  );
  return `[${lower}], [${upper}]`;
}

function fresh(context: Context, local: Local): string {
  const { type, rank, dynamic } = local.scope.describe(local);
  if (dynamic && rank > 0) return `rt.FortranArray.unallocated(${rank})`;
  if (dynamic) return typeof type === 'string' ? unsupported(`${local.name}, a pointer to a single value,`) : 'null';
  if (rank === 0) return blank(context, type, local);
  if (local.bounds?.some(({ upper }) => !upper || upper.kind === 'star'))
    fault(`the size of ${local.name} is not given.`);
  return `rt.newArray(${allocator(context, type, local)}, ${boundsCode(context, local)})`;
}

function initialise(context: Context, local: Local, slot: string): string {
  if (!local.initial) return '';
  const target: Designator = { ...local.scope.describe(local), name: local.name, setup: [], read: slot, slot };
  return `${store(context, target, evaluate(context, local.initial))};`;
}

export function hasAssumedShape({ bounds }: Local): boolean {
  return bounds?.some(({ upper }) => !upper) ?? false;
}

function dummyArray(context: Context, local: Local): string {
  const actual = parameterName(context.emitter, local);
  const { type, dynamic } = local.scope.describe(local);
  if (dynamic) return actual;
  const bounds = local.bounds ?? [];
  if (hasAssumedShape(local)) return `${actual} && rt.assumeShape(${actual}, ${boundsCode(context, local)})`;
  // Old code declares an array of unknown size as A(1).
  const { upper } = bounds[bounds.length - 1];
  const open = upper?.kind === 'number' && upper.text === '1';
  const declared = open ? { ...local, bounds: bounds.with(-1, { ...bounds.at(-1), upper: undefined }) } : local;
  const length = type === 'character' ? lengthOf(context, local) : undefined;
  const checked = length ? `rt.ofLength(${actual}, ${length}, '${local.name}')` : actual;
  return `${actual} && rt.overlay(${checked}, ${boundsCode(context, declared)})`;
}

/** Each variable follows the one before, on a multiple of its own size. */
function commonStorage(context: Context, local: Local, block: string): string {
  const { emitter, scope } = context;
  let end = 0;
  for (const member of scope.commons.get(block) ?? []) {
    const { type, rank, dynamic } = scope.describe(member);
    if (typeof type !== 'string' || dynamic) return unsupported(`${member.name}, a structure or a pointer in COMMON,`);
    const length = type === 'character' && member.type?.size ? constantOf(member.type.size, scope) : 1;
    const size = constantSize(member);
    if (size === undefined || length === undefined) return fault(`${member.name}, in COMMON, has no constant size.`);
    const offset = Math.ceil(end / BYTES[type]) * BYTES[type];
    end = offset + size * length * BYTES[type];
    if (member !== local) continue;
    emitter.commonSizes.set(block, Math.max(emitter.commonSizes.get(block) ?? 0, end));
    const data =
      type === 'character'
        ? `rt.common.strings('${block}', ${offset}, ${length}, ${size})`
        : `rt.common.numbers('${block}', ${offset}, '${type}', ${size})`;
    return rank > 0
      ? `rt.overlay(new rt.Reference(${data}), ${boundsCode(context, local)})`
      : `new rt.Reference(${data})`;
  }
  return fault(`${local.name} is in two common blocks.`);
}

function namesIn(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return [];
  const expression = node as Expression;
  return expression.kind === 'name' ? [expression.name] : Object.values(node).flatMap(namesIn);
}

/** Whether the variable keeps its value between calls. As with most compilers, an array of constant size does. */
function lasts(local: Local): boolean {
  const { scope, attributes, bounds, initial, type } = local;
  if (attributes.has('SAVE') || initial || ['module', 'blockdata', 'program'].includes(scope.unit.kind)) return true;
  const automatic = namesIn([bounds, type?.size]).some((name) => scope.unit.dummies.includes(name));
  if (automatic || local === scope.result) return false;
  if (scope.defaults.has('SAVE')) return true;
  return Boolean(bounds) && !scope.unit.recursive && type?.base !== 'TYPE' && constantSize(local) !== undefined;
}

function declare(emitter: Emitter, local: Local, name: string): void {
  const { scope, attributes, common, place, initial } = local;
  const constant = attributes.has('PARAMETER');
  const own = emitter.context(scope);
  const context = constant || common !== undefined ? { ...own, frame: emitter.startUp } : own;
  const { once, prologue } = context.frame;
  if (attributes.has('DUMMY')) {
    const actual = parameterName(emitter, local);
    if (local.bounds) prologue.push(`${emitter.at(place)}; const ${name} = ${dummyArray(context, local)};`);
    else if (attributes.has('VALUE')) prologue.push(`${actual} &&= rt.cell(${actual}.value);`);
    return;
  }
  let steps: string;
  if (common !== undefined) {
    const storage = commonStorage(context, local, common);
    steps = `${name} = ${storage}; ${initialise(context, local, local.bounds ? name : `${name}.value`)}`;
  } else if (constant && initial && !local.bounds && scope.typeOf(local) === 'character' && !lengthOf(context, local)) {
    steps = `${name} = ${evaluate(context, initial).code};`;
  } else steps = `${name} = ${fresh(context, local)}; ${initialise(context, local, name)}`;
  if (common === undefined && !lasts(local)) return void prologue.push(`${emitter.at(place)}; let ${steps}`);
  emitter.globals.push(`let ${name};`);
  once.push(`${emitter.at(place)}; ${steps}`);
}

/** The variable's identifier. Whatever its declaration needs is declared before it. */
export function use(emitter: Emitter, local: Local): string {
  const name = emitter.identifier(local, local.name);
  if (!emitter.declared.has(local)) {
    emitter.declared.set(local, new Fault(`the declaration of ${local.name} depends on itself.`));
    try {
      declare(emitter, local, name);
      emitter.declared.set(local, undefined);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      emitter.declared.set(local, error);
    }
  }
  const failure = emitter.declared.get(local);
  if (failure) throw failure;
  return name;
}
