// Short ways to say what a variable is.
import { fault } from '../../fault.js';
import type { BasicType, Type } from '../../host.js';
import { cell, type Reference } from '../../runtime/arrays.js';
import { type Link, Mirror, SCRATCH, type Storage } from '../mirror.js';
import { BIEF_OBJ, BiefObject, Element, type FieldStorage } from '../objects.js';
import type { Definition, Workspace } from '../workspace.js';

export type Definitions = Readonly<Record<string, Definition>>;
export type Get<T> = (workspace: Workspace) => T;
type Scalar = number | boolean | string;

export const perNode: Get<number[]> = ({ nodeCount }) => [nodeCount];
export const perTriangle: Get<number[]> = ({ triangleCount }) => [triangleCount];
export const perPoint: Get<number[]> = ({ boundary }) => [boundary.pointCount];
export const tracerCount: Get<number> = ({ settings }) => settings['NUMBER OF TRACERS'];

export function array<T>(type: BasicType, storage: Storage<T>, rank = 1): Definition {
  return {
    type,
    rank,
    make(workspace, name) {
      const mirror = new Mirror(workspace, name, type, storage as Storage<unknown>);
      return () => mirror.open();
    },
  };
}

/** `set` returns whether the new value can be honoured. */
export function scalar<T extends Scalar>(
  type: BasicType,
  get: Get<T>,
  set?: (workspace: Workspace, value: T) => boolean,
): Definition {
  const link = (workspace: Workspace, name: string): Link<T> => ({
    values: [get(workspace)],
    write: (values) =>
      set?.(workspace, values[0]) || fault(`${name} has been changed, which this routine cannot do here.`),
  });
  return {
    type,
    rank: 0,
    make: (workspace, name) => array(type, { link: () => link(workspace, name) }, 0).make(workspace, name),
  };
}

export const integer = (get: Get<number>): Definition => scalar('integer', get);

export function constants(values: Readonly<Record<string, number>>): Definitions {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, integer(() => value)]));
}

/** Values to read. With extents, the rest are zero. */
export function fixed<T = number>(get: Get<ArrayLike<T>>, extents?: Get<number[]>): Storage<T> {
  return { link: (workspace) => ({ values: get(workspace) }), extents };
}

export function scratch(extents: Get<number[]>): Storage {
  return { link: () => SCRATCH, extents };
}

/** A structure that is made once. */
export function structure(type: Type, make: (workspace: Workspace, name: string) => object): Definition {
  return {
    type,
    rank: 0,
    make(workspace, name) {
      const storage: Reference = cell(make(workspace, name));
      return () => storage;
    },
  };
}

export function object(storage: FieldStorage): Definition {
  return structure(BIEF_OBJ, (workspace, name) => new BiefObject(workspace, name, storage));
}

export const reals = (storage: Storage, element: number = Element.nodes): Definition =>
  object({ reals: storage, element });
export const integers = (storage: Storage, element: number = Element.nodes): Definition =>
  object({ integers: storage, element });

/** A block of like fields. */
export function block(count: Get<number>, member: (index: number) => FieldStorage): Definition {
  return structure(BIEF_OBJ, (workspace, name) => {
    const members = Array.from(
      { length: count(workspace) },
      (_, k) => () => new BiefObject(workspace, `${name}%ADR(${k + 1})%P`, member(k)),
    );
    return new BiefObject(workspace, name, { members });
  });
}

export function unavailable(name: string, where: string): never {
  return fault(`${name} can be used only ${where}.`);
}
