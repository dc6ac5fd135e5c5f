// What each name means in a program unit.
import type { Place } from '../../../errors.js';
import { fault, unsupported } from '../fault.js';
import type { Component, DerivedType, Host, HostVariable, Type } from '../host.js';
import type { Bounds, Entity, Expression, Statement, TypeName, Unit, Use } from '../syntax/tree.js';
import { constantOf } from './constants.js';

/** A name that a unit declares: a variable, a constant, an argument or a procedure that is defined elsewhere. */
export interface Local {
  readonly kind: 'local';
  readonly name: string;
  readonly scope: Scope;
  readonly place: Place;
  readonly attributes: Set<string>;
  type?: TypeName;
  bounds?: readonly Bounds[];
  initial?: Expression;
  common?: string;
}

export interface UserType extends DerivedType {
  readonly members: readonly Local[];
}

export type Meaning =
  | Local
  | { readonly kind: 'procedure'; readonly scope: Scope }
  | { readonly kind: 'type'; readonly scope: Scope; readonly name: string; readonly members: readonly Local[] }
  | { readonly kind: 'host'; readonly name: string; readonly variable: HostVariable }
  /** Imported by name from one of the host's modules, and not one of its variables. */
  | { readonly kind: 'imported'; readonly name: string };

export interface Program {
  readonly host: Host;
  readonly modules: Map<string, Scope>;
  readonly procedures: Map<string, Scope>;
}

const NUMBER_TYPES: Readonly<Record<string, Readonly<Record<number, Type>>>> = {
  INTEGER: { 4: 'integer', 8: 'long' },
  REAL: { 4: 'real', 8: 'double' },
};

export function numberType(base: 'INTEGER' | 'REAL', bytes: number | undefined): Type {
  return NUMBER_TYPES[base][bytes ?? 0] ?? unsupported(`${base} of ${bytes ? `kind ${bytes}` : 'an unknown kind'}`);
}

export class Scope {
  readonly names = new Map<string, Meaning>();
  readonly uses: Use[] = [];
  readonly contained: Scope[] = [];
  readonly formats = new Map<number, string>();
  readonly commons = new Map<string, Local[]>();
  /** SAVE or PRIVATE, when said of everything. */
  readonly defaults = new Set<string>();
  /** The names that are said to be private, or public. */
  readonly privacy = new Map<string, boolean>();
  /** The type of an undeclared name, by its first letter. */
  readonly implicit: Map<string, TypeName>;
  /** The executable statements, which leaves out the statement functions. */
  body: readonly Statement[];
  private readonly types = new Map<string, UserType>();

  constructor(
    readonly unit: Unit,
    readonly program: Program,
    readonly parent?: Scope,
  ) {
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
    this.implicit = new Map(
      parent?.implicit ?? letters.map((letter) => [letter, { base: /[I-N]/.test(letter) ? 'INTEGER' : 'REAL' }]),
    );
    this.body = unit.body;
  }

  get dummies(): Local[] {
    return this.unit.dummies.map((name) => this.local(name));
  }

  get result(): Local | undefined {
    return this.unit.result && this.local(this.unit.result.name);
  }

  /** A new name of this scope, which `names` does not yet list. */
  create({ name, attributes, ...entity }: Entity, place = this.unit.place): Local {
    return { ...entity, kind: 'local', name, scope: this, place, attributes: new Set(attributes) };
  }

  local(name: string, place?: Place): Local {
    const known = this.names.get(name);
    if (known?.kind === 'local') return known;
    const local = this.create({ name, attributes: [] }, place);
    this.names.set(name, local);
    return local;
  }

  find(name: string): Meaning | undefined {
    return this.visible(name, new Set()) ?? this.parent?.find(name);
  }

  /** As `find`, but an undeclared name becomes a variable where the implicit rules allow it. */
  resolve(name: string): Meaning {
    const meaning = this.find(name);
    if (meaning) return meaning;
    if (this.implicit.has(name[0]) && !this.mayBeHidden(name, new Set())) return this.local(name);
    return fault(`${name} is not declared here, and is not one of TELEMAC's variables that user Fortran can reach.`);
  }

  typeOf({ name, type = this.implicit.get(name[0]) }: Local): Type {
    if (!type) return fault(`${name} has no type.`);
    const { base, size, derived = '' } = type;
    if (base === 'INTEGER' || base === 'REAL') return numberType(base, size ? constantOf(size, this) : 4);
    if (base === 'COMPLEX') return unsupported(base);
    if (base === 'TYPE') return this.derivedType(derived) ?? fault(`the type ${derived} is not known.`);
    return base === 'DOUBLEPRECISION' ? 'double' : base === 'LOGICAL' ? 'logical' : 'character';
  }

  describe(local: Local): Component {
    const dynamic = local.attributes.has('POINTER') || local.attributes.has('ALLOCATABLE');
    return { type: this.typeOf(local), rank: local.bounds?.length ?? 0, dynamic };
  }

  derivedType(name: string): DerivedType | undefined {
    const meaning = this.find(name);
    if (meaning?.kind !== 'type') return this.program.host.type(meaning?.kind === 'imported' ? meaning.name : name);
    const { scope, members } = meaning;
    let type = scope.types.get(meaning.name);
    if (!type) {
      // Listed before its components are, as one of them may point to the same type.
      const components = new Map<string, Component>();
      scope.types.set(meaning.name, (type = { name: meaning.name, components, members }));
      for (const member of members) components.set(member.name, scope.describe(member));
    }
    return type;
  }

  private visible(name: string, visited: Set<Use>): Meaning | undefined {
    let meaning = this.names.get(name);
    for (const use of this.uses) meaning ??= this.imported(use, name, visited);
    return meaning;
  }

  private imported(use: Use, name: string, visited: Set<Use>): Meaning | undefined {
    const listed = use.names.find(({ local }) => local === name);
    if (visited.has(use) || (!listed && (use.only || use.names.some(({ remote }) => remote === name))))
      return undefined;
    visited.add(use);
    const remote = listed?.remote ?? name;
    const module = this.program.modules.get(use.module);
    if (module) return module.hides(remote) ? undefined : module.visible(remote, visited);
    const variable = this.program.host.variable(use.module, remote);
    if (variable) return { kind: 'host', name: remote, variable };
    return listed && { kind: 'imported', name: remote };
  }

  private hides(name: string): boolean {
    return this.privacy.get(name) ?? this.defaults.has('PRIVATE');
  }

  /** Taking one of the host's variables for a new one would lose what is written to it. */
  private mayBeHidden(name: string, visited: Set<Scope>): boolean {
    if (visited.has(this)) return false;
    visited.add(this);
    const { modules, host } = this.program;
    const hidden = this.uses.some(
      ({ module, only }) => !only && (modules.get(module)?.mayBeHidden(name, visited) ?? host.mayHide(module, name)),
    );
    return hidden || (this.parent?.mayBeHidden(name, visited) ?? false);
  }
}
