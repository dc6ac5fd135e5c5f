// The derived types of TELEMAC's library.
import type { BasicType, Component, DerivedType, Type } from '../host.js';
import { FortranArray } from '../runtime/arrays.js';
import { fit } from '../runtime/operations.js';
import { Mirror, type Storage } from './mirror.js';
import type { Workspace } from './workspace.js';

/** TELEMAC's numbers for where a field's values are. */
export const Element = { boundaryPoints: 1, triangles: 10, nodes: 11 } as const;

export const FILE_NAME_LENGTH = 250;
const [VECTOR, BLOCK] = [2, 4];

export interface FieldStorage {
  readonly reals?: Storage;
  readonly integers?: Storage;
  readonly element?: number;
  readonly members?: readonly (() => BiefObject)[];
}

/** A field of reals or of integers, or a block of fields. One that the user declares has no storage at first. */
export class BiefObject {
  ELM: number;
  NAME: string;
  TYPE: number;
  readonly N: number;
  readonly ADR: FortranArray<{ readonly P: BiefObject }>;
  private readonly reals: Mirror;
  private readonly integers: Mirror;

  constructor(
    workspace: Workspace,
    name: string,
    { reals, integers, element = Element.nodes, members }: FieldStorage = {},
  ) {
    this.reals = new Mirror(workspace, name, 'double', reals);
    this.integers = new Mirror(workspace, name, 'integer', integers);
    [this.ELM, this.NAME, this.TYPE, this.N] = [element, fit(name, 6), members ? BLOCK : VECTOR, members?.length ?? 0];
    this.ADR = new FortranArray((members ?? []).map((member) => new Pointer(member)));
  }

  get R(): FortranArray<number> {
    return this.reals.open() as FortranArray<number>;
  }

  get I(): FortranArray<number> {
    return this.integers.open() as FortranArray<number>;
  }

  get DIM1(): number {
    return this.R.size || this.I.size;
  }

  /** The fields of a block, or the field itself. */
  get fields(): BiefObject[] {
    return this.TYPE === BLOCK ? this.ADR.values().map(({ P }) => P) : [this];
  }
}

class Pointer {
  private target?: BiefObject;

  constructor(private readonly find: () => BiefObject) {}

  get P(): BiefObject {
    return (this.target ??= this.find());
  }
}

export const readOnly = (type: Type, rank = 0): Component => ({ type, rank, readOnly: true });

export function derivedType(name: string, components: Readonly<Record<string, Component>>): DerivedType {
  return { name, components: new Map(Object.entries(components)) };
}

const all = (names: string, type: BasicType, rank = 0): Record<string, Component> =>
  Object.fromEntries(names.split(' ').map((name) => [name, { type, rank }]));

const objectComponents = new Map<string, Component>(
  Object.entries({
    R: { type: 'double', rank: 1, dynamic: true },
    I: { type: 'integer', rank: 1, dynamic: true },
    ...all('ELM TYPE', 'integer'),
    ...all('NAME', 'character'),
    N: readOnly('integer'),
    DIM1: readOnly('integer'),
  }),
);

export const BIEF_OBJ: DerivedType = { name: 'BIEF_OBJ', components: objectComponents };
objectComponents.set(
  'ADR',
  readOnly(derivedType('POINTER_TO_BIEF_OBJ', { P: { ...readOnly(BIEF_OBJ), dynamic: true } }), 1),
);

export const BIEF_FILE = derivedType('BIEF_FILE', {
  LU: readOnly('integer'),
  NAME: readOnly('character'),
  FMT: readOnly('character'),
});

const OIL_COMPONENT = { type: derivedType('COMPO', all('MASS TB SOL', 'double')), rank: 1 };

export const OIL_PART = derivedType('OIL_PART', {
  ...all('ID CLS STATE ELTOIL ETAOIL TPSECH', 'integer'),
  ...all('XOIL YOIL ZOIL SHZOIL SURFACE MASS MASS0 MASS_EVAP MASS_DISS', 'double'),
  ...all('SHPOIL', 'double', 1),
  COMPO: OIL_COMPONENT,
  HAP: OIL_COMPONENT,
});
