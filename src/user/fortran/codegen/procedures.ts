// Whole procedures, and the program that holds them.
import type { Program, Scope } from '../analysis/scope.js';
import { unsupported } from '../fault.js';
import type { Expression } from '../syntax/tree.js';
import { data } from './assignments.js';
import { localVariable } from './designators.js';
import type { Emitter } from './emitter.js';
import { BodyTranslator } from './statements.js';
import { parameterName, use } from './variables.js';

const CATCH = 'catch (error) { throw rt.locate(error, line); }';

function inCommon(scope: Scope, target: Expression): boolean {
  if (target.kind === 'loop') return target.items.some((item) => inCommon(scope, item));
  if (target.kind === 'apply') return inCommon(scope, target.base);
  return target.kind === 'name' && scope.local(target.name).common !== undefined;
}

/** What a unit's declarations do even if no statement names their variables. */
function declarations(emitter: Emitter, scope: Scope): void {
  const context = emitter.context(scope);
  const emit = ({ once }: typeof context.frame, place: typeof scope.unit.place, translate: () => string): void => {
    const code = emitter.orFailure(place, translate);
    once.push(`${emitter.at(place)}; ${code};`);
  };
  for (const declaration of scope.unit.declarations) {
    const { place } = declaration;
    if (declaration.kind === 'unsupported') emit(context.frame, place, () => unsupported(declaration.what));
    for (const set of declaration.kind === 'data' ? declaration.sets : []) {
      const frame = set.targets.every((target) => inCommon(scope, target)) ? emitter.startUp : context.frame;
      emit(frame, place, () => data({ ...context, frame }, set));
    }
  }
  for (const local of [...scope.commons.values()].flat()) {
    if (local.initial) emit(emitter.startUp, local.place, () => use(emitter, local));
  }
}

function procedure(emitter: Emitter, scope: Scope): string {
  const context = emitter.context(scope);
  const { unit, result } = scope;
  const { frame } = context;
  const leave = (): string => (result ? `return ${localVariable(context, result).slot}` : 'return');
  declarations(emitter, scope);
  const body = new BodyTranslator(context, leave).block([...scope.body, { kind: 'return', place: unit.place }]);
  const contained = scope.contained.map((inner) => procedure(emitter, inner));
  const ready = emitter.unique('ready');
  emitter.globals.push(`let ${ready} = false;`);
  return [
    `function ${emitter.identifier(scope, unit.name)}(${scope.dummies.map((dummy) => parameterName(emitter, dummy))}) {`,
    `${frame.declarations} try {`,
    ...(frame.once.length > 0 ? [`if (!${ready}) {`, ...frame.once, `${ready} = true; }`] : []),
    ...frame.prologue,
    ...contained,
    body,
    `} ${CATCH} }`,
  ].join('\n');
}

/** The body of a function of `rt` and `K`, which sets the program up and returns its external procedures in order. */
export function generate(emitter: Emitter, { modules, procedures }: Program): string {
  for (const module of modules.values()) declarations(emitter, module);
  const scopes = [...[...modules.values()].flatMap((module) => module.contained), ...procedures.values()];
  const functions = scopes.map((scope) => procedure(emitter, scope));
  const { globals, startUp } = emitter;
  return [
    `'use strict'; ${startUp.declarations}`,
    ...globals,
    ...functions,
    'try {',
    ...startUp.once,
    `} ${CATCH}`,
    `return [${[...procedures.values()].map((scope) => emitter.identifier(scope, scope.unit.name))}];`,
  ].join('\n');
}
