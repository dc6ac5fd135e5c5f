// From Fortran source to procedures that JavaScript can call.
import { InputError, type Place } from '../../errors.js';
import { analyse } from './analysis/declare.js';
import type { Local, Scope } from './analysis/scope.js';
import { Emitter, type Problem } from './codegen/emitter.js';
import { generate } from './codegen/procedures.js';
import type { Host, Type } from './host.js';
import type { Reference } from './runtime/arrays.js';
import { createRuntime, type Environment } from './runtime/runtime.js';
import { parseFile } from './syntax/parser.js';
import type { SourceFile, Warn } from './syntax/source.js';
import type { Unit } from './syntax/tree.js';

export type Procedure = (...args: (Reference | undefined)[]) => unknown;

export interface Dummy {
  readonly name: string;
  /** Undefined for an argument that no statement uses, whose value therefore need not be passed. */
  readonly type?: Type;
  readonly optional: boolean;
}

export interface Signature {
  readonly place: Place;
  readonly kind: Unit['kind'];
  readonly dummies: readonly Dummy[];
  readonly result?: Type;
}

export interface Translation {
  /** The external procedures, and the modules. */
  readonly units: ReadonlyMap<string, Signature>;
  /** The external procedures and the host's variables that the source names. */
  readonly referenced: ReadonlySet<string>;
  readonly problems: readonly Problem[];
  /** Gives a program with its own variables, and its external procedures by name. */
  link(environment: Environment): ReadonlyMap<string, Procedure>;
}

function signatureOf(emitter: Emitter, scope: Scope): Signature {
  const typeOf = (local: Local): Type | undefined => {
    const usable = emitter.declared.has(local) && !emitter.declared.get(local);
    return usable && (local.type ?? scope.implicit.has(local.name[0])) ? scope.typeOf(local) : undefined;
  };
  const dummies = scope.dummies.map((dummy) => ({
    name: dummy.name,
    type: typeOf(dummy),
    optional: dummy.attributes.has('OPTIONAL'),
  }));
  return { place: scope.unit.place, kind: scope.unit.kind, dummies, result: scope.result && typeOf(scope.result) };
}

/** Throws an InputError for what is not Fortran. A statement that is, but cannot be carried out, fails when reached. */
export function translate(sources: readonly SourceFile[], host: Host, warn: Warn): Translation {
  const program = analyse(
    sources.flatMap((source) => parseFile(source, warn)),
    host,
  );
  const emitter = new Emitter();
  let start: (runtime: object, constants: unknown[]) => Procedure[];
  try {
    start = new Function('rt', 'K', generate(emitter, program)) as typeof start;
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError({ file: sources[0].file }, 'the code is nested too deeply.')
      : error;
  }
  const { procedures, modules } = program;
  return {
    units: new Map([...modules, ...procedures].map(([name, scope]) => [name, signatureOf(emitter, scope)])),
    referenced: emitter.referenced,
    problems: emitter.problems,
    link(environment) {
      const functions = start(createRuntime(environment, emitter.places, emitter.commonSizes), emitter.constants);
      return new Map([...procedures.keys()].map((name, k) => [name, functions[k]]));
    },
  };
}
