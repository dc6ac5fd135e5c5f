// The syntax tree. Names are in upper case, and hold only letters, digits and underscores.
import type { Place } from '../../../errors.js';

export interface Argument {
  readonly keyword?: string;
  readonly value: Expression;
}

export interface Counter {
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
}

export interface Range {
  readonly kind: 'range';
  readonly from?: Expression;
  readonly to?: Expression;
  readonly step?: Expression;
}

/** An element, a section, a substring or a call: only the declarations can tell which. */
export interface Application {
  readonly kind: 'apply';
  readonly base: Expression;
  readonly args: readonly Argument[];
}

export type Expression =
  | { readonly kind: 'number'; readonly text: string; readonly bytes?: Expression }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'logical'; readonly value: boolean }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly base: Expression; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: '+' | '-' | '.NOT.' | '()'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'array'; readonly items: readonly Expression[] }
  | { readonly kind: 'loop'; readonly items: readonly Expression[]; readonly counter: Counter }
  | { readonly kind: 'star' }
  | { readonly kind: 'unsupported'; readonly what: string }
  | Application
  | Range;

/** No upper bound means a deferred or assumed shape, and a star an assumed size. */
export interface Bounds {
  readonly lower?: Expression;
  readonly upper?: Expression;
}

export interface TypeName {
  readonly base: 'INTEGER' | 'REAL' | 'DOUBLEPRECISION' | 'LOGICAL' | 'CHARACTER' | 'COMPLEX' | 'TYPE';
  /** The kind of a number, or the length of a string. */
  readonly size?: Expression;
  readonly derived?: string;
}

/** What one statement says of one name. Several statements may add to it. */
export interface Entity {
  readonly name: string;
  readonly type?: TypeName;
  readonly attributes: readonly string[];
  readonly bounds?: readonly Bounds[];
  readonly initial?: Expression;
  readonly common?: string;
}

export interface DataSet {
  readonly targets: readonly Expression[];
  readonly values: readonly { readonly repeat?: Expression; readonly value: Expression }[];
}

export interface Use {
  readonly kind: 'use';
  readonly module: string;
  readonly only: boolean;
  readonly names: readonly { readonly local: string; readonly remote: string }[];
}

export type BareDeclaration =
  | Use
  | { readonly kind: 'entities'; readonly entities: readonly Entity[] }
  | { readonly kind: 'implicit'; readonly rules: readonly { type: TypeName; first: string; last: string }[] }
  | { readonly kind: 'everything'; readonly attribute: string }
  | { readonly kind: 'data'; readonly sets: readonly DataSet[] }
  | { readonly kind: 'type'; readonly name: string; readonly components: readonly Entity[] }
  | { readonly kind: 'interface'; readonly bodies: readonly Unit[] }
  | { readonly kind: 'format'; readonly label: number; readonly text: string }
  | { readonly kind: 'unsupported'; readonly what: string };

export type Declaration = BareDeclaration & { readonly place: Place };

export interface Branch<Test> {
  readonly place: Place;
  /** Absent for ELSE, ELSEWHERE and CASE DEFAULT. */
  readonly test?: Test;
  readonly body: readonly Statement[];
}

export interface Transfer {
  readonly kind: 'io';
  readonly verb: string;
  readonly controls: ReadonlyMap<string, Expression>;
  readonly items: readonly Expression[];
}

export interface Loop {
  readonly kind: 'do';
  readonly name?: string;
  readonly counter?: Counter;
  readonly condition?: Expression;
  readonly body: readonly Statement[];
}

export type BareStatement =
  | { readonly kind: 'assign' | 'point'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Argument[] }
  | { readonly kind: 'if' | 'where'; readonly branches: readonly Branch<Expression>[] }
  | { readonly kind: 'select'; readonly value: Expression; readonly branches: readonly Branch<Expression[]>[] }
  | { readonly kind: 'goto'; readonly labels: readonly number[]; readonly choice?: Expression }
  | { readonly kind: 'sign'; readonly labels: readonly number[]; readonly value: Expression }
  | { readonly kind: 'exit' | 'cycle'; readonly name?: string }
  | { readonly kind: 'stop'; readonly message?: Expression }
  | { readonly kind: 'allocate' | 'deallocate' | 'nullify'; readonly args: readonly Argument[] }
  | { readonly kind: 'return' | 'continue' }
  | { readonly kind: 'unsupported'; readonly what: string }
  | Loop
  | Transfer;

export type Statement = BareStatement & { readonly place: Place; readonly label?: number };

export interface Heading {
  readonly kind: 'program' | 'module' | 'blockdata' | 'subroutine' | 'function';
  readonly name: string;
  readonly dummies: readonly string[];
  readonly recursive?: boolean;
  readonly result?: Entity;
}

export interface Unit extends Heading {
  readonly place: Place;
  readonly declarations: readonly Declaration[];
  readonly body: readonly Statement[];
  readonly contained: readonly Unit[];
}
