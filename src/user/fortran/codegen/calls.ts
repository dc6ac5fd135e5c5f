// Calls. Every argument is passed as a Reference. A variable that is a plain local is copied in, and back if it changed.
import type { Local, Scope } from '../analysis/scope.js';
import { fault, unsupported } from '../fault.js';
import { type Type, typeName } from '../host.js';
import type { Argument, Expression } from '../syntax/tree.js';
import { put } from './assignments.js';
import { designate, type Designator, isVariable } from './designators.js';
import type { Context } from './emitter.js';
import { evaluate } from './expressions.js';
import { INTRINSIC_SUBROUTINES, INTRINSICS } from './intrinsics.js';
import { materialise, sequence, type Value } from './values.js';
import { hasAssumedShape, parameterName } from './variables.js';

interface Callee {
  readonly code: string;
  /** Unknown for a procedure that is an argument. */
  readonly parameters?: readonly string[];
  readonly required?: (position: number) => boolean;
  readonly dummies?: readonly Local[];
  readonly generic?: boolean;
  readonly result?: () => { readonly type: Type; readonly rank: number };
}

export interface Actual {
  readonly type?: Type;
  readonly rank: number;
  readonly code: string;
  /** To run after the call. */
  readonly after: readonly string[];
}

function userProcedure({ emitter }: Context, scope: Scope): Callee {
  const { unit, dummies, result } = scope;
  return {
    code: emitter.identifier(scope, unit.name),
    parameters: unit.dummies,
    required: (position) => !dummies[position].attributes.has('OPTIONAL'),
    dummies,
    result: result && (() => scope.describe(result)),
  };
}

function findCallee(context: Context, called: string): Callee {
  const { scope, emitter } = context;
  const meaning = scope.find(called);
  if (meaning?.kind === 'procedure') return userProcedure(context, meaning.scope);
  if (meaning?.kind === 'type') return unsupported(`${called}(...), the constructor of a type,`);
  if (meaning?.kind === 'local' && meaning.attributes.has('DUMMY')) {
    emitter.declared.set(meaning, undefined);
    return { code: parameterName(emitter, meaning), result: () => meaning.scope.describe(meaning) };
  }
  const name = meaning?.kind === 'imported' ? meaning.name : called;
  emitter.referenced.add(name);
  const own = scope.program.procedures.get(name);
  if (own) return userProcedure(context, own);
  const procedure = scope.program.host.procedure(name);
  if (!procedure)
    return fault(`${name} is neither in the Fortran file nor one of TELEMAC's routines that it can call.`);
  const { parameters, required, result: type, generic, run } = procedure;
  return {
    code: emitter.constant(run),
    generic,
    parameters,
    required: (position) => position < required,
    result: type && (() => ({ type, rank: 0 })),
  };
}

/** The arguments in the order of the parameters. */
export function arrange(
  name: string,
  args: readonly Argument[],
  parameters?: readonly string[],
): (Expression | undefined)[] {
  const ordered: (Expression | undefined)[] = [];
  args.forEach(({ keyword, value }, position) => {
    const at = keyword ? (parameters?.indexOf(keyword) ?? -1) : position;
    if (at < 0 || ordered[at]) fault(`${name} has no argument ${keyword ?? at + 1}, or is given it twice.`);
    ordered[at] = value;
  });
  if (parameters && ordered.length > parameters.length)
    fault(`${name} takes ${parameters.length} arguments, not ${ordered.length}.`);
  return Array.from(ordered);
}

function isProcedure({ scope }: Context, name: string): boolean {
  const meaning = scope.find(name);
  if (meaning?.kind === 'local') return meaning.attributes.has('EXTERNAL') || meaning.attributes.has('INTRINSIC');
  return meaning?.kind === 'procedure';
}

function passVariable({ frame }: Context, variable: Designator, keepsShape: boolean): Actual {
  const { type, rank, setup, read, slot, reference, dynamic } = variable;
  const passed = (code: string, ...after: string[]): Actual => ({
    type,
    rank,
    code: sequence([...setup, code]),
    after,
  });
  const kept = frame.temporary();
  if (rank > 0) {
    if (!variable.scattered || keepsShape) return passed(reference ?? read);
    return passed(`(${kept} = ${reference ? `${reference}?` : read}.packed())`, `${kept}?.unpack()`);
  }
  if (reference) return passed(reference);
  // A structure is changed in place.
  if (variable.readOnly && dynamic) return passed(`rt.cell(${slot})`);
  if (typeof type !== 'string' && !dynamic) return passed(`rt.cell(${read})`);
  if (variable.readOnly) return passed(`rt.cell(${read})`);
  const before = frame.temporary();
  const copyBack = dynamic ? `${slot} = ${kept}.data[0]` : put(variable, `${kept}.data[0]`);
  return passed(
    `(${kept} = rt.cell(${before} = ${dynamic ? slot : read}))`,
    `${kept}.data[0] !== ${before} && (${copyBack})`,
  );
}

export function pass(context: Context, expression: Expression, keepsShape: boolean): Actual {
  if (expression.kind === 'name' && isProcedure(context, expression.name)) {
    return { rank: 0, code: findCallee(context, expression.name).code, after: [] };
  }
  if (isVariable(context, expression)) return passVariable(context, designate(context, expression), keepsShape);
  const value = evaluate(context, expression);
  const code = value.rank > 0 ? materialise(context, value) : `rt.cell(${value.code})`;
  return { type: value.type, rank: value.rank, code, after: [] };
}

/** A compiler would hand over the bytes, and the routine would compute with nonsense. */
function checkType(name: string, actual: Actual, dummy: Local): void {
  const { scope, attributes } = dummy;
  if (!actual.type || attributes.has('EXTERNAL') || !(dummy.type ?? scope.implicit.has(dummy.name[0]))) return;
  const wanted = scope.typeOf(dummy);
  if (wanted === actual.type) return;
  fault(`${name} declares ${dummy.name} as ${typeName(wanted)}, but is passed ${typeName(actual.type)}.`);
}

function invoke(context: Context, name: string, callee: Callee, args: readonly Argument[]): string {
  const { parameters, required, dummies } = callee;
  const ordered = arrange(name, args, parameters);
  const missing = parameters?.find((_, position) => !ordered[position] && required?.(position));
  if (missing) fault(`${name} is not given its argument ${missing}.`);
  const actuals = ordered.map((expression, position) => {
    const dummy = dummies?.[position];
    const actual = expression && pass(context, expression, dummy ? hasAssumedShape(dummy) : false);
    if (actual && dummy) checkType(name, actual, dummy);
    return actual;
  });
  const call = `${callee.code}(${actuals.map((actual) => actual?.code ?? 'undefined').join(', ')})`;
  const after = actuals.flatMap((actual) => actual?.after ?? []);
  if (after.length === 0) return call;
  const result = context.frame.temporary();
  return sequence([`${result} = ${call}`, ...after, result]);
}

/** An intrinsic gives way to a procedure that is contained, imported, external or an argument. */
function isIntrinsic({ scope }: Context, name: string, table: object): boolean {
  const meaning = scope.find(name);
  const declared = meaning?.kind === 'local' && !meaning.attributes.has('EXTERNAL') && !meaning.attributes.has('DUMMY');
  return name in table && (!meaning || declared);
}

export function callFunction(context: Context, name: string, args: readonly Argument[]): Value {
  if (isIntrinsic(context, name, INTRINSICS)) return INTRINSICS[name](context, name, args);
  const callee = findCallee(context, name);
  const result = callee.generic && args.length > 0 ? evaluate(context, args[0].value) : callee.result?.();
  const { type, rank } = result ?? fault(`${name} is a subroutine, not a function.`);
  const meaning = context.scope.find(name);
  const declared = meaning?.kind === 'local' && meaning.type ? meaning.scope.typeOf(meaning) : type;
  if (declared !== type) fault(`${name} is declared here as ${typeName(declared)}, but gives ${typeName(type)}.`);
  return { type, rank, code: invoke(context, name, callee, args) };
}

export function callSubroutine(context: Context, name: string, args: readonly Argument[]): string {
  if (isIntrinsic(context, name, INTRINSIC_SUBROUTINES)) return INTRINSIC_SUBROUTINES[name](context, name, args);
  return invoke(context, name, findCallee(context, name), args);
}
