import type { Circumstance, Idleness } from './conditions.js';

export type Scalar = number | boolean | string;
export type Value = Scalar | readonly Scalar[];

/** What the product does with a keyword, in a model where the keyword acts. */
export type Support =
  | { readonly kind: 'honoured'; readonly comment?: string }
  | { readonly kind: 'some'; readonly values: readonly Scalar[] }
  | { readonly kind: 'inert'; readonly reason: string }
  | { readonly kind: 'refused' };

export const HONOURED: Support = { kind: 'honoured' };
/** Only the default is accepted. */
export const REFUSED: Support = { kind: 'refused' };
/** Honoured within limits that a rule of combinations.ts or output-variables.ts enforces. */
export const partly = (comment: string): Support => ({ kind: 'honoured', comment });
/** Honoured for these values; in a list, for every entry. */
export const only = (...values: Scalar[]): Support => ({ kind: 'some', values });
/** Has no effect in any model. */
export const inert = (reason: string): Support => ({ kind: 'inert', reason });

export interface Details {
  /** The keyword has no effect in a model where any of these holds. */
  readonly idle?: readonly Idleness[];
  /** Where this holds, it has an effect all the same. */
  readonly unless?: Circumstance;
  /** Every value that TELEMAC knows. */
  readonly choices?: readonly Scalar[];
  /** Other spellings of the values, such as the French ones. */
  readonly synonyms?: Readonly<Record<string, string>>;
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  /** The most values that a list may hold. */
  readonly size?: number;
  /** Another name for the keyword. */
  readonly alias?: string;
  /** Whether it names a file of the model. No output may overwrite one that is read. */
  readonly file?: 'read' | 'write';
  /** Release 7.0 lacks it. */
  readonly since8?: true;
  /** It may be used with the conventions of an earlier release all the same. */
  readonly anyRelease?: true;
  /** Release 9 brought it. */
  readonly since9?: true;
  /** Where release 8 differs: its names, its default, and the choices that it adds. */
  readonly name8?: string;
  readonly french8?: string;
  readonly default8?: Value;
  readonly choices8?: readonly Scalar[];
}

export interface Keyword<T extends Value = Value> extends Details {
  readonly type: 'integer' | 'real' | 'logical' | 'string';
  readonly french: string;
  /** A list that is given fewer values than its default keeps the rest of the default. */
  readonly default: T;
  readonly support: Support;
}

const ofType =
  <T extends Value>(type: Keyword['type']) =>
  (french: string, byDefault: T, support: Support, details?: Details): Keyword<T> => ({
    type,
    french,
    default: byDefault,
    support,
    ...details,
  });

export const integer = ofType<number>('integer');
export const real = ofType<number>('real');
export const logical = ofType<boolean>('logical');
export const string = ofType<string>('string');
export const integers = ofType<readonly number[]>('integer');
export const reals = ofType<readonly number[]>('real');
export const strings = ofType<readonly string[]>('string');

/** Keywords that have no effect where one of the conditions holds, besides their own. */
export function idleWhen<Group extends Record<string, Keyword>>(conditions: readonly Idleness[], group: Group): Group {
  const entries = Object.entries(group).map(([name, keyword]) => [
    name,
    { ...keyword, idle: [...conditions, ...(keyword.idle ?? [])] },
  ]);
  return Object.fromEntries(entries) as Group;
}

export function asList(value: Value): readonly Scalar[] {
  return typeof value === 'object' ? value : [value];
}

/** A value as it is written in a steering file. */
export function formatValue(value: Value): string {
  if (typeof value === 'object') return value.map(formatValue).join(';');
  if (typeof value === 'boolean') return value ? 'YES' : 'NO';
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value).toUpperCase();
}
