// What the translator needs to know of the program that the user's Fortran is linked with.
import type { Reference } from './runtime/arrays.js';

/** `long` is INTEGER*8, `real` single precision and `double` double precision. */
export type BasicType = 'integer' | 'long' | 'real' | 'double' | 'logical' | 'character';

export type Type = BasicType | DerivedType;

/** A value of a derived type has a property for each component. That of an array holds a FortranArray. */
export type Structure = object;

export interface Component {
  readonly type: Type;
  readonly rank: number;
  /** A pointer or an allocatable. */
  readonly dynamic?: boolean;
  readonly readOnly?: boolean;
}

export interface DerivedType {
  readonly name: string;
  readonly components: ReadonlyMap<string, Component>;
}

export interface HostVariable {
  readonly type: Type;
  readonly rank: number;
  /** Asked for when a routine first reaches the variable, in each of its calls. A scalar is at offset 0. */
  storage(): Reference;
}

export interface HostProcedure {
  readonly parameters: readonly string[];
  /** How many of the first parameters must be given. */
  readonly required: number;
  readonly result?: Type;
  /** The result has the type of the first argument instead. */
  readonly generic?: boolean;
  run(...args: never[]): unknown;
}

export interface Host {
  variable(module: string, name: string): HostVariable | undefined;
  type(name: string): DerivedType | undefined;
  /** What makes a value of one of the host's types, if the user may declare one. */
  create(type: DerivedType): (() => Structure) | undefined;
  procedure(name: string): HostProcedure | undefined;
  /** Whether the module may hold a variable of this name that `variable` does not know. */
  mayHide(module: string, name: string): boolean;
}

export function typeName(type: Type): string {
  if (typeof type !== 'string') return `TYPE(${type.name})`;
  return type === 'double' ? 'DOUBLE PRECISION' : type === 'long' ? 'INTEGER*8' : type.toUpperCase();
}
